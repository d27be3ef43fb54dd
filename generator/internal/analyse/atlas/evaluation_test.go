package atlas

import (
	"math"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

func TestEvaluationCoversEveryUnlabelledFilm(t *testing.T) {
	film := func(id dataset.ID, score float64, status classify.Status, votes int) Film {
		return Film{
			Film: dataset.Film{ID: id, Labelled: status == classify.Core}, Score: score, Status: status,
			Evidence: &evidence.Film{Testimony: evidence.Testimony{Votes: votes}},
			Match:    classify.Match{Spacing: [...]float64{1, 1, 1}},
		}
	}
	a := &Atlas{
		Films: []Film{
			film(1, 99, classify.Core, 1),
			film(2, 90, classify.TooFewTags, 1),
			film(3, 50, classify.Rejected, 0),
			film(4, 25, classify.Rejected, 0),
			film(5, 10, classify.TooFewTags, 0),
		},
		Evidence: &evidence.Evidence{Sources: evidence.Tags | evidence.Keywords},
		Partial:  []PartialScores{{evidence.Tags, []float64{99, 0, 60, 40, 0}}},
		Source:   Source{Uncovered: []dataset.ID{6, 7}},
	}
	a.ByStatus[classify.Rejected] = []int32{2, 3}
	e, err := a.Evaluate([]dataset.ID{1, 2, 4, 7})
	if err != nil {
		t.Fatal(err)
	}
	for name, test := range map[string]struct{ got, want float64 }{
		"labelled":      {float64(e.Labelled), 1},
		"unscored":      {float64(e.Unscored), 1},
		"unjudged":      {float64(e.Unjudged), 2},
		"films":         {float64(e.All.Films), 6},
		"every source":  {e.All.Score().AveragePrecision.Value, (1 + 2./3 + 3./6) / 3},
		"tags alone":    {e.All.BySources[0].AveragePrecision.Value, (1./2 + 2*3./6) / 3},
		"uncalled":      {e.Uncalled.Score().AveragePrecision.Value, (1./2 + 2./5) / 2},
		"yes":           {e.All.Yes.Precision.Value, 1. / 2},
		"yes or maybe":  {e.All.YesOrMaybe.Recall.Value, 2. / 3},
		"called":        {e.All.Called.Recall.Value, 1. / 3},
		"judged, score": {e.Scopes[AllJudged].Reports[0].AveragePrecision.Value, 1. / 2},
	} {
		if math.Abs(test.got-test.want) > 1e-12 {
			t.Errorf("%s: got %v, want %v", name, test.got, test.want)
		}
	}
	if _, err := a.Evaluate([]dataset.ID{1}); err == nil {
		t.Error("a list of labelled films is measured")
	}
}
