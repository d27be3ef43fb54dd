package reviews

import (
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
