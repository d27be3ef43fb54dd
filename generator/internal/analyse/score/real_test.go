package score_test

import (
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv/realdata"
)

// The floors lie just under the figures in docs/score.md, to catch a loss of quality.
func TestQualityOnMovieLens20M(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	data, rules := realdata.MovieLens20M(t)
	built, err := atlas.Build(data, atlas.Settings{Rules: rules, MinTags: 5, Theta: &classify.PaperTheta})
	check(err)

	list, err := dataset.ReadFilmList(textfile.Path(testenv.Shared(t, "data/lists/wiki-noir.csv")), data.Films)
	check(err)
	var ids []dataset.ID
	for _, film := range list.Films {
		ids = append(ids, data.Films[film].ID)
	}
	evaluation, err := built.Evaluate(ids)
	check(err)
	for i, least := range []float64{0.53, 0.30} {
		scope := evaluation.Scopes[i]
		if got := scope.Reports[0].AveragePrecision; got.Value < least {
			t.Errorf("scope %d: average precision is %v, want %v or more", scope.Kind, got.Value, least)
		}
	}
}
