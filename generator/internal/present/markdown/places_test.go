package markdown_test

import (
	"html/template"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/markdown"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

// load renders content without a site around it.
func load(files map[string]string) (*markdown.Content, error) {
	a := sitetest.Tiny()
	return markdown.Load(sitetest.Folder(files), markdown.Scope{
		Atlas: a, Addresses: address.NewBook(a), Warn: func(...string) {},
		Taken:   func(page string) bool { return page == address.Noirs || page == address.Mine },
		Figures: map[string]template.HTML{"steps": template.HTML(strings.Repeat("x", 2000))},
	})
}

func TestPageNamesInAnyScript(t *testing.T) {
	names := []string{"эссе 1", "заметка 1", "мой 2", "мои 2", "cafe", "café", "список list", "глава 3", "ночнои\u0306"}
	files := map[string]string{"index.md": ""}
	for _, name := range names {
		files[name+".md"] = "# " + name
		files["index.md"] += "[a](<" + name + ".md>) "
	}
	b := withContent(t, files)
	hrefs := b.Open(t, "index.html").Attributes(".prose a", "href")
	for i, name := range names {
		b.Open(t, hrefs[i]).WantTexts("h1", name)
	}
	if hrefs[4] != "cafe.html" || hrefs[7] != "3.html" || hrefs[8] != address.Slug("ночной")+".html" {
		t.Errorf("the pages are at %q", hrefs)
	}
	b.Open(t, address.Slug(names[8])+".html").WantAttributes("a", "href", hrefs[8])
}

func TestGroupNotesInAnyScript(t *testing.T) {
	a := sitetest.MadeUp("Film-Noir", func(film int) []string { return []string{[]string{"мой 1", "кино 1"}[film%2]} })
	b := sitetest.Render(t, a, sitetest.Options{Content: sitetest.Folder(map[string]string{
		"clusters/Мои\u0306 1.md": "[мой 1]", "clusters/кино-1.md": "[кино 1]", "clusters/мои 1.md": "x",
	})})
	b.WantWarnings(t, "мои 1.md is not shown")
	for _, tag := range b.Tags {
		if strings.HasSuffix(tag.Label, " 1") {
			b.Open(t, b.Addresses.Group(tag.Group)).WantSaid(".prose", "["+tag.Label+"]")
		}
	}
}

func TestNotesOnBuiltInPages(t *testing.T) {
	c := sitetest.Must(load(map[string]string{"Noirs.md": "# My noirs\n\nText.", "mine.md": "---\ntitle: Me & mine\n---\nText."}))
	for page, want := range map[string]string{address.Noirs: `<h3 id="my-noirs">My noirs</h3>`, address.Mine: `<h3 id="me--mine">Me &amp; mine</h3>`} {
		if body := string(c.Documents[page].Body); !strings.HasPrefix(body, want) || len(c.OwnPages) > 0 {
			t.Errorf("%s has the note %q, and the own pages are %q", page, body, c.OwnPages)
		}
	}
}
