package markdown_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
)

func TestHeadingIDs(t *testing.T) {
	p := withContent(t, map[string]string{"essay.md": "# Essay\n\n## " + strings.Join([]string{
		"Réalisme poétique", "Чёрный фильм", "काला", "*A* [b](https://c.org) `d_e` &amp; f[^1]", "Essay", "Same", "Same", "Sources", "a_b", "a b", "?",
	}, "\n## ") + "\n\n[^1]: Note."}).Open(t, "essay.html")
	p.WantAttributes(".prose h2", "id", "réalisme-poétique", "чёрный-фильм", "काला", "a-b-d_e--f", "essay-1", "same", "same-1", "sources", "a_b", "a-b-1", "heading-1")
	p.WantAttributes(".prose h2 span", "id", "essay", "ralisme-potique", "-", "heading", "a-bhttpscorg-d-e-amp-f1", "sources-1", "a-b")
}

func TestNoIDComesTwice(t *testing.T) {
	plain := withContent(t, nil)
	group := address.NewBook(plain.Atlas).Group(0)
	files, pages := map[string]string{}, []string{"index.html", "about.html", "method.html", "films/tt0000001.html", group}
	for _, page := range pages {
		text := "## Été\n\n[Up](#été) a note.[^1]\n\n[^1]: Foot.\n"
		for _, id := range plain.Open(t, page).Attributes("[id]", "id") {
			text += "\n## " + id
		}
		name := strings.TrimSuffix(page, "html")
		if files[name+"md"] = text; page != "about.html" && page != "method.html" {
			files[name+"markdown"] = text
		}
	}
	b := withContent(t, files)
	for _, page := range pages {
		ids := b.Open(t, page).Attributes("[id]", "id")
		if slices.Sort(ids); len(slices.Compact(slices.Clone(ids))) != len(ids) {
			t.Errorf("%s has the ids %q", page, ids)
		}
	}
	b.Open(t, group).WantAttributes(".prose a.footnote-ref", "href", "#fn:1", "#note2-fn:1")
	b.Open(t, group).WantAttributes(".prose > p > a", "href", "#%C3%A9t%C3%A9", "#%C3%A9t%C3%A9-1")
}
