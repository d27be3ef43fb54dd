package markdown

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"html/template"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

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

// A file is one Markdown file of the content.
type file struct {
	*loader
	source       textfile.Source
	folder, base string // within the content folder, and without the extension
	builtIn      bool

	title string // from the front matter
	draft bool
	text  string // without the front matter, but with its lines
	bytes []byte // the same

	page   string // where it is shown; "" for nowhere
	isNote bool

	lineEnds            []int
	warnings, expansion int
}

const (
	maxWarnings    = 20 // of one file
	footnotePrefix = "footnote-prefix"
)

var (
	converter = goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Strikethrough, extension.NewFootnote(
			extension.WithFootnoteIDPrefixFunction(func(node ast.Node) []byte {
				if document := node.OwnerDocument(); document != nil {
					prefix, _ := document.Meta()[footnotePrefix].([]byte)
					return prefix
				}
				return nil
			}))),
		goldmark.WithParserOptions(parser.WithAutoHeadingID(),
			parser.WithParagraphTransformers(util.Prioritized(paragraphGuard{}, 0)),
			parser.WithInlineParsers(util.Prioritized(markGuard{}, 0))),
	)
	tables = strings.NewReplacer("<table>", `<div class="scroll" tabindex="0"><table>`, "</table>", "</table></div>")
	markup = regexp.MustCompile(`<sup id="fnref.*?</sup>|<[^>]*>`)
)

func (f *file) read() (err error) {
	if f.text, err = textfile.ReadText(f.source); err == nil {
		err = f.takeFrontMatter()
	}
	f.bytes, f.lineEnds = []byte(f.text), nil
	return err
}

func (f *file) lineAt(offset int) int {
	if f.lineEnds == nil {
		f.lineEnds = []int{-1}
		for i := range len(f.text) {
			if f.text[i] == '\n' {
				f.lineEnds = append(f.lineEnds, i)
			}
		}
	}
	line, _ := slices.BinarySearch(f.lineEnds, max(offset, 0))
	return line
}

func (f *file) warnAt(line int, format string, args ...any) {
	switch f.warnings++; {
	case f.warnings <= maxWarnings:
		f.warnf("%s:%d: %s", f.source.Name, line, fmt.Sprintf(format, args...))
	case f.warnings == maxWarnings+1:
		f.warnf("%s has more faults than the %d shown", f.source.Name, maxWarnings)
	}
}

// render makes a page, whose title is its first heading if that is of the first level,
// or a note, to go under a second-level heading and after some earlier notes.
func (f *file) render(earlierNotes int) (Document, error) {
	context := parser.NewContext()
	for _, id := range skippedByOldIDs {
		context.IDs().Put([]byte(id))
	}
	root, err := f.parse(context)
	if err != nil {
		return Document{}, err
	}
	headings, links, firstHTML := f.survey(root)
	if firstHTML >= 0 {
		f.warnAt(f.lineAt(firstHTML), "HTML is left out of Markdown; write it as Markdown, or put it in a template")
	}
	if err := cmp.Or(f.weighLinks(links), f.weighFigures()); err != nil {
		return Document{}, err
	}

	d, topLevel := Document{Title: cmp.Or(f.title, f.base)}, 2
	title, _ := root.FirstChild().(*ast.Heading)
	if title != nil && title.Level != 1 {
		title = nil
	}
	if f.isNote {
		if title == nil && f.title != "" && f.wasOwnPage() {
			headings = slices.Insert(headings, 0, prependHeading(root, f.title))
		}
		title, topLevel = nil, 3
	}
	for i := range headings {
		f.spell(&headings[i])
	}
	if err := f.follow(links, f.anchor(headings, title)); err != nil {
		return d, err
	}
	titleID := ""
	if title != nil {
		d.Title, titleID, headings = cmp.Or(headings[0].shown, d.Title), headings[0].id, headings[1:]
		root.RemoveChild(root, title)
	}
	d.Contents = outline(headings, topLevel)

	if earlierNotes > 0 {
		root.OwnerDocument().AddMeta(footnotePrefix, fmt.Appendf(nil, "note%d-", earlierNotes+1))
	}
	var rendered strings.Builder
	err = converter.Renderer().Render(&rendered, f.bytes, root)
	body, unknown := f.fill(tables.Replace(rendered.String()))
	f.warnOfFigures(unknown)
	if titleID != "" {
		body = withAnchor(body, titleID)
	}
	d.Body = template.HTML(body)
	return d, err
}

// survey finds the headings, the links and images, and the offset of the first HTML that is no comment, or -1.
func (f *file) survey(root ast.Node) (headings []heading, links []link, firstHTML int) {
	firstHTML = -1
	seeHTML := func(at text.Segment) {
		if firstHTML < 0 && !bytes.HasPrefix(bytes.TrimSpace(at.Value(f.bytes)), []byte("<!--")) {
			firstHTML = at.Start
		}
	}
	_ = ast.Walk(root, func(node ast.Node, entering bool) (ast.WalkStatus, error) { // It returns no error.
		if !entering {
			return ast.WalkContinue, nil
		}
		switch node := node.(type) {
		case *ast.Heading:
			headings = append(headings, heading{Heading: node})
		case *ast.HTMLBlock:
			seeHTML(node.Lines().At(0))
		case *ast.RawHTML:
			seeHTML(node.Segments.At(0))
		case *ast.Link:
			links = append(links, link{node, &node.Destination, node.Title})
		case *ast.Image:
			links = append(links, link{node, &node.Destination, node.Title})
		}
		return ast.WalkContinue, nil
	})
	return headings, links, firstHTML
}

func prependHeading(root ast.Node, title string) heading {
	node, words := ast.NewHeading(1), ast.NewString([]byte(title))
	words.SetRaw(true)
	node.AppendChild(node, words)
	root.InsertBefore(root, root.FirstChild(), node)
	return heading{Heading: node}
}

// outline moves the highest headings to topLevel, and lists those of the second level.
func outline(headings []heading, topLevel int) (contents []Heading) {
	highest := 6
	for _, h := range headings {
		highest = min(highest, h.Level)
	}
	for _, h := range headings {
		if h.Level = min(h.Level-highest+topLevel, 6); h.Level == 2 {
			contents = append(contents, Heading{ID: h.id, Text: h.shown})
		}
	}
	return contents
}

// spell sets a heading's plain text, as written and with its figures.
func (f *file) spell(h *heading) {
	var rendered strings.Builder
	_ = converter.Renderer().Render(&rendered, f.bytes, h.Heading) // A Builder takes every write.
	plain := func(marked string) string {
		return html.UnescapeString(strings.TrimSuffix(markup.ReplaceAllString(marked, ""), "\n"))
	}
	filled, _ := f.fill(rendered.String())
	h.text, h.shown = plain(rendered.String()), strings.TrimSpace(plain(filled))
}
