package generator_test

import (
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

func TestExpectedResultsHoldWithKeywordsAndReviews(t *testing.T) {
	cfg := config20M(t)
	cfg.Theta = "paper"
	cfg.Keywords = []string{testenv.Shared(t, "data/tmdb/keywords.csv.zip")}
	cfg.Reviews = []string{testenv.Shared(t, "data/reviews/aclImdb_v1.tar.gz")}
	want, got := testenv.Shared(t, "expected/ml-20m"), analyzed(t, cfg).Path
	compareTags(t, readRows(t, want, "tags.csv"), readRows(t, got, "tags.csv"))
	compareFilms(t, readRows(t, want, "films.csv.gz"), readRows(t, got, "films.csv"))
}
