package page

import (
	"path"
	"strings"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/present/markdown"
	"github.com/noiratlas/noiratlas/generator/internal/present/theme"
	"github.com/noiratlas/noiratlas/generator/internal/read/echarts"
)

// EChartsScript is the library's name among the assets.
const EChartsScript = "echarts.min.js"

// A Frame is what surrounds every page of a site. It is safe for concurrent use.
type Frame struct {
	Kit        *Kit
	Title      string // as the user set it; may be empty
	Name       string
	BaseURL    string // absolute, with a final slash; "" if unknown
	Templates  *theme.Templates
	ECharts    echarts.Library
	Navigation []Link // from the site's top
	Documents  map[string]markdown.Document

	// Executing these partials for each of their thousands of uses would be most of a build.
	stencils sync.Map // by template
	rendered sync.Map // by frameKey
	entries  [2]entryCache
}

// A frameKey is all that one of the partials around a page depends on.
type frameKey struct {
	partial, root   string
	section, assets string
	charts          bool
}

type includesView struct {
	Root    string
	Styles  []string
	Scripts []script
}

type script struct{ URL, Integrity string }

func (f *Frame) includes(key frameKey) any {
	view := includesView{Root: key.root}
	names := "site.css "
	if key.charts {
		if f.ECharts.Script == nil {
			view.Scripts = append(view.Scripts, script{f.ECharts.URL, f.ECharts.Integrity})
		} else {
			names += EChartsScript + " "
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

type frameView struct {
	Root, Site        string
	Navigation        []Link
	Sample, Evaluated bool
}

func (f *Frame) surroundings(key frameKey) any {
	view := frameView{Root: key.root, Site: f.Name, Sample: f.Kit.Sample, Evaluated: f.Kit.List != nil}
	for _, entry := range f.Navigation {
		view.Navigation = append(view.Navigation, Link{Href: key.root + entry.Href, Text: entry.Text, Current: entry.Href == key.section})
	}
	return view
}
