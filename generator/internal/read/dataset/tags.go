package dataset

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// anonymous stands in a tagFile for the user of a row that names none.
const anonymous = -1

var (
	tagNames = []string{"tag", "keyword"}
	// The plural names are those of a column with several tags in a cell.
	tagsNames     = []string{"tags", "tag_list", "user_tags"}
	keywordsNames = []string{"keywords", "plot_keywords", "keyword_list"}
	userNames     = []string{"userId", "user", "username"}
)

// A tagFile holds the rows of one file of tags. Until the join, a Use's Film is
// an ID or the complement of an index in unresolved, and its Spelling and User
// are numbered within the file.
type tagFile struct {
	uses             []Use
	spellings, users numbering
	films            []Film // as the file describes them, by uncorrected id
	unresolved       []unresolved
	plural           bool // its cells were split
	report           textfile.Report
}

// A numbering gives each distinct text a number, from 0.
type numbering struct {
	numbers map[string]int32
	texts   []string
	bytes   int
}

func (n *numbering) of(text []byte) int32 {
	number, ok := n.numbers[string(text)]
	if !ok {
		if n.numbers == nil {
			n.numbers = map[string]int32{}
		}
		number = int32(len(n.texts))
		n.texts, n.bytes = append(n.texts, string(text)), n.bytes+len(text)
		n.numbers[n.texts[number]] = number
	}
	return number
}

// add records the row's tag on a film.
func (f *tagFile) add(t *textfile.Table, film int32, tag, user []byte) error {
	switch {
	case len(tag) == 0:
		t.Skip("with no tag")
		return nil
	case len(tag) > maxCellBytes || len(user) > maxCellBytes:
		t.Skip(longCell)
		return nil
	}
	use := Use{Film: film, Spelling: f.spellings.of(tag), User: anonymous}
	if !textfile.IsMissing(user) {
		use.User = f.users.of(user)
	}
	if len(f.uses) == cap(f.uses) {
		// append grows a large slice by a quarter, which copies it five times over.
		f.uses = slices.Grow(f.uses, min(len(f.uses), maxUses-len(f.uses))+1)
	}
	f.uses = append(f.uses, use)
	return cmp.Or(
		checkLimit(t, len(f.uses), maxUses, "row"),
		checkLimit(t, len(f.spellings.texts), maxDistinct, "distinct tag"),
		checkLimit(t, len(f.users.texts), maxDistinct, "user"),
		checkLimit(t, f.spellings.bytes+f.users.bytes, maxDistinctBytes, "distinct byte"),
	)
}

// addEach records each of the tags in the row's plural cells once.
func (f *tagFile) addEach(t *textfile.Table, film int32, user []byte, cells ...[]byte) error {
	var tags []string
	for _, cell := range cells {
		if !textfile.IsMissing(cell) {
			tags = append(tags, textfile.Values(string(cell))...)
		}
	}
	if len(user) > maxCellBytes || slices.ContainsFunc(tags, func(tag string) bool { return len(tag) > maxCellBytes }) {
		t.Skip(longCell)
		return nil
	}
	f.plural = true
	slices.Sort(tags)
	for _, tag := range slices.Compact(tags) {
		if err := f.add(t, film, []byte(tag), user); err != nil {
			return err
		}
	}
	return nil
}

// warnOfLists warns if a column of single tags seems to hold lists: if a
// twentieth of a sample has bars or brackets, or a quarter has other separators.
func (f *tagFile) warnOfLists(file string) {
	const sample = 500
	weight, seen, example := 0, 0, ""
	for i := 0; i < len(f.uses) && !f.plural; i += 1 + len(f.uses)/sample {
		seen++
		tag := f.spellings.texts[f.uses[i].Spelling]
		if _, isList := textfile.ListValues(tag); isList && strings.ContainsAny(tag, `'",`) || strings.Contains(tag, "|") {
			weight, example = weight+20, tag
		} else if len(textfile.Values(tag)) > 1 {
			weight, example = weight+4, cmp.Or(example, tag)
		}
	}
	if weight > 0 && weight >= seen {
		f.report.Warnings = append(f.report.Warnings, fmt.Sprintf(
			`%s: cells such as %.60q look like lists of several tags, but each is read as one; to split them, name the column "tags"`, file, example))
	}
}

// readMovieLensTags reads the tags on the entries that ids gives by movieId.
// An entry whose id is 0 has no link, which is reported elsewhere.
func readMovieLensTags(ctx context.Context, src textfile.Source, ids map[int]ID) (*tagFile, error) {
	const user, movieID, tag, tags = 0, 1, 2, 3
	format := textfile.Format{
		Kind:    "MovieLens's file of tags",
		Columns: [][]string{user: userNames, movieID: movieIDNames, tag: tagNames, tags: slices.Concat(tagsNames, keywordsNames)},
		Needs:   [][]int{{user, movieID, tag}, {user, movieID, tags}},
		Dat:     []int{user, movieID, tag, -1},
	}
	var (
		f   tagFile
		err error
	)
	f.report, err = readTable(ctx, src, format, func(t *textfile.Table) error {
		movie, ok := parseNumber(t.Cell(movieID))
		switch id, known := ids[movie]; {
		case !ok:
			t.Skip(badMovieID)
		case !known:
			t.Skip("whose movieId is not among the movies")
		case id != 0 && t.Has(tag):
			return f.add(t, int32(id), t.Cell(tag), t.Cell(user))
		case id != 0:
			return f.addEach(t, int32(id), t.Cell(user), t.Cell(tags))
		}
		return nil
	})
	f.warnOfLists(src.Name)
	return &f, err
}
