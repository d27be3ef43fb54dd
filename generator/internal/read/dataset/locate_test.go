package dataset

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

type tree map[string]string

func setIn(dir string) tree {
	return tree{dir + "movies.csv": moviesCSV, dir + "links.csv": linksCSV, dir + "tags.csv": tagsCSV, dir + "genome-tags.csv": "x"}
}

func (files tree) with(name, content string) tree {
	files[name] = content
	return files
}

func (files tree) zipped(method uint16) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for name, content := range files {
		member, _ := w.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		_, _ = io.WriteString(member, content)
	}
	w.Close()
	return out.String()
}

// load writes the tree, and loads the set at a path in it.
func (files tree) load(t *testing.T, path string) (*Dataset, error) {
	t.Helper()
	root := t.TempDir()
	for name, content := range files {
		name = filepath.Join(root, name)
		_ = os.MkdirAll(filepath.Dir(name), 0o755)
		if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	src, err := OpenMovieLens(filepath.Join(root, path))
	if err != nil {
		return nil, err
	}
	src.IMDb = smallSources().IMDb
	return Load(t.Context(), src)
}

func TestOpenMovieLens(t *testing.T) {
	want := load(t, smallSources())
	archive := setIn("ml/").with("__MACOSX/ml/tags.csv", "junk").zipped(zip.Deflate)
	for name, c := range map[string]struct {
		files tree
		path  string
	}{
		"folder":            {setIn("ml/"), "ml"},
		"folder above":      {setIn("ml/").with("other/movies.csv", "x"), ""},
		"unzipped in a box": {setIn("ml/ml/"), ""},
		"zip":               {tree{"ml.zip": archive}, "ml.zip"},
		"flat zip":          {tree{"ml.zip": setIn("").zipped(zip.Store)}, "ml.zip"},
		"above a zip":       {tree{"ml.zip": archive, "other.zip": "junk"}, ""},
		"beside its zip":    {setIn("ml/").with("ml.zip", archive), ""},
		"gzipped":           {tree{"Movies.CSV.gz": gzipped(moviesCSV), "links.csv.gz": gzipped(linksCSV), "tags.csv.gz": gzipped(tagsCSV)}, ""},
		"beside a site":     {setIn("ml/").with("site/data/tags.csv", "x"), ""},
		"beside own tags":   {setIn("ml/").with("tags.csv", "x"), ""},
		"zip beside a site": {tree{"ml.zip": archive, "site/data/tags.csv": "x"}, ""},
		"beside its gzip":   {setIn("").with("tags.csv.gz", "junk"), ""},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := c.files.load(t, c.path)
			if err != nil {
				t.Fatal(err)
			}
			wantEqual(t, want, got, ignoreFiles)
		})
	}
}

func TestOpenMovieLensRefuses(t *testing.T) {
	archive := setIn("ml/").zipped(zip.Store)
	for want, c := range map[string]struct {
		files tree
		path  string
	}{
		"cannot find":                     {tree{}, "absent"},
		"holds no MovieLens set":          {tree{"notes.txt": ""}, ""},
		"several MovieLens sets":          {setIn("a/").with("b/tags.dat", "").with("b/movies.dat", ""), ""},
		"has no tags.csv":                 {tree{"movies.dat": ""}, ""},
		"has no movies.csv":               {tree{"tags.csv": ""}, ""},
		"could be MovieLens's tags":       {setIn("").with("tags.dat", ""), ""},
		"neither a folder nor a zip":      {setIn(""), "tags.csv"},
		"ml.zip is cut off":               {tree{"ml.zip": archive[:len(archive)/2]}, "ml.zip"},
		"tags.csv is cut off or damaged":  {tree{"ml.zip": strings.Replace(archive, "holocaust", "holocausT", 1)}, "ml.zip"},
		"name a links.csv with --links (": {tree{"movies.dat": "1::M (1931)::Crime\n", "tags.dat": "1::1::noir::0\n"}, ""},
	} {
		_, err := c.files.load(t, c.path)
		wantError(t, err, want)
	}
}
