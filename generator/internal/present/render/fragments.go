package render

import (
	"bytes"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/stencil"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// fragments are the partials that pages repeat by the thousand, so that executing
// their templates each time would be most of a build. Their links lead from a
// page that is one folder deep.
type fragments struct {
	includes         *memo[includesKey]
	masthead, footer *memo[frameKey]
	entry            byFilm
	sibling          byFilm // the entries of the noirish films, for another film's page
	bar, column      part[bar]
	fact             part[link]
	test             part[gauge]
}

func (s *site) newFragments() fragments {
	f := fragments{
		includes: newMemo(s.views, "includes", s.includes),
		masthead: newMemo(s.views, "masthead", s.frame),
		footer:   newMemo(s.views, "footer", s.frame),
		entry:    make(byFilm, len(s.Films)),
		sibling:  make(byFilm, len(s.Films)),
		bar:      newPart[bar](s.views, "bar"),
		column:   newPart[bar](s.views, "column"),
		fact:     newPart[link](s.views, "fact"),
		test:     newPart[gauge](s.views, "test"),
	}
	entries := newPart[entry](s.views, "entry")
	parallel.For(len(s.Films), func(film int) { f.entry[film] = string(entries.join([]entry{s.entry(up, int32(film))})) })
	for _, film := range s.ByStatus[classify.Noirish] {
		e := s.entry(up, film)
		e.Href, e.Mark = sibling(e.Href), "" // the list's heading gives the status
		f.sibling[film] = string(entries.join([]entry{e}))
	}
	return f
}

// newStencil cuts only our own templates, which are known to suit a stencil.
func newStencil[V any](views *templateSets, execute stencil.Executor) *stencil.Stencil[V] {
	if views.customised {
		return stencil.Direct[V](execute)
	}
	return stencil.New[V](execute)
}

// A part is a partial whose views differ from use to use.
type part[V any] struct {
	views   *templateSets
	stencil *stencil.Stencil[V]
}

func newPart[V any](views *templateSets, name string) part[V] {
	return part[V]{views, newStencil[V](views, func(w io.Writer, view any) error { return views.partials.ExecuteTemplate(w, name, view) })}
}

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// join renders views one after another.
func (p part[V]) join(views []V) template.HTML {
	buffer := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buffer)
	buffer.Reset()
	p.views.note(p.stencil.Write(buffer, views...))
	return template.HTML(buffer.String())
}

// byFilm is a partial that is rendered once for each film.
type byFilm []string

func (b byFilm) join(films []int32) template.HTML {
	parts := make([]string, len(films))
	for i, film := range films {
		parts[i] = b[film]
	}
	return template.HTML(strings.Join(parts, ""))
}

// A memo is a partial that is rendered once for each of a few keys.
type memo[K comparable] struct {
	render func(K) template.HTML
	seen   sync.Map
}

func newMemo[K comparable, V any](views *templateSets, name string, view func(K) V) *memo[K] {
	return &memo[K]{render: func(key K) template.HTML { return views.partial(name, view(key)) }}
}

func (m *memo[K]) html(key K) template.HTML {
	html, seen := m.seen.Load(key)
	if !seen {
		html, _ = m.seen.LoadOrStore(key, m.render(key))
	}
	return html.(template.HTML)
}
