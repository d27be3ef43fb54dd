package dataset

import (
	"context"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// corrections maps outdated IMDb ids to the ones that replace them.
type corrections map[ID]ID

// mend follows the corrections from id to their end. It shortens the chain as it goes,
// so it writes to c, though no longer once readCorrections has returned.
func (c corrections) mend(id ID) ID {
	end := id
	for next, ok := c[end]; ok; next, ok = c[end] {
		end = next
	}
	for id != end && c[id] != end {
		next := c[id]
		c[id], id = end, next
	}
	return end
}

func readCorrections(ctx context.Context, src textfile.Source) (corrections, textfile.Report, error) {
	const before, after = 0, 1
	names := func(words ...string) (names []string) {
		for _, word := range words {
			names = append(names, word+"_id", word, word+"_imdb_id", word+"_imdb", word+"_tconst", "imdb_id_"+word, "id_"+word)
		}
		return names
	}
	format := textfile.Format{
		Kind: "a file of corrections",
		Columns: [][]string{
			before: names("old", "from", "wrong", "outdated"),
			after:  names("new", "to", "right", "correct", "corrected", "current"),
		},
		Needs: [][]int{{before, after}},
		Bare:  []int{before, after},
	}
	c := corrections{}
	report, err := readTable(ctx, src, format, func(t *textfile.Table) error {
		from, fromOK := parseID(t.Cell(before))
		to, toOK := parseID(t.Cell(after))
		earlier, known := c[from]
		switch {
		case fromOK && textfile.IsMissing(t.Cell(after)): // yet to be filled in
		case !fromOK || !toOK:
			t.Skip(badID)
		case from == to:
		case known && c.mend(earlier) != c.mend(to):
			return t.Errorf("%v is corrected to both %v and %v; keep one of the rows", from, earlier, to)
		case c.mend(to) == from:
			return t.Errorf("the corrections lead from %v back to itself; remove one of them", from)
		case !known:
			c[from] = to
		}
		return checkLimit(t, len(c), maxFilms, "correction")
	})
	for id := range c {
		c.mend(id)
	}
	return c, report, err
}
