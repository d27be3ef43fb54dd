package layout

import (
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/classify"
	"github.com/noiratlas/noiratlas/generator/internal/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testenv"
	"github.com/noiratlas/noiratlas/generator/internal/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/vocabulary"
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
	sources, err := dataset.OpenMovieLens(testenv.Shared(t, "data/ml-20m"))
	if err != nil {
		t.Fatal(err)
	}
	sources.Genre = "Film-Noir"
	sources.IMDb = textfile.Path(testenv.Shared(t, "data/imdb/title.basics.tsv.gz"))
	data, err := dataset.Load(t.Context(), sources)
	if err != nil {
		t.Fatal(err)
	}
	settings := atlas.Settings{Rules: vocabulary.Rules{MinUsers: 11, MinFilms: 11}, MinTags: 5, Theta: &classify.PaperTheta}
	if settings.Drop, err = dataset.ReadTagList(textfile.Path(testenv.Shared(t, "reference/drop.txt"))); err != nil {
		t.Fatal(err)
	}
	a, err := atlas.Build(data, settings)
	if err != nil {
		t.Fatal(err)
	}
	return a
}
