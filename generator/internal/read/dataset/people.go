package dataset

import (
	"bytes"
	"context"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// A Person is someone whom IMDb knows for certain films.
type Person struct {
	Name     string
	KnownFor []int32 // indexes in the films given to ReadPeople, rising
}

// ReadPeople reads IMDb's name.basics. It keeps, in the file's order, those who
// are known for at least one of films and whose name is wanted.
func ReadPeople(ctx context.Context, src textfile.Source, films []Film, wanted func(name string) bool) ([]Person, error) {
	const name, knownFor = 0, 1
	format := textfile.Format{
		Kind:     "IMDb's name.basics",
		Columns:  [][]string{name: {"primaryName", "name"}, knownFor: {"knownForTitles", "known_for"}},
		Needs:    [][]int{{name, knownFor}},
		Unquoted: true,
	}
	index := indexByID(films)
	var (
		people []Person
		known  []int32
	)
	report, err := readTable(ctx, src, format, func(t *textfile.Table) error {
		known = known[:0]
		for cell, more := t.Cell(knownFor), true; more; {
			var title []byte
			title, cell, more = bytes.Cut(cell, []byte{','})
			if textfile.IsMissing(title) {
				continue
			}
			id, ok := parseID(bytes.TrimSpace(title))
			if !ok {
				t.Skip(badID)
				return nil
			}
			if film, ok := index[id]; ok {
				known = append(known, film)
			}
		}
		switch {
		case len(known) == 0:
		case tooLong(t, name, knownFor):
			t.Skip(longCell)
		case wanted(string(t.Cell(name))):
			slices.Sort(known)
			people = append(people, Person{string(t.Cell(name)), slices.Clone(slices.Compact(known))})
		}
		return checkLimit(t, len(people), maxDistinct, "name")
	})
	if err != nil {
		return nil, err
	}
	src.Tell(report.Warnings)
	return people, nil
}
