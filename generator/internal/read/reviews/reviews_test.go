package reviews

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/supplement"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

var data = &dataset.Dataset{Genre: "Film-Noir", Films: []dataset.Film{
	{ID: 1, TMDBID: 11, Title: "Alpha", Year: 1941},
	{ID: 2, TMDBID: 12, Title: "Beta", Year: 1942},
	{ID: 3, TMDBID: 13, Title: "Gamma", Year: 1943},
	{ID: 4, TMDBID: 14, Title: "Delta", Year: 1944},
}}

// Every form below holds the same reviews, which come to this.
var want = &Set{
	Words:       []string{"bogart", "noir", "rain"},
	Capitalised: []float32{1, 0, 0.25},
	OfFilm: []Film{
		{2, 1, []WordCount{{0, 1}, {1, 1}, {2, 2}}},
		{1, 0, []WordCount{{0, 1}, {1, 1}, {2, 1}}},
		{1, 1, []WordCount{{0, 1}, {1, 1}, {2, 1}}},
		{},
	},
}

const (
	first  = "A noir with Bogart in rain and rain."
	second = "More rain.\n\nThen, 1946, 1947, 1948, 1949, 1950, 1951, oh\n\nwell"
	third  = "Bogart, and rain: not a noir."
	fourth = "Noir. See Bogart in Rain"
)

type file struct{ name, text string }

func page(id string) string { return "http://www.imdb.com/title/tt000000" + id + "/usercomments\n" }

var stanfordFiles = []file{
	{"aclImdb/README", "noir"},
	{"aclImdb/train/urls_pos.txt", page("1") + page("1") + page("9")},
	{"aclImdb/train/pos/0_9.txt", first},
	{"aclImdb/train/pos/1_7.txt", second},
	{"aclImdb/train/pos/2_10.txt", "noir of another film"},
	{"aclImdb/train/pos/._0_9.txt", "\x00\x05"},
	{"aclImdb/train/urls_unsup.txt", page("1")},
	{"aclImdb/train/unsup/0_0.txt", first},
	{"aclImdb/test/urls_pos.txt", page("2") + page("3")},
	{"aclImdb/test/pos/0_8.txt", third},
	{"aclImdb/test/pos/1_8.txt", fourth},
}

const (
	table = "imdb_id,text\ntt0000001," + first + "\n\ntt0000001,\"" + second + "\"\ntt0000002,\"" + third + "\"\ntt0000003," + fourth + "\ntt0000009,noir\n"

	letterboxd = "Date,Name,Year,Letterboxd URI,Rating,Rewatch,Review,Tags,Watched Date\n" +
		"2020-01-01,Alpha,1941,https://boxd.it/a,4,," + first + ",,2020-01-01\n" +
		"2020-01-01,Alpha,1941,https://boxd.it/b,4,Yes,\"" + second + "\",,\n" +
		"2020-01-01,Beta,1942,https://boxd.it/c,,,\"" + third + "\",noir,\n" +
		"2020-01-01,Gamma,1943,https://boxd.it/d,,," + fourth + ",,\n" +
		"2020-01-01,Omega,1999,https://boxd.it/e,,,noir,,\n"
)

var jsonLines = `{"imdb_id": "tt0000001", "text": "` + first + `", "extra": {"text": "x"}}
{"id": 12, "tmdbId": 11, "Review": ` + strconv.Quote(second) + `}

{"title": "Beta", "year": 1942, "imdb_id": null, "text": "` + third + `"}
{"imdbId": 3, "text": "` + fourth + `"}
{"imdb_id": "tt0000009", "text": "noir"}`

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func saved(t *testing.T, text string) string {
	t.Helper()
	return filepath.Join(unpacked(t, file{"input", text}), "input")
}

func unpacked(t *testing.T, files ...file) string {
	t.Helper()
	dir := t.TempDir()
	for _, f := range files {
		path := filepath.Join(dir, f.name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(f.text), 0o644))
	}
	return dir
}

func tarred(t *testing.T, files ...file) string {
	t.Helper()
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	for _, f := range files {
		must(t, w.WriteHeader(&tar.Header{Name: f.name, Size: int64(len(f.text))}))
		_, err := w.Write([]byte(f.text))
		must(t, err)
	}
	must(t, w.Close())
	return out.String()
}

func zipped(t *testing.T, files ...file) string {
	t.Helper()
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, f := range files {
		member, err := w.Create(f.name)
		must(t, err)
		_, err = member.Write([]byte(f.text))
		must(t, err)
	}
	must(t, w.Close())
	return out.String()
}

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write([]byte(text))
	must(t, err, w.Close())
	return out.String()
}

func wantCounts(t *testing.T, got *Set) {
	t.Helper()
	if diff := cmp.Diff(want, &Set{Words: got.Words, Capitalised: got.Capitalised, OfFilm: got.OfFilm}); diff != "" {
		t.Error(diff)
	}
}

