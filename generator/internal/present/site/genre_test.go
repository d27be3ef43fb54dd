package site_test

import (
	"regexp"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

var (
	// What may say "noir" in any genre: the paper, the product, and the names of exports.
	noirByRight   = regexp.MustCompile(`Identifying Films with Noir Characteristics|devised for film noir|Noir Atlas|noiratlas|noirish(-view)?\.csv`)
	noirInContext = regexp.MustCompile(`(?i).{0,40}noir.{0,40}`)
	// A string of a script that is a single word is a key, and not for reading.
	scriptPhrase = regexp.MustCompile("\"[^\"\n]*\"|`[^`]*`")
)

func TestAnotherGenreNeverSaysNoir(t *testing.T) {
	a := sitetest.MadeUp("Western", nil)
	b := sitetest.Render(t, a, sitetest.Options{List: sitetest.EveryFifth(a)})
	b.Open(t, "index.html").WantTexts("h1", "Is it a western film?")
	check := func(name, text string) {
		if found := noirInContext.FindString(noirByRight.ReplaceAllString(text, "")); found != "" {
			t.Errorf("%s says %q", name, found)
		}
	}
	for _, name := range b.Pages() {
		p := b.Open(t, name)
		for node := range p.Root.Descendants() {
			if node.Type == html.TextNode && node.Parent.Data != "script" {
				check(name, node.Data)
			}
		}
		for _, attribute := range []string{"aria-label", "title", "placeholder", "content", "alt"} {
			check(name, strings.Join(p.Attributes("*", attribute), "\n"))
		}
	}
	interpolation := regexp.MustCompile(`\$\{[^}]*\}`)
	for name, data := range b.Files {
		if !strings.HasSuffix(name, ".js") {
			continue
		}
		for _, phrase := range scriptPhrase.FindAllString(string(data), -1) {
			if phrase = interpolation.ReplaceAllString(phrase, ""); strings.Contains(phrase, " ") || strings.Contains(phrase, "Noir") {
				check(name, phrase)
			}
		}
	}
}
