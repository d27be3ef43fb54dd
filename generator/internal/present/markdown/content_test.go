package markdown_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func withContent(t *testing.T, files map[string]string) *sitetest.Site {
	t.Helper()
	return sitetest.Render(t, sitetest.Tiny(), sitetest.Options{Content: sitetest.Folder(files)})
}

func TestNotes(t *testing.T) {
	b := withContent(t, map[string]string{
		"films/tt0000001.md": "# Seen\n\nA *fine* one, by [the method](../method.md).",
		"tt0000002.md":       "At the top, beside [the method](method.markdown#limits) and [IMDb](https://www.imdb.com/a.md).",
		"clusters/cake1.md":  "By a tag.", "index.md": "Welcome to [a reel](tt0000002.md).",
		"clusters/rian.md": "x", "drafts/a.md": "x", "films/laura.md": "x", "films/tt0099999.md": "x", "README.md": "x", ".hidden.md": "x",
	})
	p := b.Open(t, "films/tt0000001.html")
	p.WantTexts(".prose h3, .prose em", "Seen", "fine")
	p.WantAttributes(".prose a", "href", "../method.html")
	b.Open(t, "films/tt0000002.html").WantAttributes(".prose a", "href", "../method.html#limits", "https://www.imdb.com/a.md")
	b.Open(t, "films/tt0000003.html").WantTexts(".prose")
	b.Open(t, "index.html").WantAttributes(".prose a", "href", "films/tt0000002.html")
	for _, tag := range b.Tags {
		if tag.Label == "cake1" {
			b.Open(t, address.NewBook(b.Atlas).Group(tag.Group)).WantTexts(".prose", "By a tag.")
		}
	}
	b.WantWarnings(t, "the nearest is rain.md", "pages go at the top", "by its IMDb id", "not among this build's films")
}

func TestOwnPages(t *testing.T) {
	b := withContent(t, map[string]string{
		"My Essay.md": "# On *rain*\n\n## First\n\nOf {{films}} films, `{{films}}`.\n\n{{steps}}\n\n{{flims}} <b>bold</b>\n\n## Main",
		"yaml.md":     "---\ntitle: \"From YAML\"\ndate: 2020\n---\nText.",
		"toml.md":     "+++\ntitle = 'From TOML'\n+++\nText.",
		"plain.md":    "Text.",
	})
	p := b.Open(t, "my-essay.html")
	p.WantTexts("h1, nav [aria-current]", "On rain", "On rain")
	p.WantSaid(".prose", "Of 60 films, {{films}}.", "{{flims}} bold")
	p.WantTexts(".prose > p b")
	p.WantSaid(".prose figure", "Feature films 60")
	p.WantAttributes(".contents a", "href", "#first", "#main-1")
	b.WantWarnings(t, "My Essay.md:9: HTML is left out", `My Essay.md:9: there is no figure named "flims"`)
	for _, name := range []string{"yaml.html", "toml.html"} {
		b.Open(t, name).WantTexts(".prose", "Text.")
	}
	p = b.Open(t, "films/tt0000001.html")
	p.WantSaid(".masthead nav", "The paper On rain plain From TOML From YAML")
	p.WantAttributes(".masthead nav a:last-child", "href", "../yaml.html")
}

func TestOwnPageWithATakenName(t *testing.T) {
	for _, name := range []string{"List.md", "404.md", "con.md", "a-b.md"} {
		_, err := sitetest.TryRender(sitetest.Tiny(), sitetest.Options{Content: sitetest.Folder(map[string]string{name: "x", "A B.md": "x"})})
		if err == nil || !strings.Contains(err.Error(), name+": the name") {
			t.Errorf("%s gives the error %v", name, err)
		}
	}
}

func TestMarkdownHoweverItIsSaved(t *testing.T) {
	const text = "---\ntitle: Bête humaine\n---\nIt’s a café.\n\n- one\n- two\n"
	files := map[string]string{
		"bom.md": "\ufeff" + text, "crlf.md": strings.ReplaceAll(text, "\n", "\r\n"), "cr.md": strings.ReplaceAll(text, "\n", "\r"),
		"utf16.md":  sitetest.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)),
		"cp1252.md": sitetest.Must(charmap.Windows1252.NewEncoder().String(text)),
		"spaces.md": "\n" + strings.ReplaceAll(text, "\n", " \n"),
	}
	b := withContent(t, files)
	for name := range files {
		b.Open(t, strings.TrimSuffix(name, "md")+"html").WantTexts("h1, .prose p, .prose li", "Bête humaine", "It’s a café.", "one", "two")
	}
	b.WantWarnings(t, "cp1252.md")
}

func TestImagesStayBesideTheirPages(t *testing.T) {
	b := sitetest.Render(t, sitetest.Tiny(), sitetest.Options{Content: sitetest.Folder(map[string]string{
		"essay.md": "# Essay\n\n![A street](pictures/street.JPG)", "pictures/street.JPG": "a street",
		"films/tt0000001.md": "![A hat](hat.png)", "films/hat.png": "a hat", "drafts.docx": "private",
	})})
	b.CheckLinks(t)
	if _, copied := b.Files["drafts.docx"]; copied || string(b.Files["films/hat.png"]) != "a hat" {
		t.Errorf("want the images and nothing else; the hat is %q", b.Files["films/hat.png"])
	}
}
