package generator

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestLongDiffIsShortenedUnlessAllIsAsked(t *testing.T) {
	exports := func(films int, status string) string {
		dir, rows := t.TempDir(), "imdb_id,title,status,score\n"
		for i := range films {
			rows += fmt.Sprintf("tt%07d,Film\x1b[2J,%s,%d\n", i, status, i)
		}
		for name, content := range map[string]string{"films.csv": rows, "summary.json": `{"format": 1, "settings": {}}`} {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		return dir
	}
	for _, c := range []struct {
		films, named int
		all          bool
	}{{200, 200, false}, {201, 10, false}, {201, 201, true}} {
		var out strings.Builder
		if err := Diff(t.Context(), exports(c.films, "rejected"), exports(c.films, "noirish"), DiffOptions{All: c.all}, &out); err != nil {
			t.Fatal(err)
		}
		got := out.String()
		if strings.Count(got, "  tt") != c.named || strings.Contains(got, "and 191 more") != (c.named == 10) ||
			!strings.Contains(got, fmt.Sprintf("tt%07d", c.films-1)) || strings.Contains(got, "\x1b") {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
