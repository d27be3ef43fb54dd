package render

import (
	"bytes"
	"fmt"
	"html/template"
	"path"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/present/stencil"
)

// The way to the site's top, from a page there and from a page in a folder.
const (
	top = ""
	up  = "../"
)

// A page says where a view goes and what it needs.
type page struct {
	path        string
	kind        string // its template, without ".html"
	title       string
	description string
	section     string // the path of the navigation's entry to mark; the page's own if empty
	assets      string // its style sheets and scripts beyond the common ones, between spaces
	charts      bool   // it draws with ECharts
}

type layoutView[B any] struct {
	Root, Title, Description, Canonical string
	Includes, Masthead, Footer          template.HTML
	Body                                B
}

// emit renders a page and writes it.
func (s *site) emit(p page, body any) error {
	return emitThrough(s, stencil.Direct[layoutView[any]](s.views.kinds[p.kind].Execute), p, body)
}

func emitThrough[B any](s *site, layout *stencil.Stencil[layoutView[B]], p page, body B) error {
	view := layoutView[B]{Root: top, Title: s.name, Description: p.description, Body: body}
	if p.title != "" {
		view.Title = p.title + " · " + s.name
	}
	if strings.Contains(p.path, "/") {
		view.Root = up
	}
	if p.path == notFoundPage {
		view.Root = s.notFoundRoot()
	} else if s.opts.BaseURL != "" {
		view.Canonical = s.opts.BaseURL + p.path
	}
	if p.section == "" {
		p.section = p.path
	}
	view.Includes = s.fragments.includes.html(includesKey{view.Root, p.assets, p.charts})
	view.Masthead = s.fragments.masthead.html(frameKey{view.Root, p.section})
	view.Footer = s.fragments.footer.html(frameKey{root: view.Root})

	buffer := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buffer)
	buffer.Reset()
	if err := layout.Write(buffer, view); err != nil {
		return fmt.Errorf("%s: %w", p.path, err)
	}
	s.mutex.Lock()
	s.pages = append(s.pages, p.path)
	s.mutex.Unlock()
	return s.write(p.path, buffer.Bytes())
}

type includesKey struct {
	root, assets string
	charts       bool
}

type includesView struct {
	Root    string
	Styles  []string
	Scripts []script
}

type script struct{ URL, Integrity string }

func (s *site) includes(key includesKey) includesView {
	view := includesView{Root: key.root}
	names := "site.css "
	if key.charts {
		if library := s.opts.ECharts; library.Script == nil {
			view.Scripts = append(view.Scripts, script{library.URL, library.Integrity})
		} else {
			names += echartsScript + " "
		}
		names += "chart.css chart.js "
	}
	for name := range strings.FieldsSeq(names + key.assets) {
		if url := key.root + "assets/" + name; path.Ext(name) == ".css" {
			view.Styles = append(view.Styles, url)
		} else {
			view.Scripts = append(view.Scripts, script{URL: url})
		}
	}
	return view
}

type frameKey struct{ root, section string }

type frameView struct {
	Root, Site        string
	Navigation        []link
	Sample, Evaluated bool
}

var sections = []link{
	{Href: "discoveries.html", Text: "Discoveries"},
	{Href: "list.html", Text: "List"},
	{Href: "map.html", Text: "Map"},
	{Href: filmIndex, Text: "Films"},
	{Href: clusterIndex, Text: "Groups"},
	{Href: eraIndex, Text: "Eras"},
	{Href: "lab.html", Text: "Lab"},
	{Href: "method.html", Text: "Method"},
	{Href: "about.html", Text: "About"},
}

func (s *site) frame(key frameKey) frameView {
	view := frameView{Root: key.root, Site: s.name, Sample: s.opts.Sample, Evaluated: s.opts.List != nil}
	add := func(path, text string) {
		view.Navigation = append(view.Navigation, link{Href: key.root + path, Text: text, Current: path == key.section})
	}
	for _, section := range sections {
		add(section.Href, section.Text)
	}
	for _, own := range s.content.ownPages {
		add(own.path, own.title)
	}
	return view
}
