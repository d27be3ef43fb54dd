// Package document makes the pages that come from Markdown: the method, the about page and the user's own.
package document

import (
	"html/template"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/export"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

type documentView struct {
	Title    string
	Body     template.HTML
	Contents []page.Link
}

// The credits, terms and checksums come from the template, so they stay when a user rewrites about.md.
type aboutView struct {
	documentView                 // its contents name only the sections of the first release's template
	Document                     documentView
	Sample, IMDb, Facts, OwnTags bool
	Data                         download.Edition
	Inputs                       []dataset.Input
	Settings                     []setting
	Downloads                    []export.File
	Version                      string
	Credits                      []terms.Source
	References                   []export.Reference
}

type setting struct{ Flag, Value string }

// Method writes the page of the method.
func Method(*page.Kit) []page.Job { return []page.Job{Job(address.Method)} }

// Job writes the Markdown of the given address as a page of its own.
func Job(path string) page.Job {
	return page.Job{Path: path, Run: func(w *page.Writer) error { return w.Page(head(w, path), newView(w)) }}
}

// About writes the about page.
func About(k *page.Kit) []page.Job {
	return page.One(k, address.About, func(k *page.Kit, w *page.Writer) (err error) {
		view, h := about(k, newView(w)), head(w, address.About)
		if view.References, err = w.Build().References(); err != nil {
			return err
		}
		h.Assets += " about.css"
		return w.Page(h, view)
	})
}

func head(w *page.Writer, path string) page.Head {
	d := w.Document()
	h := page.Head{Title: d.Title, Description: d.Title + ", from " + w.SiteName() + ".", Assets: "document.css"}
	if path == address.Method {
		h.Section = address.Paper
	}
	// Any Markdown can call for the figures.
	if path == address.Method || strings.Contains(string(d.Body), "data-save") {
		h.Assets += " save-chart.css save-chart.js"
	}
	return h
}

func newView(w *page.Writer) documentView {
	d := w.Document()
	view := documentView{Title: d.Title, Body: d.Body}
	for _, heading := range d.Contents {
		view.Contents = append(view.Contents, page.Link{Href: "#" + heading.ID, Text: heading.Text})
	}
	return view
}

func about(k *page.Kit, d documentView) aboutView {
	used := func(roles ...string) bool {
		return slices.ContainsFunc(k.Source.Inputs, func(in dataset.Input) bool { return slices.Contains(roles, in.Role) })
	}
	theta := "chosen by cross-validation: " + wording.Theta(k.Theta)
	if k.Tuning == nil {
		theta = wording.Theta(k.Theta)
	}
	answer := "atlas"
	if k.Settings.PaperAnswers {
		answer = "paper"
	}
	d.Contents = append(d.Contents,
		page.Link{Href: "#glossary", Text: "What the words mean"}, page.Link{Href: "#sources", Text: "Sources and terms"},
		page.Link{Href: "#downloads", Text: "Downloads"}, page.Link{Href: "#build", Text: "This build"})
	whole := d
	whole.Contents = slices.Insert(slices.Clone(d.Contents), len(d.Contents)-2, page.Link{Href: "#cite", Text: "Cite this"})
	return aboutView{
		documentView: d, Document: whole, Sample: k.Sample, Data: k.Data, Version: k.Version,
		IMDb: used("imdb", "people"), Facts: used("facts"), OwnTags: used("more-tags"),
		Inputs: k.Source.Inputs, Downloads: export.Files, Credits: k.Credits,
		Settings: []setting{
			{"genre", k.Source.Genre},
			{"answer", answer},
			{"min-users", phrase.Number(k.Settings.MinUsers)},
			{"min-films", phrase.Number(k.Settings.MinFilms)},
			{"min-tags", phrase.Number(k.Settings.MinTags)},
			{"theta", theta},
			{"seed", strconv.FormatUint(k.Settings.Seed, 10)},
			{"split-year", strconv.Itoa(k.Settings.SplitYear)},
		},
	}
}