func TestEveryFormGivesTheSameCounts(t *testing.T) {
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(jsonLines)
	must(t, err)
	folder := unpacked(t, stanfordFiles...)
	for name, path := range map[string]string{
		"Stanford tar.gz":       saved(t, gzipped(t, tarred(t, stanfordFiles...))),
		"Stanford tar":          saved(t, tarred(t, stanfordFiles...)),
		"Stanford zip":          saved(t, zipped(t, stanfordFiles...)),
		"Stanford folder":       filepath.Join(folder, "aclImdb"),
		"Stanford folder above": folder,
		"table":                 saved(t, table),
		"table with CRLF":       saved(t, gzipped(t, strings.ReplaceAll(table, "\n", "\r\n"))),
		"Letterboxd":            saved(t, letterboxd),
		"Letterboxd's zip":      saved(t, zipped(t, file{"likes/reviews.csv", "Date,Content"}, file{"diary.csv", "x"}, file{"reviews.csv", letterboxd})),
		"JSON Lines":            saved(t, jsonLines),
		"JSON Lines, gzipped":   saved(t, gzipped(t, jsonLines)),
		"JSON Lines, zipped":    saved(t, zipped(t, file{"a.jsonl", jsonLines}, file{"__MACOSX/._a.jsonl", "x"})),
		"JSON Lines in UTF-16":  saved(t, wide),
	} {
		t.Run(name, func(t *testing.T) {
			got, err := Read(t.Context(), []string{path}, data)
			must(t, err)
			wantCounts(t, got)
			if got.Stanford != strings.HasPrefix(name, "Stanford") {
				t.Errorf("Stanford is %v", got.Stanford)
			}
			if len(got.Warnings) != 1 || !strings.Contains(got.Warnings[0], "skipped 1 r") {
				t.Errorf("warnings: %q", got.Warnings)
			}
			if stored, err := dataset.Describe(role, textfile.Path(path)); err == nil && got.Inputs[0] != stored {
				t.Errorf("recorded %v for %v", got.Inputs[0], stored)
			}
		})
	}
}

func TestOrderAndRepeatsMakeNoDifference(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 10 {
		files := slices.Clone(stanfordFiles)
		random.Shuffle(len(files), reflect.Swapper(files))
		paths := []string{saved(t, tarred(t, files...)), saved(t, jsonLines), saved(t, table), saved(t, table)}
		random.Shuffle(len(paths), reflect.Swapper(paths))
		for _, given := range [][]string{paths[:1], paths} {
			got, err := Read(t.Context(), given, data)
			must(t, err)
			if wantCounts(t, got); len(got.Inputs) != min(len(given), 3) {
				t.Errorf("inputs: %v", got.Inputs)
			}
		}
	}
}

func TestManyBatches(t *testing.T) {
	var text strings.Builder
	text.WriteString("imdb_id,user,text\n")
	for i := range 3000 {
		fmt.Fprintf(&text, "tt000000%d,u%d,%snoir\n", 1+i%3, i, strings.Repeat("rain ", 250))
	}
	got, err := Read(t.Context(), []string{saved(t, text.String())}, data)
	must(t, err)
	film := Film{1000, 1000, []WordCount{{0, 1000}, {1, 1000}}}
	if diff := cmp.Diff([]Film{film, film, film, {}}, got.OfFilm); diff != "" {
		t.Error(diff)
	}
}

func TestBadInput(t *testing.T) {
	archive := tarred(t, stanfordFiles...)
	review := file{"train/pos/1_9.txt", "text"}
	for _, c := range [][2]string{
		{gzipped(t, archive)[:300], "cut off or damaged"},
		{archive[:4096], "cut off or damaged"},
		{archive[:4700], "cut off or damaged"},
		{zipped(t, file{"reviews.csv", table})[:100], "cut off or damaged"},
		{tarred(t, review), "lacks train/urls_pos.txt"},
		{tarred(t, review, file{"train/urls_pos.txt", page("1")}), "urls_pos.txt, line 2: no IMDb address"},
		{tarred(t, file{"notes.txt", "x"}), "holds no review"},
		{tarred(t, file{review.name, strings.Repeat("x", maxTextBytes+1)}), "limit of 1 MiB"},
		{zipped(t, file{"a.csv", table}, file{"b.csv", table}), "zip of 2 files"},
		{zipped(t, file{"[Content_Types].xml", "x"}, file{"xl/workbook.xml", "x"}), "workbook"},
		{"", "is empty"},
		{"imdb_id,text\n", "no rows"},
		{"imdb_id,rating\ntt0000001,4\n", "names the columns"},
		{"imdb_id,text\ntt0000001,\"open\ntt0000002,shut\"\n", "line 2: a quote opens"},
		{`{"imdb_id": "tt0000001", "rating": 4}`, "without keys"},
		{`{"imdb_id": "tt0000001", "text": "cut`, "one whole JSON object"},
	} {
		path := saved(t, c[0])
		if _, err := Read(t.Context(), []string{path}, data); err == nil || !strings.Contains(err.Error(), c[1]) || !strings.Contains(err.Error(), path) {
			t.Errorf("got %v, want the file's name and %q", err, c[1])
		}
	}
}

func TestCacheIsNeverStale(t *testing.T) {
	folder := unpacked(t, stanfordFiles...)
	dir := cache.Dir(t.TempDir())
	agrees := func(data dataset.Dataset, path string) {
		t.Helper()
		fresh, err := Read(t.Context(), []string{path}, &data)
		must(t, err)
		for range 2 {
			got, err := ReadCached(t.Context(), []string{path}, data.Genre, supplement.Loaded(&data), dir)
			if must(t, err); !cmp.Equal(fresh, got) {
				t.Error(cmp.Diff(fresh, got))
			}
		}
	}
	plain := saved(t, table)
	for path, changed := range map[string]string{folder: filepath.Join(folder, "aclImdb/test/pos/1_8.txt"), plain: plain} {
		agrees(*data, path)
		info, statErr := os.Stat(changed)
		text, err := os.ReadFile(changed)
		must(t, statErr, err)
		must(t, os.WriteFile(changed, bytes.ReplaceAll(text, []byte("Noir"), []byte("Soir")), 0o644), os.Chtimes(changed, info.ModTime(), info.ModTime()))
		agrees(*data, path)
		agrees(dataset.Dataset{Genre: "Western", Films: data.Films}, path)
		agrees(dataset.Dataset{Genre: data.Genre, Films: data.Films[1:], Inputs: []dataset.Input{{Name: "other"}}}, path)
	}
}
