package page

import (
	"bytes"
	"cmp"
	"html/template"
	"io"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/stencil"
)

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// Partial renders the partial of that name.
func (w *Writer) Partial(name string, view any) template.HTML {
	var text strings.Builder
	w.err = cmp.Or(w.err, w.frame.Templates.Partials.ExecuteTemplate(&text, name, view))
	return template.HTML(text.String())
}

// Join renders a partial for each of views, through a stencil. One name always goes with one type.
func Join[V any](w *Writer, partial string, views ...V) template.HTML {
	partials := w.frame.Templates.Partials
	buffer := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buffer)
	buffer.Reset()
	each := stencilOf[V](w.frame, partial, func(out io.Writer, view any) error { return partials.ExecuteTemplate(out, partial, view) })
	w.err = cmp.Or(w.err, each.Write(buffer, views...))
	return template.HTML(buffer.String())
}

// stencilOf cuts only our own templates, which are known to suit a stencil.
func stencilOf[V any](f *Frame, name string, execute stencil.Executor) *stencil.Stencil[V] {
	if f.Templates.Customised {
		return stencil.Direct[V](execute)
	}
	known, found := f.stencils.Load(name)
	if !found {
		known, _ = f.stencils.LoadOrStore(name, stencil.New[V](execute))
	}
	return known.(*stencil.Stencil[V])
}

// once renders a partial the first time that it is asked for under a key.
func (w *Writer) once(key frameKey, view func(frameKey) any) template.HTML {
	if html, found := w.frame.rendered.Load(key); found {
		return html.(template.HTML)
	}
	html := w.Partial(key.partial, view(key))
	if w.err == nil {
		w.frame.rendered.Store(key, html)
	}
	return html
}

// An entryCache holds the partial "entry" of each film that has been listed.
type entryCache struct {
	made   sync.Once
	ofFilm []atomic.Pointer[template.HTML]
}

// Entries lists films on a page that is one folder deep.
func (w *Writer) Entries(films []int32) template.HTML {
	return w.entries(&w.frame.entries[0], films, func(*Entry) {})
}

// Siblings lists films on another film's page.
func (w *Writer) Siblings(films []int32) template.HTML {
	return w.entries(&w.frame.entries[1], films, func(e *Entry) { e.Href = address.Sibling(e.Href) })
}

func (w *Writer) entries(cache *entryCache, films []int32, adapt func(*Entry)) template.HTML {
	k := w.frame.Kit
	cache.made.Do(func() { cache.ofFilm = make([]atomic.Pointer[template.HTML], len(k.Films)) })
	parts := make([]string, len(films))
	for i, film := range films {
		html := cache.ofFilm[film].Load()
		if html == nil {
			entry := k.Entry(address.Up, film)
			adapt(&entry)
			if html = new(Join(w, "entry", entry)); w.err == nil {
				cache.ofFilm[film].Store(html)
			}
		}
		parts[i] = string(*html)
	}
	return template.HTML(strings.Join(parts, ""))
}
