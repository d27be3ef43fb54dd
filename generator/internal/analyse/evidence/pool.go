package evidence

import (
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// A pool sorts the usable spellings of tags and keywords into traits.
//
// A tag is usable if the vocabulary kept it, if it names the genre, if it is
// also a keyword, or if it has more than one user and more than one film. Every
// keyword is usable. What the rules drop never is.
type pool struct {
	name   genreName
	traits []Trait
	keys   []string // for each trait
	terms  []term

	keywordTraits int // the traits that are keywords come first

	termOfTag, termOfKeyword []int32 // for each spelling; -1 if it is unusable

	termByText map[string]int32
	traitByKey map[traitKey]int32
	keptByKey  map[string]int32
	dropped    map[string]vocabulary.DroppedTag
}

// A term is a spelling as it is shown.
type term struct {
	text       string
	trait      int32
	namesGenre bool
}

// Testimony is kept apart from other spellings with its stems, as "musical" from "music".
type traitKey struct {
	key        string
	namesGenre bool
}

func newPool(in Input, sources Sources) *pool {
	// Growing the tables would take longer than filling them.
	size := min(len(in.Data.Spellings), 8*len(in.Vocabulary.Tags))
	if sources&Keywords != 0 {
		size += len(in.Keywords.Spellings)
	}
	p := &pool{
		traits: make([]Trait, 0, size), keys: make([]string, 0, size), terms: make([]term, 0, size),
		name: nameOf(in.Data.Genre), dropped: in.Vocabulary.DroppedKeys(in.Data, in.Rules),
		termByText: make(map[string]int32, size), traitByKey: make(map[traitKey]int32, size), keptByKey: map[string]int32{},
	}
	for i, tag := range in.Vocabulary.Tags {
		p.keptByKey[tag.Key] = int32(i)
	}
	if sources&Keywords != 0 {
		p.poolKeywords(in)
		p.keywordTraits = len(p.traits)
	}
	if sources&Tags != 0 {
		p.poolTags(in)
	}
	return p
}

func (p *pool) poolKeywords(in Input) {
	keyOf := vocabulary.Keyer()
	p.termOfKeyword = slices.Repeat([]int32{-1}, len(in.Keywords.Spellings))
	seen := make([]bool, len(in.Keywords.Spellings))
	for _, ofFilm := range in.Keywords.OfFilm {
		for _, i := range ofFilm {
			if !seen[i] {
				spelling := in.Keywords.Spellings[i]
				seen[i], p.termOfKeyword[i] = true, p.add(spelling, keyOf(spelling))
			}
		}
	}
}

func (p *pool) poolTags(in Input) {
	v := in.Vocabulary
	shared := sharedStems(in.Data.Uses, v)
	p.termOfTag = slices.Repeat([]int32{-1}, len(in.Data.Spellings))
	for i, spelling := range in.Data.Spellings {
		stem := v.StemOf[i]
		if stem < 0 {
			continue
		}
		if v.TagOf[stem] >= 0 || shared[stem] || p.keywordTraits > 0 && p.isKeyword(v.KeyOfStem(stem)) ||
			p.name.stanceOf(strings.ToLower(spelling)) == affirms {
			p.termOfTag[i] = p.add(spelling, v.KeyOfStem(stem))
		}
	}
}

func (p *pool) isKeyword(key string) bool {
	trait, pooled := p.traitByKey[traitKey{key: key}]
	return pooled && int(trait) < p.keywordTraits
}

// add returns the term of a spelling, or -1 if it is to be left out.
func (p *pool) add(spelling, key string) int32 {
	text := vocabulary.Plain(spelling)
	if at, seen := p.termByText[text]; seen {
		return at
	}
	stance := p.name.stanceOf(text)
	if _, dropped := p.dropped[key]; dropped || key == "" || stance == confuses {
		return -1
	}
	id := traitKey{key, stance == affirms}
	trait, seen := p.traitByKey[id]
	if !seen {
		tag, kept := p.keptByKey[key]
		if !kept {
			tag = -1
		}
		trait = int32(len(p.traits))
		p.traitByKey[id] = trait
		p.traits, p.keys = append(p.traits, Trait{Tag: tag, NamesGenre: id.namesGenre}), append(p.keys, key)
	}
	p.termByText[text] = int32(len(p.terms))
	p.terms = append(p.terms, term{text, trait, id.namesGenre})
	return int32(len(p.terms) - 1)
}

// sharedStems says of each stem whether it has more than one user and more than one film.
func sharedStems(uses []dataset.Use, v *vocabulary.Vocabulary) []bool {
	type spread struct {
		user, film                 int32 // of the first use
		seen, manyUsers, manyFilms bool
	}
	spreads, shared := make([]spread, len(v.Stems)), make([]bool, len(v.Stems))
	for _, use := range uses {
		stem := v.StemOf[use.Spelling]
		if stem < 0 {
			continue
		}
		s := &spreads[stem]
		if !s.seen {
			s.user, s.film, s.seen = use.User, use.Film, true
		}
		s.manyUsers, s.manyFilms = s.manyUsers || use.User != s.user, s.manyFilms || use.Film != s.film
	}
	for stem, s := range spreads {
		shared[stem] = s.manyUsers && s.manyFilms
	}
	return shared
}
