package dataset

import (
	"cmp"
	"context"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// anonymous stands in a tagFile for the user of a row that names none.
const anonymous = -1

var (
	tagNames  = []string{"tag", "keyword"}
	userNames = []string{"userId", "user", "username"}
)

// A tagFile holds the rows of one file of tags. Until the join, a Use's Film is
// an ID, and its Spelling and User are numbered within the file.
type tagFile struct {
	uses             []Use
	spellings, users numbering
	films            []Film // as the file describes them, by uncorrected id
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

// add records the row's tag on the film id.
func (f *tagFile) add(t *textfile.Table, id ID, tag, user []byte) error {
	switch {
	case len(tag) == 0:
		t.Skip("with no tag")
		return nil
	case len(tag) > maxCellBytes || len(user) > maxCellBytes:
		t.Skip(longCell)
		return nil
	}
	use := Use{Film: int32(id), Spelling: f.spellings.of(tag), User: anonymous}
	if !isBlank(user) {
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

// readMovieLensTags reads the tags on the entries that ids gives by movieId.
// An entry whose id is 0 has no link, which is reported elsewhere.
func readMovieLensTags(ctx context.Context, src textfile.Source, ids map[int]ID) (*tagFile, error) {
	const user, movieID, tag = 0, 1, 2
	format := textfile.Format{
		Kind:    "MovieLens's file of tags",
		Columns: [][]string{user: userNames, movieID: movieIDNames, tag: tagNames},
		Needs:   [][]int{{user, movieID, tag}},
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
		case id != 0:
			return f.add(t, id, t.Cell(tag), t.Cell(user))
		}
		return nil
	})
	return &f, err
}

// readMoreTags reads a user's own file of tags, in which any row of a film may
// give its title, year and genres.
func readMoreTags(ctx context.Context, src textfile.Source, fixes corrections) (*tagFile, error) {
	const imdbID, tag, user, title, year, genres = 0, 1, 2, 3, 4, 5
	format := textfile.Format{
		Kind:    "a file of tags",
		Columns: [][]string{imdbID: idNames, tag: tagNames, user: userNames, title: {"title"}, year: {"year"}, genres: {"genres", "genre"}},
		Needs:   [][]int{{imdbID, tag}},
	}
	var (
		f   tagFile
		err error
	)
	seen := map[ID]int{}
	lastGenres := map[ID]string{} // most rows repeat their film's
	f.report, err = readTable(ctx, src, format, func(t *textfile.Table) error {
		id, ok := parseID(t.Cell(imdbID))
		givenYear := parseYear(t.Cell(year))
		switch {
		case !ok:
			t.Skip(badID)
			return nil
		case tooLong(t, title, genres):
			t.Skip(longCell)
			return nil
		case givenYear == 0 && !isBlank(t.Cell(year)) && string(t.Cell(year)) != "0":
			return t.Errorf("%.60q is not a year, such as 1946; mend it or leave it empty", t.Cell(year))
		}
		at, known := seen[id]
		if !known {
			at, seen[id], f.films = len(f.films), len(f.films), append(f.films, Film{ID: id})
		}
		film := &f.films[at]
		if film.ListedTitle == "" && len(t.Cell(title)) > 0 {
			var titled Film
			titled.setTitle(string(t.Cell(title)))
			film.fillFrom(&titled)
		}
		film.Year = cmp.Or(givenYear, film.Year)
		if cell := t.Cell(genres); lastGenres[id] != string(cell) {
			film.Genres, lastGenres[id] = appendGenres(film.Genres, cell), string(cell)
		}
		return cmp.Or(checkLimit(t, len(f.films), maxFilms, "film"), f.add(t, fixes.mend(id), t.Cell(tag), t.Cell(user)))
	})
	return &f, err
}
