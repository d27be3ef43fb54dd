package markdown

import (
	"html"
	"io/fs"
	"path"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/yuin/goldmark/ast"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/templates"
)

// skippedByOldIDs is part of the rule that made the old ids, so it never changes.
var skippedByOldIDs = []string{"main", "glossary", "term-tests", "term-score", "sources", "downloads", "build"}

// idsByTemplate holds the ids that each embedded template spells out. Those of all partials are under "partials".
var idsByTemplate = sync.OnceValue(func() map[string][]string {
	attribute, ids := regexp.MustCompile(`\sid="([^"{]+)"`), map[string][]string{}
	pages, _ := fs.Glob(templates.FS, "*.html") // The patterns are sound, and embedded files can be read.
	partials, _ := fs.Glob(templates.FS, "partials/*.html")
	for _, name := range append(pages, partials...) {
		data, _ := templates.FS.ReadFile(name)
		holder, _, _ := strings.Cut(name, "/")
		for _, found := range attribute.FindAllSubmatch(data, -1) {
			ids[holder] = append(ids[holder], string(found[1]))
		}
	}
	return ids
})

// An idSet holds ids, each with the last number that was put after it.
type idSet map[string]int

func (ids idSet) has(id string) bool {
	_, taken := ids[id]
	return taken
}

// claim numbers a repeat as GitHub does.
func (ids idSet) claim(base string) string {
	id := base
	for ids.has(id) {
		ids[base]++
		id = base + "-" + strconv.Itoa(ids[base])
	}
	ids[id] = 0
	return id
}

// templateIDs are the ids that a file's page has without it.
func (f *file) templateIDs() idSet {
	holders := []string{"layout.html", "partials", f.page}
	switch {
	case path.Dir(f.page) != ".":
		holders[2] = strings.TrimSuffix(path.Dir(f.page), "s") + ".html"
	case f.page == address.Home:
		holders[2] = "home.html"
	case !f.isNote && f.page != address.About:
		holders = []string{"layout.html", "document.html"}
	}
	ids := idSet{}
	for _, holder := range holders {
		for _, id := range idsByTemplate()[holder] {
			ids[id] = 0
		}
	}
	return ids
}

// gitHubID is the id that GitHub gives the first heading with a text.
func gitHubID(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ', r == '-':
			return '-'
		case unicode.In(r, unicode.L, unicode.M, unicode.Nd, unicode.Nl, unicode.Pc):
			return r
		}
		return -1
	}, strings.ToLower(text))
}

// A heading is a node with its plain text.
type heading struct {
	*ast.Heading
	text, shown string // as written, and with its figures
	id          string
}

// anchor gives each heading GitHub's id, and keeps its old one, which the parser made, as an anchor inside it.
// Where the two rules want one id for different headings, the old has it, since it is published.
// The result maps GitHub's ids to those that stand in for them because an earlier note has them.
func (f *file) anchor(headings []heading, title *ast.Heading) (moved map[string]string) {
	ofTemplate := f.templateIDs()
	if f.ids[f.page] == nil {
		f.ids[f.page] = f.templateIDs()
	}
	onPage, old, isOld := f.ids[f.page], make([]string, len(headings)), map[string]bool{}
	for i, h := range headings {
		if id, ok := h.AttributeString("id"); ok && h.Heading != title && !onPage.has(string(id.([]byte))) {
			old[i] = onPage.claim(string(id.([]byte)))
			isOld[old[i]] = true
		}
	}
	inFile, moved := idSet{}, map[string]string{}
	for i := range headings {
		h := &headings[i]
		wanted := inFile.claim(gitHubID(h.text))
		switch {
		case old[i] != "" && (wanted == "" || onPage.has(wanted)):
			h.id = old[i]
		case wanted == "":
			h.id = onPage.claim("heading")
		default:
			h.id = onPage.claim(wanted)
		}
		if h.id != wanted && wanted != "" && !isOld[wanted] && !ofTemplate.has(wanted) {
			moved[wanted] = h.id
		}
		h.SetAttributeString("id", []byte(h.id))
		if old[i] != "" && old[i] != h.id {
			span := ast.NewString([]byte(anchorTo(old[i])))
			span.SetCode(true) // It is written as it stands.
			h.AppendChild(h.Heading, span)
		}
	}
	return moved
}

func anchorTo(id string) string { return `<span id="` + html.EscapeString(id) + `"></span>` }

var firstTag = regexp.MustCompile(`\A<(?:p|h\d [^>]*)>`)

// withAnchor puts an id at the top of a body: inside its first element if it can, so that styles still find that first.
func withAnchor(body, id string) string {
	tag := firstTag.FindString(body)
	return tag + anchorTo(id) + body[len(tag):]
}
