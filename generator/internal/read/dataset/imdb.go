package dataset

import (
	"context"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// A kind is what a catalogue says a title is.
type kind uint8

const (
	unknown   kind = iota // IMDb lacks it
	otherType             // a short, a series and so on
	nonFiction
	narrative
	labelled // narrative, and of the genre that is sought
)

func kindOfFilm(genres []string, sought string) kind {
	switch {
	case hasGenre(genres, documentary):
		return nonFiction
	case hasGenre(genres, sought):
		return labelled
	}
	return narrative
}

// The columns of title.basics.
const basicsID, basicsType, basicsGenres = 0, 1, 2

func openBasics(ctx context.Context, src textfile.Source) (*textfile.Table, error) {
	return textfile.OpenTable(ctx, src, textfile.Format{
		Kind:     "IMDb's title.basics",
		Columns:  [][]string{basicsID: append([]string{"tconst"}, idNames...), basicsType: {"titleType"}, basicsGenres: {"genres"}},
		Needs:    [][]int{{basicsID, basicsType, basicsGenres}},
		Unquoted: true,
	})
}

// readBasics sets the kind of each id in kinds that IMDb has.
func readBasics(t *textfile.Table, kinds map[ID]kind, sought string) (textfile.Report, error) {
	// IMDb has a hundred rows for each that is wanted. Its ids rise, so this
	// filter is read in order, where the map would be read at random.
	wanted := new(idFilter)
	for id := range kinds {
		wanted.add(id)
	}
	t.Prefer(basicsID, func(cell []byte) bool {
		id, ok := parseID(cell)
		return !ok || wanted.mayHold(id)
	})
	for t.Next() {
		id, ok := parseID(t.Cell(basicsID))
		if !ok {
			t.Skip(badID)
			continue
		}
		earlier, isWanted := kinds[id]
		if !isWanted {
			continue
		}
		found := otherType
		switch textfile.Fold(string(t.Cell(basicsType))) {
		case "movie", "tvmovie":
			found = kindOfFilm(appendGenres(nil, t.Cell(basicsGenres)), sought)
		case "short", "tvepisode", "tvminiseries", "tvpilot", "tvseries", "tvshort", "tvspecial", "video", "videogame":
		default:
			t.Skip("whose titleType is none of IMDb's")
			continue
		}
		if earlier != unknown && earlier != found {
			t.Skip("at odds with an earlier row for the same id")
			continue
		}
		kinds[id] = found
	}
	return t.Finish()
}

// An idFilter is a set of ids that may also claim a few that were not added.
type idFilter [1 << 19]uint64

func (f *idFilter) add(id ID) { f[int(id/64)%len(f)] |= 1 << (id % 64) }

func (f *idFilter) mayHold(id ID) bool { return f[int(id/64)%len(f)]&(1<<(id%64)) != 0 }
