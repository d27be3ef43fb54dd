package dataset

import (
	"slices"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/support/title"
)

// A Finder finds the films of a data set by any of their names. Its results are
// indexes in Dataset.Films. It is safe for concurrent use.
type Finder struct {
	films           []Film
	imdb            func() map[ID]int32
	tmdb, movieLens func() map[int]int32
	titles          func() *title.Index
}

// several stands in an index for an id that more than one film claims.
const several = -1

// NewFinder is cheap: each index is built when it is first needed.
func NewFinder(data *Dataset) *Finder {
	f := &Finder{films: data.Films}
	aliases := data.Aliases
	f.imdb = sync.OnceValue(func() map[ID]int32 {
		index := indexByID(f.films)
		for _, alias := range aliases.Outdated {
			if film, ok := index[alias.Film]; ok {
				index[ID(alias.Number)] = film
			}
		}
		return index
	})
	f.tmdb = sync.OnceValue(func() map[int]int32 { return f.index(aliases.TMDB, func(f *Film) int { return f.TMDBID }) })
	f.movieLens = sync.OnceValue(func() map[int]int32 { return f.index(aliases.MovieLens, func(f *Film) int { return f.MovieLensID }) })
	f.titles = sync.OnceValue(func() *title.Index {
		return title.NewIndex(len(f.films), func(i int) title.Entry { return f.films[i].Entry() })
	})
	return f
}

func (f *Finder) index(aliases []Alias, numberOf func(*Film) int) map[int]int32 {
	index := make(map[int]int32, len(f.films))
	add := func(number int, film int32) {
		if earlier, taken := index[number]; taken && earlier != film {
			film = several
		}
		index[number] = film
	}
	for i := range f.films {
		add(numberOf(&f.films[i]), int32(i))
	}
	for _, alias := range aliases {
		if film, ok := f.ByID(alias.Film); ok {
			add(alias.Number, film)
		}
	}
	delete(index, 0)
	return index
}

// ByID finds a film by its IMDb id, or by one that the corrections replace.
func (f *Finder) ByID(id ID) (film int32, ok bool) {
	film, ok = f.imdb()[id]
	return film, ok
}

// ByTMDB finds a film by its id at TMDB. An id that the links give to several films finds none.
func (f *Finder) ByTMDB(id int) (film int32, ok bool) {
	film, ok = f.tmdb()[id]
	return max(film, 0), ok && film != several
}

// ByMovieLens finds a film by a movieId.
func (f *Finder) ByMovieLens(id int) (film int32, ok bool) {
	film, ok = f.movieLens()[id]
	return max(film, 0), ok && film != several
}

// ByTitle returns the films that a title and a year (or 0) could mean, rising.
func (f *Finder) ByTitle(text string, year int) []int32 { return f.titles().Find(text, year) }

// find returns the film that name means, and how many it could mean: 0, 1 or more.
// An IMDb id decides alone. Other ids, which a data set may lack, give way to the title.
func (f *Finder) find(name filmName) (film int32, matches int) {
	if name.id != 0 {
		if film, ok := f.ByID(name.id); ok {
			return film, 1
		}
		return 0, 0
	}
	if name.tmdb != 0 {
		film, ok := f.tmdb()[name.tmdb]
		if ok && film != several {
			return film, 1
		}
		if ok {
			matches = 2
		}
	}
	var titled []int32
	if name.title != "" {
		if titled = f.ByTitle(name.title, name.year); len(titled) != 1 && name.dated != 0 {
			if then := f.ByTitle(name.title, name.dated); len(then) == 1 {
				titled = then
			}
		}
	}
	// Other catalogues have a movie_id too, so a title or a year must not speak against it.
	if name.movieLens != 0 {
		if film, ok := f.ByMovieLens(name.movieLens); ok && (name.title == "" || slices.Contains(titled, film) || titled == nil && name.isOfYear(f.films[film].Year)) {
			return film, 1
		}
	}
	if len(titled) == 1 {
		return titled[0], 1
	}
	return 0, max(matches, len(titled))
}

// A memo is a Finder that searches for each title once, however many rows give it.
type memo struct {
	*Finder
	known map[filmName]match
}

type match struct {
	film    int32
	matches int
}

func newMemo(f *Finder) *memo { return &memo{f, map[filmName]match{}} }

func (m *memo) find(name filmName) (film int32, matches int) {
	if name.id != 0 || name.title == "" {
		return m.Finder.find(name)
	}
	found, ok := m.known[name]
	if !ok {
		if found.film, found.matches = m.Finder.find(name); len(m.known) < maxFilms {
			m.known[name] = found
		}
	}
	return found.film, found.matches
}
