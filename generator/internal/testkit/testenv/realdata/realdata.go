// Package realdata loads the real data for the tests of single stages.
package realdata

import (
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/keywords"
	"github.com/noiratlas/noiratlas/generator/internal/read/reviews"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

// MovieLens20M returns that set, joined with IMDb and the facts, and the rules of the expected results.
func MovieLens20M(tb testing.TB) (*dataset.Dataset, vocabulary.Rules) {
	tb.Helper()
	shared := func(name string) textfile.Source { return textfile.Path(testenv.Shared(tb, name)) }
	sources, err := dataset.OpenMovieLens(testenv.Shared(tb, "data/ml-20m"))
	if err != nil {
		tb.Fatal(err)
	}
	sources.IMDb, sources.Facts = shared("data/imdb/title.basics.tsv.gz"), shared("data/film-facts.csv")
	data, err := dataset.Load(tb.Context(), sources)
	if err != nil {
		tb.Fatal(err)
	}
	drop, err := dataset.ReadTagList(shared("reference/drop.txt"))
	if err != nil {
		tb.Fatal(err)
	}
	return data, vocabulary.Rules{MinUsers: 11, MinFilms: 11, Drop: drop}
}

// Evidence returns all that the real data says of data's films: tags, TMDB's keywords and Stanford's reviews.
func Evidence(tb testing.TB, data *dataset.Dataset, rules vocabulary.Rules) evidence.Input {
	tb.Helper()
	in := evidence.Input{Data: data, Vocabulary: vocabulary.Build(data, rules), Rules: rules}
	var err error
	source := textfile.Path(testenv.Shared(tb, "data/tmdb/keywords.csv.zip"))
	if in.Keywords, err = keywords.Read(tb.Context(), []textfile.Source{source}, data); err != nil {
		tb.Fatal(err)
	}
	if in.Reviews, err = reviews.Read(tb.Context(), []string{testenv.Shared(tb, "data/reviews/aclImdb_v1.tar.gz")}, data); err != nil {
		tb.Fatal(err)
	}
	return in
}
