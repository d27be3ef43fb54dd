package render

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func withContent(t *testing.T, files map[string]string) *built {
	t.Helper()
	return rendered(t, tiny(), Options{Content: folderOf(files)})
}

// wantWarnings takes a part of each warning.
func (b *built) wantWarnings(t *testing.T, parts ...string) {
	t.Helper()
	if !slices.EqualFunc(b.warnings, parts, strings.Contains) {
		t.Errorf("the warnings are %q, want %q", b.warnings, parts)
	}
}

func TestNotes(t *testing.T) {
	b := withContent(t, map[string]string{
		"films/tt0000001.md": "# Seen\n\nA *fine* one, by [the method](../method.md).",
		"tt0000002.md":       "At the top, beside [the method](method.markdown#limits) and [IMDb](https://www.imdb.com/a.md).",
		"clusters/cake1.md":  "By a tag.", "index.md": "Welcome to [a reel](tt0000002.md).",
		"clusters/rian.md": "x", "drafts/a.md": "x", "films/laura.md": "x", "films/tt0099999.md": "x", "README.md": "x", ".hidden.md": "x",
	})
	p := b.open(t, "films/tt0000001.html")
	p.wantTexts(".prose h3, .prose em", "Seen", "fine")
	p.wantAttributes(".prose a", "href", "../method.html")
	b.open(t, "films/tt0000002.html").wantAttributes(".prose a", "href", "../method.html#limits", "https://www.imdb.com/a.md")
	b.open(t, "films/tt0000003.html").wantTexts(".prose")
	b.open(t, "index.html").wantAttributes(".prose a", "href", "films/tt0000002.html")
	for _, tag := range b.Tags {
		if tag.Label == "cake1" {
			b.open(t, newPaths(b.Atlas).cluster(tag.Group)).wantTexts(".prose", "By a tag.")
		}
	}
	b.wantWarnings(t, "the nearest is rain.md", "pages go at the top", "by its IMDb id", "not among this build's films")
}

func TestOwnPages(t *testing.T) {
	b := withContent(t, map[string]string{
		"My Essay.md": "# On *rain*\n\n## First\n\nOf {{films}} films, `{{films}}`.\n\n{{steps}}\n\n{{flims}} <b>bold</b>\n\n## Main",
		"yaml.md":     "---\ntitle: \"From YAML\"\ndate: 2020\n---\nText.",
		"toml.md":     "+++\ntitle = 'From TOML'\n+++\nText.",
		"plain.md":    "Text.",
	})
	p := b.open(t, "my-essay.html")
	p.wantTexts("h1, nav [aria-current]", "On rain", "On rain")
	p.wantSaid(".prose", "Of 60 films, {{films}}.", "{{flims}} bold")
	p.wantTexts(".prose > p b")
	p.wantSaid(".prose figure", "Feature films 60")
	p.wantAttributes(".contents a", "href", "#first", "#main-1")
	b.wantWarnings(t, "My Essay.md:9: HTML is left out", `My Essay.md:9: there is no figure named "flims"`)
	for _, name := range []string{"yaml.html", "toml.html"} {
		b.open(t, name).wantTexts(".prose", "Text.")
	}
	p = b.open(t, "films/tt0000001.html")
	p.wantSaid(".masthead nav", "About On rain plain From TOML From YAML")
	p.wantAttributes(".masthead nav a:last-child", "href", "../yaml.html")
}

func TestOwnPageWithATakenName(t *testing.T) {
	for _, name := range []string{"List.md", "404.md", "con.md", "a-b.md"} {
		_, err := tryRender(tiny(), Options{Content: folderOf(map[string]string{name: "x", "A B.md": "x"})})
		if err == nil || !strings.Contains(err.Error(), name+": the name") {
			t.Errorf("%s gives the error %v", name, err)
		}
	}
}

