// Package vocabulary turns tags as people typed them into the film-tag matrix:
// it stems them, keeps the common ones and drops those that describe no film.
package vocabulary

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// Rules say which tags are kept.
type Rules struct {
	MinUsers, MinFilms int
	Names              []dataset.ListedTag // dropped as people's names
	Drop               []dataset.ListedTag
	Keep               []dataset.ListedTag // wins over Names, Drop and People
	People             []dataset.Person
}

// A Tag is all spellings that share a key.
type Tag struct {
	Key        string // the stem without spaces
	Label      string // the most used spelling, in lower case
	Uses       int
	Films      int
	NamesGenre bool
}

// A DroppedTag was common enough, but says nothing about a film.
type DroppedTag struct {
	Tag
	Reason string
	IsName bool
}

// A FilmTag is a 1 in the film-tag matrix.
type FilmTag struct {
	Tag   int32 // index in Vocabulary.Tags
	Users int32 // how many users agreed
}

// A Film has at least one kept tag.
type Film struct {
	Source      int32     // index in Dataset.Films
	Tags        []FilmTag // by rising Tag
	CalledGenre bool      // some tag names the genre, however rare that tag is
}

// A Vocabulary is the outcome of the method's second step.
type Vocabulary struct {
	Films   []Film       // by rising IMDb id
	Tags    []Tag        // by key
	Dropped []DroppedTag // by key

	Stems       []string // all distinct stems, the rare ones too
	StemOf      []int32  // for each of Dataset.Spellings; -1 if it has no letter or digit
	TagOf       []int32  // for each of Stems; -1 if it is rare or dropped
	CommonStems int      // how many of Stems pass both thresholds
	KeptInVain  []string // entries of Rules.Keep that are absent or too rare
}

// Build applies rules to the tags of data.
func Build(data *dataset.Dataset, rules Rules) *Vocabulary {
	v := &Vocabulary{}
	byFilm := make(chan [][]dataset.Use, 1)
	go func() { byFilm <- bucket(data.Uses, len(data.Films), func(u dataset.Use) int32 { return u.Film }) }()
	v.stemSpellings(data.Spellings)
	byKey := map[string][]int32{}
	byStem := bucket(data.Uses, len(v.Stems), func(u dataset.Use) int32 { return v.StemOf[u.Spelling] })
	users, films := newTally(data.Users), newTally(len(data.Films))
	for stem, uses := range byStem {
		users.reset()
		films.reset()
		for _, use := range uses {
			users.add(use.User)
			films.add(use.Film)
		}
		if users.count >= rules.MinUsers && films.count >= rules.MinFilms {
			key := keyOf(v.Stems[stem])
			byKey[key] = append(byKey[key], int32(stem))
			v.CommonStems++
		}
	}

	toDrop := v.keysToDrop(data, rules, byKey)
	namesGenre := NamesGenre(data.Genre)
	v.TagOf = slices.Repeat([]int32{-1}, len(v.Stems))
	for _, key := range slices.Sorted(maps.Keys(byKey)) {
		tag := Tag{Key: key}
		spellings := map[int32]int{}
		films.reset()
		for _, stem := range byKey[key] {
			tag.Uses += len(byStem[stem])
			tag.NamesGenre = tag.NamesGenre || namesGenre(v.Stems[stem])
			for _, use := range byStem[stem] {
				films.add(use.Film)
				spellings[use.Spelling]++
			}
		}
		tag.Films, tag.Label = films.count, mostUsed(spellings, data.Spellings)
		if dropped, listed := toDrop[key]; listed {
			dropped.Tag = tag
			v.Dropped = append(v.Dropped, dropped)
			continue
		}
		for _, stem := range byKey[key] {
			v.TagOf[stem] = int32(len(v.Tags))
		}
		v.Tags = append(v.Tags, tag)
	}
	v.tagFilms(<-byFilm, namesGenre)
	return v
}

func (v *Vocabulary) stemSpellings(spellings []string) {
	stems := make([]string, len(spellings))
	parallel.ForWith(len(spellings), newStemmer, func(s stemmer, i int) { stems[i] = s.stem(spellings[i]) })
	numbers := map[string]int32{"": -1}
	v.StemOf = make([]int32, len(spellings))
	for i, stem := range stems {
		number, seen := numbers[stem]
		if !seen {
			number = int32(len(v.Stems))
			numbers[stem] = number
			v.Stems = append(v.Stems, stem)
		}
		v.StemOf[i] = number
	}
}

// tagFilms fills the rows of the matrix and leaves out the empty ones.
func (v *Vocabulary) tagFilms(byFilm [][]dataset.Use, namesGenre func(string) bool) {
	naming := make([]bool, len(v.Stems))
	for i, stem := range v.Stems {
		naming[i] = namesGenre(stem)
	}
	films := make([]Film, len(byFilm))
	type scratch struct {
		votes []uint64 // tag in the high half, user in the low
		tags  []FilmTag
	}
	parallel.ForWith(len(films), func() *scratch { return &scratch{} }, func(s *scratch, i int) {
		film := &films[i]
		s.votes, s.tags = s.votes[:0], s.tags[:0]
		for _, use := range byFilm[i] {
			stem := v.StemOf[use.Spelling]
			if stem < 0 {
				continue
			}
			film.CalledGenre = film.CalledGenre || naming[stem]
			if tag := v.TagOf[stem]; tag >= 0 {
				film.CalledGenre = film.CalledGenre || v.Tags[tag].NamesGenre
				s.votes = append(s.votes, uint64(tag)<<32|uint64(use.User))
			}
		}
		slices.Sort(s.votes)
		for _, vote := range slices.Compact(s.votes) {
			if tag := int32(vote >> 32); len(s.tags) == 0 || s.tags[len(s.tags)-1].Tag != tag {
				s.tags = append(s.tags, FilmTag{Tag: tag})
			}
			s.tags[len(s.tags)-1].Users++
		}
		film.Source, film.Tags = int32(i), slices.Clone(s.tags)
	})
	v.Films = slices.DeleteFunc(films, func(f Film) bool { return len(f.Tags) == 0 })
}

// mostUsed picks a label. A tie goes to the first in byte order, so the order of rows plays no part.
func mostUsed(uses map[int32]int, spellings []string) string {
	byLabel := map[string]int{}
	for spelling, n := range uses {
		byLabel[strings.Join(strings.Fields(lower(spellings[spelling])), " ")] += n
	}
	return slices.MinFunc(slices.Collect(maps.Keys(byLabel)), func(a, b string) int {
		return cmp.Or(cmp.Compare(byLabel[b], byLabel[a]), cmp.Compare(a, b))
	})
}
