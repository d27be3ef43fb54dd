package render

import (
	"html/template"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/present/export"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

type documentView struct {
	Title    string
	Body     template.HTML
	Contents []link
}

// The credits, terms and checksums come from the template, so they stay when a user rewrites about.md.
type aboutView struct {
	documentView
	Sample, IMDb, Facts, OwnTags bool
	Data                         download.Edition
	Inputs                       []dataset.Input
	Settings                     []setting
	Downloads                    []export.File
	Version                      string
}

type setting struct{ Flag, Value string }

// documents writes the pages that come from Markdown.
func (s *site) documents() []job {
	write := func(d document, kind string, view func(documentView) any) job {
		return func() error {
			return s.emit(
				page{path: d.path, kind: kind, title: d.title, description: d.title + ", from " + s.name + ".", assets: "document.css"},
				view(documentView{d.title, d.body, d.contents}),
			)
		}
	}
	jobs := []job{write(s.content.about, "about", s.about)}
	for _, d := range append(slices.Clone(s.content.ownPages), s.content.method) {
		jobs = append(jobs, write(d, "document", func(view documentView) any { return view }))
	}
	return jobs
}

func (s *site) about(d documentView) any {
	used := func(roles ...string) bool {
		return slices.ContainsFunc(s.Source.Inputs, func(in dataset.Input) bool { return slices.Contains(roles, in.Role) })
	}
	theta := "chosen by cross-validation: " + s.thetaText()
	if s.Tuning == nil {
		theta = s.thetaText()
	}
	d.Contents = append(slices.Clone(d.Contents),
		link{Href: "#glossary", Text: "What the words mean"}, link{Href: "#sources", Text: "Sources and terms"},
		link{Href: "#downloads", Text: "Downloads"}, link{Href: "#build", Text: "This build"})
	return aboutView{
		documentView: d, Sample: s.opts.Sample, Data: s.opts.Data, Version: s.opts.Version,
		IMDb: used("imdb", "people"), Facts: used("facts"), OwnTags: used("more-tags"),
		Inputs: s.Source.Inputs, Downloads: export.Files,
		Settings: []setting{
			{"genre", s.Source.Genre},
			{"min-users", phrase.Number(s.Settings.MinUsers)},
			{"min-films", phrase.Number(s.Settings.MinFilms)},
			{"min-tags", phrase.Number(s.Settings.MinTags)},
			{"theta", theta},
			{"seed", strconv.FormatUint(s.Settings.Seed, 10)},
			{"split-year", strconv.Itoa(s.Settings.SplitYear)},
		},
	}
}
