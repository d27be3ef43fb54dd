package markdown

import (
	"bytes"
	"html"
	"html/template"
	"net/url"
	"path"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// A Document is a page or a note, rendered.
type Document struct {
	Title    string
	Body     template.HTML
	Contents []Heading // those of the second level
}

// A Heading is a place in a Document.
type Heading struct{ ID, Text string }

type file struct {
	*loader
	source textfile.Source
	folder string // within the content folder
	root   string // the way to the site's top from the page that shows it
}

var (
	converter = goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Footnote, extension.Strikethrough),
		goldmark.WithParserOptions(parser.WithAutoHeadingID()),
	)
	frontMatter = regexp.MustCompile(`\A\s*(?:---|\+\+\+)[ \t]*\n([\w-]+ *[:=](?s:.*?))\n(?:---|\+\+\+)[ \t]*(?:\n|\z)`)
	frontTitle  = regexp.MustCompile(`(?m)^title *[:=] *["']?(.*?)["']?[ \t]*$`)
	// A figure on a line of its own replaces its paragraph. Code is matched only to be left alone.
	placeholder = regexp.MustCompile(`(?s:<code[^>]*>.*?</code>)|<p>\{\{ *([a-z-]+) *\}\}</p>|\{\{ *([a-z-]+) *\}\}`)
	tables      = strings.NewReplacer("<table>", `<div class="scroll" tabindex="0"><table>`, "</table>", "</table></div>")
)

// templateIDs are the ids that the layout and the about page use, which no heading may take.
var templateIDs = []string{"main", "glossary", "term-tests", "term-score", "sources", "downloads", "build"}

// page takes its title from the first heading, if that is of the first level, or else from the file's name.
func (f file) page(name string) (Document, error) {
	d, err := f.convert(2, true)
	if d.Title == "" {
		d.Title = name
	}
	return d, err
}

// note is a text to go under a second-level heading of another page.
func (f file) note(root string) (template.HTML, error) {
	f.root = root
	d, err := f.convert(3, false)
	return d.Body, err
}

// convert renders the file with its highest headings at topLevel.
func (f file) convert(topLevel int, titled bool) (Document, error) {
	var d Document
	written, err := textfile.ReadText(f.source)
	if err != nil {
		return d, err
	}
	if front := frontMatter.FindStringSubmatch(written); front != nil {
		if title := frontTitle.FindStringSubmatch(front[1]); title != nil {
			d.Title = title[1]
		}
		written = strings.Repeat("\n", strings.Count(front[0], "\n")) + written[len(front[0]):]
	}
	source := []byte(written)
	parsing := parser.NewContext()
	for _, id := range templateIDs {
		parsing.IDs().Put([]byte(id))
	}
	root := converter.Parser().Parse(text.NewReader(source), parser.WithContext(parsing))
	if first, ok := root.FirstChild().(*ast.Heading); ok && titled && first.Level == 1 {
		d.Title = f.headingText(first, source)
		root.RemoveChild(root, first)
	}

	headings, err := f.tidy(root, source)
	if err != nil {
		return d, err
	}
	highest := 6
	for _, heading := range headings {
		highest = min(highest, heading.Level)
	}
	for _, heading := range headings {
		heading.Level = min(heading.Level-highest+topLevel, 6)
		if id, ok := heading.AttributeString("id"); ok && heading.Level == 2 {
			d.Contents = append(d.Contents, Heading{ID: string(id.([]byte)), Text: f.headingText(heading, source)})
		}
	}
	var rendered strings.Builder
	err = converter.Renderer().Render(&rendered, source, root)
	d.Body = template.HTML(f.fill(tables.Replace(rendered.String()), written))
	return d, err
}

// tidy points links to Markdown files at their pages, warns of HTML, and returns the headings.
func (f file) tidy(root ast.Node, source []byte) (headings []*ast.Heading, err error) {
	warned := false
	warnOfHTML := func(at text.Segment) {
		if !warned && !bytes.HasPrefix(bytes.TrimSpace(at.Value(source)), []byte("<!--")) {
			warned = true
			f.warnf("%s:%d: HTML is left out of Markdown; write it as Markdown, or put it in a template",
				f.source.Name, 1+bytes.Count(source[:at.Start], []byte("\n")))
		}
	}
	err = ast.Walk(root, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		switch node := node.(type) {
		case *ast.Heading:
			headings = append(headings, node)
		case *ast.HTMLBlock:
			warnOfHTML(node.Lines().At(0))
		case *ast.RawHTML:
			warnOfHTML(node.Segments.At(0))
		case *ast.Link:
			node.Destination = []byte(f.destination(string(node.Destination)))
		}
		return ast.WalkContinue, nil
	})
	return headings, err
}

// destination turns a link to a Markdown file into one to its page, and leaves any other alone.
func (f file) destination(written string) string {
	to, err := url.Parse(written)
	if err != nil || to.Scheme != "" || to.Host != "" || path.IsAbs(to.Path) {
		return written
	}
	base, isMarkdown := markdownName(to.Path)
	if !isMarkdown {
		return written
	}
	to.Path = f.root + f.pageOf(path.Join(f.folder, path.Dir(to.Path)), base)
	return to.String()
}

var markup = regexp.MustCompile(`<[^>]*>`)

func (f file) headingText(heading *ast.Heading, source []byte) string {
	var rendered strings.Builder
	_ = converter.Renderer().Render(&rendered, source, heading) // A Builder takes every write.
	return html.UnescapeString(strings.TrimSpace(markup.ReplaceAllString(f.fill(rendered.String(), ""), "")))
}

// fill puts the build's figures in place of their names. It warns of an unknown name that it finds in written.
func (f file) fill(rendered, written string) string {
	return placeholder.ReplaceAllStringFunc(rendered, func(found string) string {
		parts := placeholder.FindStringSubmatch(found)
		name := parts[1] + parts[2]
		figure, known := f.Figures[name]
		switch {
		case known && parts[1] != "" && !strings.HasPrefix(string(figure), "<"):
			return "<p>" + string(figure) + "</p>"
		case known:
			return string(figure)
		case name != "":
			if before, _, there := strings.Cut(written, strings.TrimSuffix(strings.TrimPrefix(found, "<p>"), "</p>")); there {
				f.warnf("%s:%d: there is no figure named %q, so it stands as written; docs/site.md lists the names",
					f.source.Name, 1+strings.Count(before, "\n"), name)
			}
		}
		return found
	})
}
