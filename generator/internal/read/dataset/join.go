package dataset

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

func (c *contents) join(src Sources, genre string) (*Dataset, error) {
	d := &Dataset{Genre: genre, LabelledByIMDb: src.IMDb.Given()}
	films, unlinked := c.merge(&d.Counts)
	c.keepNarrative(d, films)
	index := indexByID(d.Films)
	d.Aliases = c.aliases(d.Films, index)
	finder := newMemo(NewFinder(d))
	for i, file := range c.more {
		if err := file.resolve(src.MoreTags[i].Name, d.Films, finder); err != nil {
			return nil, err
		}
	}
	misses := c.facts.addTo(d.Films, finder)
	c.facts.report.Warnings = append(c.facts.report.Warnings, misses.Warnings(src.Facts.Name)...)
	c.record(d, src)
	if len(unlinked) > 0 {
		d.Warnings = append(d.Warnings, fmt.Sprintf("%s: left out %s with no link to IMDb, and the tags on them: movieId %s",
			src.Links.Name, phrase.Count(len(unlinked), "movie"), firstFew(unlinked)))
	}
	if !d.LabelledByIMDb && len(d.Films) > 0 && !slices.ContainsFunc(d.Films, func(f Film) bool { return f.Labelled }) {
		return nil, fmt.Errorf("no film has the genre %s among its own genres; name IMDb's title.basics with --imdb, or give the films a genres column", genre)
	}
	d.addUses(append([]*tagFile{c.tags}, c.more...), index)
	return d, nil
}

// merge makes one film of the entries that share an IMDb id. The lowest movieId
// describes it, and later entries only fill its gaps.
func (c *contents) merge(counts *Counts) (films map[ID]*Film, unlinked []int) {
	films = make(map[ID]*Film, len(c.movies))
	add := func(entry *Film, corrected bool) (isNew bool) {
		if corrected {
			counts.Corrected++
		}
		first, known := films[entry.ID]
		if known {
			first.fillFrom(entry)
		} else {
			films[entry.ID] = entry
		}
		return !known
	}
	counts.Titles = len(c.movies)
	for i := range c.movies {
		movie := &c.movies[i]
		l, linked := c.links[movie.MovieLensID]
		movie.ID, movie.TMDBID = l.id, l.tmdb
		if !linked {
			unlinked = append(unlinked, movie.MovieLensID)
		} else if !add(movie, l.corrected) {
			counts.Merged++
		}
	}
	for _, file := range c.more {
		for i := range file.films {
			entry, listed := &file.films[i], file.films[i].ID
			entry.ID = c.fixes.mend(listed)
			if add(entry, entry.ID != listed) {
				counts.Titles++
			}
		}
	}
	return films, unlinked
}

// aliases lists the other ids of films, rising.
func (c *contents) aliases(films []Film, index map[ID]int32) (a Aliases) {
	for _, old := range slices.Sorted(maps.Keys(c.fixes)) {
		a.Outdated = append(a.Outdated, Alias{int(old), c.fixes.mend(old)})
	}
	for movie, l := range c.links {
		at, found := index[l.id]
		if found && films[at].MovieLensID != movie {
			a.MovieLens = append(a.MovieLens, Alias{movie, l.id})
		}
		if found && l.tmdb != 0 && films[at].TMDBID != l.tmdb {
			a.TMDB = append(a.TMDB, Alias{l.tmdb, l.id})
		}
	}
	rising := func(x, y Alias) int { return cmp.Or(cmp.Compare(x.Number, y.Number), cmp.Compare(x.Film, y.Film)) }
	slices.SortFunc(a.MovieLens, rising)
	slices.SortFunc(a.TMDB, rising)
	return a
}

// fillFrom takes what f lacks from another entry for the same film.
func (f *Film) fillFrom(other *Film) {
	if f.ListedTitle == "" {
		f.ListedTitle, f.Title, f.OtherTitles = other.ListedTitle, other.Title, other.OtherTitles
	}
	if f.ListedTitle == other.ListedTitle || other.MovieLensID == 0 { // the title that stands gives MovieLens's year
		f.Year = cmp.Or(f.Year, other.Year)
	}
	if f.Genres == nil {
		f.Genres = other.Genres
	}
	f.TMDBID = cmp.Or(f.TMDBID, other.TMDBID)
}

// keepNarrative sets d.Films to the narrative films, labelled.
func (c *contents) keepNarrative(d *Dataset, films map[ID]*Film) {
	d.Films = slices.Grow(d.Films, len(films))
	for _, id := range slices.Sorted(maps.Keys(films)) {
		film, k := films[id], c.kinds[id]
		if !d.LabelledByIMDb {
			k = kindOfFilm(film.Genres, d.Genre)
		}
		switch k {
		case unknown:
			d.Unknown = append(d.Unknown, id)
		case otherType:
		case nonFiction:
			d.Counts.Films++
		case narrative, labelled:
			d.Counts.Films++
			if film.Title == "" {
				film.ListedTitle, film.Title = id.String(), id.String()
			}
			film.Labelled = k == labelled
			d.Films = append(d.Films, *film)
		}
	}
	if d.Counts.Narrative = len(d.Films); len(d.Films) == 0 {
		d.Films = nil
	}
}

// addUses keeps the tags on d.Films, and numbers their spellings and users in
// the order in which they first occur. It uses up the files.
func (d *Dataset) addUses(files []*tagFile, index map[ID]int32) {
	tagged := make([]bool, len(d.Films))
	spellings := map[string]int32{}
	uses := files[0].uses[:0] // the largest by far, so it is filtered in place
	for _, file := range files {
		spellingOf := slices.Repeat([]int32{-1}, len(file.spellings.texts))
		userOf := slices.Repeat([]int32{-1}, len(file.users.texts))
		for _, use := range file.uses {
			film, kept := index[ID(use.Film)]
			if !kept {
				continue
			}
			if !tagged[film] {
				tagged[film] = true
				d.Counts.Tagged++
			}
			if spellingOf[use.Spelling] < 0 {
				text := file.spellings.texts[use.Spelling]
				if _, known := spellings[text]; !known {
					spellings[text], d.Spellings = int32(len(d.Spellings)), append(d.Spellings, text)
				}
				spellingOf[use.Spelling] = spellings[text]
			}
			user := int32(d.Users)
			switch {
			case use.User == anonymous:
				d.AnonymousUses++
				d.Users++
			case userOf[use.User] < 0:
				userOf[use.User] = user
				d.Users++
			default:
				user = userOf[use.User]
			}
			uses = append(uses, Use{Film: film, Spelling: spellingOf[use.Spelling], User: user})
		}
	}
	if len(uses) > 0 {
		d.Uses = uses
	}
}

func indexByID(films []Film) map[ID]int32 {
	index := make(map[ID]int32, len(films))
	for i := range films {
		index[films[i].ID] = int32(i)
	}
	return index
}

// firstFew lists the start of values for a message.
func firstFew(values []int) string {
	const few = 3
	var words []string
	for _, value := range values[:min(few, len(values))] {
		words = append(words, strconv.Itoa(value))
	}
	if len(values) > few {
		return strings.Join(words, ", ") + " and more"
	}
	return strings.Join(words, ", ")
}
