package markdown_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestFrontMatter(t *testing.T) {
	files, titles := map[string]string{"rule.md": "---\n\nNote: rain.\n\n---\nText."}, map[string]string{}
	for i, c := range [][2]string{
		{"---\ntitle: 'Noir: it''s back'\n---", "Noir: it's back"}, {"---\ntitle: >-\n  Dark\n  City\n---", "Dark City"},
		{"---\n# A comment\n\ntitle: Rain # mine\n...", "Rain"}, {"---\ntitle: 1.10\ndraft: no\nseo:\n  draft: true\n---", "1.10"},
		{"+++\ntitle = \"A \\\"B\\\"\" # mine\ndraft = false\n[extra]\ntitle = 'C'\n+++", `A "B"`},
		{"---\ndate: 2020\ntitle: Noir: a history\n---", "Noir: a history"}, {"+++\ntitle = Bare\n+++", "Bare"}, {"---\ntitle: [Rec]\n---", "[Rec]"},
	} {
		files[fmt.Sprintf("p%d.md", i)], titles[fmt.Sprintf("p%d.html", i)] = c[0]+"\nText.", c[1]
	}
	b := withContent(t, files)
	for name, title := range titles {
		b.Open(t, name).WantTexts("h1, .prose", title, "Text.")
	}
	b.Open(t, "rule.html").WantTexts(".prose p", "Note: rain.", "Text.")
	b.WantWarnings(t, "p5.md:3: the front matter is not valid YAML", "p6.md:2: the front matter is not valid TOML", "p7.md:2:")
}

func TestDraftsStayPrivate(t *testing.T) {
	for _, matter := range []string{
		"---\ndraft: true\n---", "---\nDraft: Yes # soon\n---", "---\n\n\"draft\": 'TRUE'\n---", "---\n{draft: on}\n---", "---\ndraft:true\n---",
		"+++\ndraft = true\n+++", "---\npublished: false\n---", "---\ntitle: A: b\ndraft: true # soon\n---", "---\ndraft: true", "---\ndraft: maybe\n---",
	} {
		draft := matter + "\n\nSECRET [a](a.pdf) ![b](b.png) ![c](c.png)"
		b := withContent(t, map[string]string{
			"soon.md": draft, "films/tt0000001.md": draft, "index.md": draft, "about.md": draft, "a.pdf": "SECRET", "b.png": "SECRET",
			"c.png": "shared", "d.png": "unused", "essay.md": "![c](c.png)\n[Soon](soon.md) [again](soon.html)",
		})
		for name, data := range b.Files {
			if strings.Contains(string(data), "SECRET") || name == "soon.html" {
				t.Errorf("with %q, %s is published", matter, name)
			}
		}
		b.Open(t, "essay.html").WantTexts(".prose a")
		if b.Files["c.png"] == nil || b.Files["d.png"] == nil || !strings.Contains(strings.Join(b.Warnings, ""), "essay.md:2: soon.md is a draft") {
			t.Errorf("with %q, an image or the warning is missing: %q", matter, b.Warnings)
		}
	}
}
