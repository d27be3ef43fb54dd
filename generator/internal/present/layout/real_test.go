package layout

import (
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv/realdata"
)

func TestRecallOnMovieLens20M(t *testing.T) {
	a := movieLens20M(t)
	for _, test := range []struct {
		name  string
		films []int32
		least float64
	}{
		{"core and noirish", a.Members, 0.8},
		{"noirish and rejected", slices.Concat(a.ByStatus[classify.Noirish], a.ByStatus[classify.Rejected]), 0.6},
	} {
		vectors := a.Vectors(test.films)
		_, embed := Embed(vectors, 1)
		plain := recall(nearestByProfile(vectors, ByProfile), pca(vectors), OnMap)
		t.Logf("%d %s films: the map keeps %.3f of the neighbours, and PCA %.3f", len(vectors), test.name, embed, plain)
		if embed < test.least || embed < plain+0.3 {
			t.Errorf("%s: want %v or more, and 0.3 more than PCA", test.name, test.least)
		}
	}
}

func movieLens20M(t *testing.T) *atlas.Atlas {
	t.Helper()
	data, rules := realdata.MovieLens20M(t)
	a, err := atlas.Build(atlas.Input{Data: data}, atlas.Settings{Rules: rules, MinTags: 5, Theta: &classify.PaperTheta})
	if err != nil {
		t.Fatal(err)
	}
	return a
}
