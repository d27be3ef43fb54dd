package atlas

import (
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/content"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

func loadSample(t *testing.T, movies, links textfile.Source) *dataset.Dataset {
	t.Helper()
	data, err := dataset.Load(t.Context(), dataset.Sources{
		Movies: movies, Links: links, Facts: sampleFilms, Genre: "Film-Noir",
		MoreTags: []textfile.Source{textfile.InFS(content.FS, "sample/tags.csv")},
	})
	if err != nil {
		t.Fatal(err)
	}
	return data
}

var sampleFilms = textfile.InFS(content.FS, "sample/films.csv")

func TestSampleIsVaried(t *testing.T) {
	data := loadSample(t, sampleFilms, sampleFilms)
	a := build(t, data, Settings{Rules: vocabulary.Rules{MinUsers: 1, MinFilms: 3}, MinTags: 5})
	if len(a.Films) < 300 || len(a.Films) != len(data.Films) || a.Labelled() < 50 || a.Source.HasUsers {
		t.Errorf("got %d of %d films, %d labelled; users: %v", len(a.Films), len(data.Films), a.Labelled(), a.Source.HasUsers)
	}
	if warnings := slices.Concat(data.Warnings, a.KeptInVain); len(warnings) > 0 {
		t.Errorf("got the warnings %q", warnings)
	}
	for decade := 1920; decade <= 2010; decade += 10 {
		if !slices.ContainsFunc(a.Films, func(f Film) bool { return Decade(f.Year) == decade && !f.Member() && !f.Labelled }) {
			t.Errorf("the %ds have no plain film", decade)
		}
	}
	neo, foreign := 0, 0
	for _, film := range a.Members {
		if a.Films[film].Year >= 1960 {
			neo++
		}
		if !slices.Contains(a.Films[film].Countries, "USA") {
			foreign++
		}
	}
	if neo < 10 || foreign < 10 {
		t.Errorf("it finds %d neo-noirs and %d foreign noirs", neo, foreign)
	}
}

func TestSampleAgreesWithMovieLens(t *testing.T) {
	listed := map[dataset.ID]dataset.Film{}
	movies, links := textfile.Path(testenv.Shared(t, "data/ml-25m/movies.csv")), textfile.Path(testenv.Shared(t, "data/ml-25m/links.csv"))
	for _, film := range loadSample(t, movies, links).Films {
		listed[film.ID] = film
	}
	for _, film := range loadSample(t, sampleFilms, sampleFilms).Films {
		if want := listed[film.ID]; film.MovieLensID != want.MovieLensID || film.Year != want.Year || film.Year == 0 {
			t.Errorf("got %+v, want %+v", film, want)
		}
	}
}
