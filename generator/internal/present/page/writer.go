package page

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"net/url"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/export"
	"github.com/noiratlas/noiratlas/generator/internal/present/markdown"
	"github.com/noiratlas/noiratlas/generator/internal/present/stencil"
)

// A Writer takes the files of one job.
type Writer struct {
	frame    *Frame
	path     string
	template string
	write    func(name string, data []byte) error
	err      error // the first of a partial, so that views need not pass errors on
}

// Writer makes the Writer for the job of a path, whose page has the given template.
func (f *Frame) Writer(path, template string, write func(name string, data []byte) error) *Writer {
	return &Writer{frame: f, path: path, template: template, write: write}
}

// Err is the first error of any partial that w rendered.
func (w *Writer) Err() error { return w.err }

// SiteName is what the site calls itself.
func (w *Writer) SiteName() string { return w.frame.Name }

// Build is what the exports tell of.
func (w *Writer) Build() *export.Build {
	f := w.frame
	return &export.Build{Voice: f.Kit.Voice, Origin: f.Kit.Origin.Origin, Title: f.Title, BaseURL: f.BaseURL}
}

// Document is the Markdown for this page. It is zero if there is none.
func (w *Writer) Document() markdown.Document { return w.frame.Documents[w.path] }

// Root is the way from this page to the site's top.
func (w *Writer) Root() string {
	// A host shows the page for a wrong address at any depth.
	if w.path == address.NotFound {
		if base, err := url.Parse(w.frame.BaseURL); err == nil {
			return base.EscapedPath()
		}
	}
	return address.Root(w.path)
}

// A Head says what a page is and what it needs.
type Head struct {
	Title       string
	Description string
	Section     string // the address of the navigation's entry to mark; the page's own if empty
	Assets      string // its style sheets and scripts beyond the common ones, between spaces
	Charts      bool   // it draws with ECharts
	Schema      any    // schema.org data about the page, or nil
}

type layoutView[B any] struct {
	Root, Title, Description, Canonical string
	Image                               string // absolute
	Schema                              template.HTML
	Includes, Masthead, Footer          template.HTML
	Body                                B
}

// Page writes the job's page.
func (w *Writer) Page(head Head, body any) error {
	return writePage(w, stencil.Direct[layoutView[any]](w.frame.Templates.Pages[w.template].Execute), head, body)
}

// Stencilled is [Writer.Page] for a kind that a site has by the thousand. The view and its template must suit a stencil.
func Stencilled[B any](w *Writer, head Head, body B) error {
	layout := stencilOf[layoutView[B]](w.frame, w.template, func(out io.Writer, view any) error { return w.frame.Templates.Pages[w.template].Execute(out, view) })
	return writePage(w, layout, head, body)
}

func writePage[B any](w *Writer, layout *stencil.Stencil[layoutView[B]], head Head, body B) error {
	f := w.frame
	view := layoutView[B]{Root: w.Root(), Title: f.Name, Description: head.Description, Body: body}
	if head.Title != "" {
		view.Title = head.Title + " · " + f.Name
	}
	if f.BaseURL != "" && w.path != address.NotFound {
		view.Canonical = f.BaseURL + (&url.URL{Path: w.path}).EscapedPath()
		if image := f.Kit.shareImage(w.path); image != "" {
			view.Image = f.BaseURL + image
		}
	}
	if head.Schema != nil {
		data, err := json.Marshal(head.Schema) // which escapes "<"
		if err != nil {
			return fmt.Errorf("%s: %w", w.path, err)
		}
		view.Schema = template.HTML(`<script type="application/ld+json">` + string(data) + "</script>")
	}
	view.Includes = w.once(frameKey{partial: "includes", root: view.Root, assets: head.Assets, charts: head.Charts}, f.includes)
	view.Masthead = w.once(frameKey{partial: "masthead", root: view.Root, section: cmp.Or(head.Section, w.path)}, f.surroundings)
	view.Footer = w.once(frameKey{partial: "footer", root: view.Root}, f.surroundings)
	if w.err != nil {
		return w.err
	}

	buffer := buffers.Get().(*bytes.Buffer)
	defer buffers.Put(buffer)
	buffer.Reset()
	if err := layout.Write(buffer, view); err != nil {
		return fmt.Errorf("%s: %w", w.path, err)
	}
	if f.Templates.Overridden[w.template] && isBlank(buffer.Bytes(), view.Masthead, view.Footer) {
		return fmt.Errorf("%s would be blank; mend your templates (layout.html or %s), or remove them to use the built-in ones", w.path, w.template)
	}
	return w.write(w.path, buffer.Bytes())
}

// File writes any other file.
func (w *Writer) File(name string, data []byte) error { return w.write(name, data) }

// Data writes a value as a script, for atlas.load in the browser.
// Text that strangers wrote belongs in its arrays and values, never in its keys.
func (w *Writer) Data(name string, value any) error {
	data, err := json.Marshal(value)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return w.write(name, fmt.Appendf(nil, "atlas.provide(%q,%s);\n", name, data))
}
