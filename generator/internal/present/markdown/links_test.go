package markdown_test

import (
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestLinkedFilesAreCopied(t *testing.T) {
	b := withContent(t, map[string]string{
		"essay.md":           "[a](<a b.pdf>) [b](files/c%20d.csv?x=1#y) [c][r] [d](É.TXT) [e](100%.txt) [f](data/films.csv)\n\n[r]: ./e\\_f.zip",
		"films/tt0000001.md": "[a](../g.pdf#page=2)", "tt0000002.md": "[a](g.pdf)",
		"a b.pdf": "x", "files/c d.csv": "x", "e_f.zip": "x", "e\u0301.txt": "x", "100%.txt": "x", "g.pdf": "x",
	})
	b.WantWarnings(t)
	b.CheckLinks(t)
	b.Open(t, "films/tt0000002.html").WantAttributes(".prose a", "href", "../g.pdf")
}

func TestWhatIsNeverCopied(t *testing.T) {
	content := sitetest.Folder(map[string]string{
		"essay.md": "[a](../a.pdf)\n[b](.env)\n[c](gone.pdf)\n[d](README.md)\n[e](link.txt)\n[f](old/a.pdf)", ".env": "SECRET", "README.md": "SECRET",
		"old/.noiratlas-files.gz": "", "old/a.pdf": "SECRET", "old/a.png": "SECRET", ".old.noiratlas-next/a.png": "SECRET",
		"copy/data/films.csv": "", "copy/films/index.html": "", "copy/clusters/index.html": "", "copy/a.png": "SECRET",
	})
	content.FS.(fstest.MapFS)["link.txt"] = &fstest.MapFile{Data: []byte(".env"), Mode: fs.ModeSymlink}
	b := sitetest.Render(t, sitetest.Tiny(), sitetest.Options{Content: content})
	b.WantWarnings(t, ":1: ../a.pdf is not", ":2: .env is not", ":3: gone.pdf is not", ":4: the link to README.md", ":5: link.txt is not", ":6: old/a.pdf is not")
	for name, data := range b.Files {
		if string(data) == "SECRET" {
			t.Errorf("%s is published", name)
		}
	}
}

func TestLinkedFileAtABuiltInAddress(t *testing.T) {
	for _, name := range []string{"List.html", "essay.html", "robots.txt", "data/films.csv"} {
		_, err := sitetest.TryRender(sitetest.Tiny(), sitetest.Options{Content: sitetest.Folder(map[string]string{name: "x", "essay.md": "[a](" + name + ")"})})
		if err == nil || !strings.Contains(err.Error(), "would take the address") {
			t.Errorf("%s gives the error %v", name, err)
		}
	}
}
