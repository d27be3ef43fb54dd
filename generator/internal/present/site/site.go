// Package site holds the one table of pages, and runs the jobs that it gives.
package site

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/present/markdown"
	"github.com/noiratlas/noiratlas/generator/internal/present/overlay"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/document"
	"github.com/noiratlas/noiratlas/generator/internal/present/theme"
	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// Look is what a site needs besides the atlas.
type Look struct {
	Title   string // "" to name the site after the genre
	BaseURL string // absolute, with a final slash; "" if unknown
	ECharts echarts.Library

	Content, Templates, Assets overlay.Folder // the user's own, laid over the embedded ones
}

// A Site is a Plan with its templates, assets and content: ready to be written.
type Site struct {
	Warnings []string

	plan  *Plan
	frame *page.Frame
	added []job    // those that the look adds to the plan's
	made  sync.Map // the files that File has made, by name
}

// Open reads the templates and the content.
func (p *Plan) Open(look Look) (*Site, error) {
	k := p.kit
	s := &Site{plan: p, frame: &page.Frame{
		Kit: k, Title: look.Title, Name: cmp.Or(look.Title, phrase.Capital(k.Words.Genre)+" Atlas"), BaseURL: look.BaseURL, ECharts: look.ECharts,
	}}
	warn := func(warnings ...string) { s.Warnings = append(s.Warnings, warnings...) }
	var err error
	if s.frame.Templates, err = theme.Parse(look.Templates, templateNames(), &k.Words, warn); err != nil {
		return nil, err
	}
	assets, err := theme.Assets(look.Assets)
	if err != nil {
		return nil, err
	}
	figureWriter := s.frame.Writer("", "", nil)
	content, err := markdown.Load(look.Content, markdown.Scope{
		Atlas: k.Atlas, Addresses: k.Addresses, Figures: document.Figures(k, figureWriter), Taken: p.taken, Warn: warn,
	})
	if err = cmp.Or(figureWriter.Err(), err); err != nil {
		return nil, err
	}

	s.frame.Documents, s.frame.Navigation = content.Documents, navigation(k.Words)
	for _, path := range content.OwnPages {
		s.frame.Navigation = append(s.frame.Navigation, page.Link{Href: path, Text: content.Documents[path].Title})
		s.added = append(s.added, job{document.Job(path), &kind{template: ownPageTemplate}})
	}
	s.addCopies("assets/", assets)
	s.addCopies("", content.Files)
	if _, own := assets[page.EChartsScript]; !own && look.ECharts.Script != nil {
		s.addFile("assets/"+page.EChartsScript, func() ([]byte, error) { return look.ECharts.Script, nil })
	}
	for _, name := range slices.Sorted(maps.Keys(look.ECharts.Notices)) {
		if _, own := assets[name]; !own {
			s.addFile("assets/"+name, func() ([]byte, error) { return look.ECharts.Notices[name], nil })
		}
	}
	s.addHostFiles()
	return s, nil
}

func templateNames() (names []string) {
	for _, k := range table {
		if k.template != "" {
			names = append(names, k.template)
		}
	}
	return names
}

func (s *Site) addCopies(folder string, files map[string]overlay.File) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		s.addFile(folder+name, files[name].Read)
	}
}

// addFile adds a job that writes one file which is no page.
func (s *Site) addFile(path string, contents func() ([]byte, error)) {
	s.added = append(s.added, job{kind: &kind{}, Job: page.Job{Path: path, Run: func(w *page.Writer) error {
		data, err := contents()
		if err != nil {
			return err
		}
		return w.File(path, data)
	}}})
}
