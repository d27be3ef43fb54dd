package dataset

import (
	"context"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

type facts struct{ countries, directors []string }

// readFacts gathers each film's countries and directors, from one row or several.
func readFacts(ctx context.Context, src textfile.Source, fixes corrections) (map[ID]facts, textfile.Report, error) {
	const imdbID, country, director = 0, 1, 2
	format := textfile.Format{
		Kind: "a file of facts",
		Columns: [][]string{
			imdbID:   slices.Concat(idNames, []string{"id"}),
			country:  {"country", "countries"},
			director: {"director", "directors"},
		},
		Needs: [][]int{{imdbID, country}, {imdbID, director}},
	}
	all := map[ID]facts{}
	report, err := readTable(ctx, src, format, func(t *textfile.Table) error {
		switch id, ok := parseID(t.Cell(imdbID)); {
		case !ok:
			t.Skip(badID)
		case tooLong(t, country, director):
			t.Skip(longCell)
		default:
			id = fixes.mend(id)
			known := all[id]
			// A comma does not separate: "Robert Downey, Sr.", "Korea, South".
			all[id] = facts{appendValues(known.countries, t.Cell(country), "|;"), appendValues(known.directors, t.Cell(director), "|;")}
		}
		return checkLimit(t, len(all), maxFilms, "film")
	})
	return all, report, err
}
