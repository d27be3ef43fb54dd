package sitetest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
)

// A Page is parsed, to be queried by CSS selectors.
type Page struct {
	T    *testing.T
	Name string
	Root *html.Node
}

// Open parses a page, which must exist.
func (b *Site) Open(t *testing.T, name string) Page {
	t.Helper()
	data, found := b.Files[name]
	if !found {
		t.Fatalf("the site has no %s", name)
	}
	return Page{t, name, Must(html.Parse(strings.NewReader(string(data))))}
}

// All gives the selector's elements.
func (p Page) All(selector string) []*html.Node {
	return cascadia.QueryAll(p.Root, cascadia.MustCompile(selector))
}

// Texts gives the text of each of the selector's elements, with single spaces.
func (p Page) Texts(selector string) (texts []string) {
	for _, element := range p.All(selector) {
		var text strings.Builder
		for node := range element.Descendants() {
			if node.Type == html.TextNode {
				text.WriteString(node.Data)
			}
		}
		texts = append(texts, strings.Join(strings.Fields(text.String()), " "))
	}
	return texts
}

// Attributes gives an attribute of each of the selector's elements that has it.
func (p Page) Attributes(selector, name string) (values []string) {
	for _, element := range p.All(selector) {
		for _, attribute := range element.Attr {
			if attribute.Key == name {
				values = append(values, attribute.Val)
			}
		}
	}
	return values
}

// WantTexts fails the test unless Texts gives want.
func (p Page) WantTexts(selector string, want ...string) {
	p.T.Helper()
	if got := p.Texts(selector); !slices.Equal(got, want) {
		p.T.Errorf("%s: %s reads %q, want %q", p.Name, selector, got, want)
	}
}

// WantAttributes fails the test unless Attributes gives want.
func (p Page) WantAttributes(selector, name string, want ...string) {
	p.T.Helper()
	if got := p.Attributes(selector, name); !slices.Equal(got, want) {
		p.T.Errorf("%s: %s has the %s %q, want %q", p.Name, selector, name, got, want)
	}
}

// Says reports whether the selector's elements hold some text.
func (p Page) Says(selector, part string) bool {
	return strings.Contains(strings.Join(p.Texts(selector), " "), part)
}

// WantSaid fails the test unless the selector's elements hold each part.
func (p Page) WantSaid(selector string, parts ...string) {
	p.T.Helper()
	for _, part := range parts {
		if !p.Says(selector, part) {
			p.T.Errorf("%s: %s does not say %q, but %.400q", p.Name, selector, part, strings.Join(p.Texts(selector), " "))
		}
	}
}

// Section selects within the section that has the heading.
func Section(heading string) string { return fmt.Sprintf("section:has(h2:contains(%q)) ", heading) }
