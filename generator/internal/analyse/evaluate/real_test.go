package evaluate

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

// The expected value was computed apart from this package, with NumPy.
func TestThirdDistanceOnMovieLens20M(t *testing.T) {
	listed := map[string]bool{}
	_, list := testenv.Table(t, testenv.Shared(t, "data/lists/wiki-noir.csv"))
	for _, row := range list {
		listed[row[0]] = true
	}
	header, films := testenv.Table(t, testenv.Shared(t, "expected/ml-20m/films.csv.gz"))
	var ranking Ranking
	var truth []bool
	for _, film := range films {
		if status := film[slices.Index(header, "status")]; status == "noirish" || status == "rejected" {
			distance, err := strconv.ParseFloat(film[slices.Index(header, "d3")], 64)
			if err != nil {
				t.Fatal(err)
			}
			ranking.Scores, truth = append(ranking.Scores, -distance), append(truth, listed[film[0]])
		}
	}
	if got := report(t, ranking, truth).AveragePrecision; math.Abs(got.Value-0.260) > 0.0005 {
		t.Errorf("average precision is %v, want 0.260", got.Value)
	}
}
