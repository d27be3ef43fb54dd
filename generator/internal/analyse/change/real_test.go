package change_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/change"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv/realdata"
)

// The genre is drawn by lot from real films: evenly before 1960, and from then on the well described far more often.
func TestAGenreDrawnByLotSeldomChanges(t *testing.T) {
	data, rules := realdata.MovieLens20M(t)
	in := realdata.Evidence(t, data, rules)
	a, err := atlas.Build(atlas.Input{Data: data, Keywords: in.Keywords}, atlas.Settings{Rules: rules, MinTags: 5, Theta: &classify.PaperTheta})
	if err != nil {
		t.Fatal(err)
	}
	const runs = 100
	films, random, alarms := a.Comparable(), rand.New(rand.NewPCG(1, 1)), 0
	for range runs {
		for i := range films {
			chance := []float64{0.15, 0.003 * float64(len(films[i].Traits))}[from1960(films[i].Year)]
			films[i].OfGenre = random.Float64() < chance
		}
		if slices.ContainsFunc(change.Compare(films, len(a.Evidence.Traits), from1960).Changes, isClear) {
			alarms++
		}
	}
	// At a true rate of 5%, more than twice the expected count comes about once in a hundred times.
	if t.Logf("%d of %d runs find a change", alarms, runs); alarms > 2*runs*change.FalseShare {
		t.Fail()
	}
}
