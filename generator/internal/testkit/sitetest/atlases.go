package sitetest

import (
	"context"
	"fmt"
	"strings"
	"sync"

	embedded "github.com/noiratlas/noiratlas/content"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/keywords"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// SampleData is the embedded sample.
func SampleData() *dataset.Dataset {
	films := textfile.InFS(embedded.FS, "sample/films.csv")
	return Must(dataset.Load(context.Background(), dataset.Sources{
		Movies: films, Links: films, Facts: films, MoreTags: []textfile.Source{textfile.InFS(embedded.FS, "sample/tags.csv")},
	}))
}

// SampleInput is the sample with its keywords.
func SampleInput() atlas.Input {
	data := SampleData()
	return atlas.Input{Data: data, Keywords: Must(keywords.Read(context.Background(), []textfile.Source{textfile.InFS(embedded.FS, "sample/keywords.csv")}, data))}
}

// Sample has every fifth film on a list to evaluate against.
var Sample = sync.OnceValue(func() *Site {
	settings := atlas.Settings{Rules: vocabulary.Rules{MinUsers: 1, MinFilms: 3}, MinTags: 5, SplitYear: 1960}
	a := Must(atlas.Build(SampleInput(), settings))
	return Must(TryRender(a, Options{Sample: true, List: EveryFifth(a)}))
})

// EveryFifth evaluates an atlas against a list of every fifth film.
func EveryFifth(a *atlas.Atlas) *atlas.List {
	var ids []dataset.ID
	for i := 0; i < len(a.Films); i += 5 {
		ids = append(ids, a.Films[i].ID)
	}
	return &atlas.List{Name: "fifths.csv", Entries: len(ids), Evaluation: Must(a.Evaluate(ids))}
}

// MadeUpData has 60 films, tt0000001 and on. The first 20 are labelled, and the next 20 are tagged like them.
// more gives each film further tags.
func MadeUpData(genre string, more func(film int) []string) *dataset.Dataset {
	var table strings.Builder
	table.WriteString("imdb_id,tag,title,year,genres\n")
	for i := range 60 {
		tags := []string{"rain", fmt.Sprint("alley", i%4), fmt.Sprint("hat", i%3), fmt.Sprint("gun", i%5)}
		if i >= 40 {
			tags = []string{"tea", fmt.Sprint("cake", i%4)}
		}
		if more != nil {
			tags = append(tags, more(i)...)
		}
		for _, tag := range tags {
			fmt.Fprintf(&table, "tt%07d,%s,Reel %d,%d,%s\n", i+1, tag, i+1, 1940+i%4*10, []string{genre, "Comedy", "Comedy"}[i/20])
		}
	}
	source := textfile.InFS(Folder(map[string]string{"tags.csv": table.String()}).FS, "tags.csv")
	return Must(dataset.Load(context.Background(), dataset.Sources{MoreTags: []textfile.Source{source}, Genre: genre}))
}

// MadeUpSettings suit MadeUpData, with the given limit on all distances.
func MadeUpSettings(distance float64) atlas.Settings {
	theta := classify.Theta{2, distance, distance, distance}
	return atlas.Settings{Rules: vocabulary.Rules{MinUsers: 1, MinFilms: 1}, MinTags: 2, SplitYear: 1960, Theta: &theta}
}

// MadeUp is the atlas of MadeUpData.
func MadeUp(genre string, more func(film int) []string) *atlas.Atlas {
	return Must(atlas.Build(atlas.Input{Data: MadeUpData(genre, more)}, MadeUpSettings(0.45)))
}

// Tiny is the plain MadeUp atlas. Tests share it, so none may change it.
var Tiny = sync.OnceValue(func() *atlas.Atlas { return MadeUp("Film-Noir", nil) })