func TestMarkdownHoweverItIsSaved(t *testing.T) {
	const text = "---\ntitle: Bête humaine\n---\nIt’s a café.\n\n- one\n- two\n"
	files := map[string]string{
		"bom.md": "\ufeff" + text, "crlf.md": strings.ReplaceAll(text, "\n", "\r\n"), "cr.md": strings.ReplaceAll(text, "\n", "\r"),
		"utf16.md":  must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)),
		"cp1252.md": must(charmap.Windows1252.NewEncoder().String(text)),
		"spaces.md": "\n" + strings.ReplaceAll(text, "\n", " \n"),
	}
	b := withContent(t, files)
	for name := range files {
		b.open(t, strings.TrimSuffix(name, "md")+"html").wantTexts("h1, .prose p, .prose li", "Bête humaine", "It’s a café.", "one", "two")
	}
	b.wantWarnings(t, "cp1252.md")
}

func TestOverridesGoFileByFile(t *testing.T) {
	plain := rendered(t, tiny(), Options{})
	b := rendered(t, tiny(), Options{
		Templates: folderOf(map[string]string{"404.html": `{{define "main"}}<h1>No {{words.Many}} here</h1>{{end}}`, "flim.html": "x"}),
		Assets:    folderOf(map[string]string{"site.css": "body{}", "img/logo.svg": "<svg/>", "site.css~": "x"}),
	})
	var changed []string
	for name, data := range b.files {
		if !bytes.Equal(data, plain.files[name]) {
			changed = append(changed, name)
		}
	}
	if slices.Sort(changed); !slices.Equal(changed, []string{"404.html", "assets/img/logo.svg", "assets/site.css"}) {
		t.Errorf("the overrides change %q", changed)
	}
	b.open(t, "404.html").wantTexts("h1", "No noirs here")
	b.wantWarnings(t, "The nearest name is film.html")

	b = rendered(t, tiny(), Options{Templates: folderOf(map[string]string{
		"partials/mine.html": `{{define "footer"}}<footer>Mine</footer>{{end}}`,
		"film.html":          `{{define "main"}}<h1>{{.Title}}: {{len .Title}}{{if eq .ID "tt0000001"}}, the first{{end}}</h1>{{end}}`,
	})})
	b.open(t, "films/tt0000001.html").wantTexts("h1, footer", "Reel 1: 6, the first", "Mine")
	b.open(t, "films/tt0000010.html").wantTexts("h1", "Reel 10: 7")
}

func TestBrokenTemplatesAreNamed(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"home.html", "{{define \"main\"}}\n{{if}}{{end}}", "home.html:2"},
		{"home.html", "<h1>Hello</h1>", `{{define "main"}}`},
		{"film.html", "{{define \"main\"}}\n{{.Titel}}{{end}}", "film.html:2"},
		{"era.html", `{{define "main"}}{{template "nothing"}}{{end}}`, "nothing"},
		{"partials/mine.html", `{{define "entry"}}{{.Titel}}{{end}}`, "Titel"},
	} {
		_, err := tryRender(tiny(), Options{Templates: folderOf(map[string]string{c.name: c.text})})
		if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), strings.TrimPrefix(c.name, "partials/")) {
			t.Errorf("%s as %q gives the error %v, want the file and %q", c.name, c.text, err, c.want)
		}
	}
}

func TestImagesStayBesideTheirPages(t *testing.T) {
	b := rendered(t, tiny(), Options{Content: folderOf(map[string]string{
		"essay.md": "# Essay\n\n![A street](pictures/street.JPG)", "pictures/street.JPG": "a street",
		"films/tt0000001.md": "![A hat](hat.png)", "films/hat.png": "a hat", "drafts.docx": "private",
	})})
	b.checkLinks(t)
	if _, copied := b.files["drafts.docx"]; copied || string(b.files["films/hat.png"]) != "a hat" {
		t.Errorf("want the images and nothing else; the hat is %q", b.files["films/hat.png"])
	}
}
