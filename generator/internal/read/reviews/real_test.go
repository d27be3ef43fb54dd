package reviews

import (
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

func realInput(tb testing.TB) ([]string, *dataset.Dataset) {
	tb.Helper()
	src, err := dataset.OpenMovieLens(testenv.Shared(tb, "data/ml-20m"))
	if err != nil {
		tb.Fatal(err)
	}
	src.IMDb = textfile.Path(testenv.Shared(tb, "data/imdb/title.basics.tsv.gz"))
	data, err := dataset.Load(tb.Context(), src)
	if err != nil {
		tb.Fatal(err)
	}
	return []string{testenv.Shared(tb, "data/reviews/aclImdb_v1.tar.gz")}, data
}

func BenchmarkStanford(b *testing.B) {
	paths, data := realInput(b)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Read(b.Context(), paths, data); err != nil {
			b.Fatal(err)
		}
	}
}

// The figures are those of a count in Python, with its own tar reader.
func TestStanfordOnMovieLens20M(t *testing.T) {
	paths, data := realInput(t)
	set, err := Read(t.Context(), paths, data)
	must(t, err)
	if reviews, films := set.Totals(); reviews != 49043 || films != 4532 {
		t.Errorf("%d reviews of %d films", reviews, films)
	}
	for word, isName := range map[string]bool{"bogart": true, "stanwyck": true, "detective": false, "shadows": false} {
		if at, found := slices.BinarySearch(set.Words, word); !found || set.Capitalised[at] > 0.5 != isName {
			t.Errorf("%s is missing, or its capitals mislead", word)
		}
	}
	for _, markup := range []string{"http", "www", "quot"} {
		if slices.Contains(set.Words, markup) {
			t.Errorf("%s is a word", markup)
		}
	}
}
