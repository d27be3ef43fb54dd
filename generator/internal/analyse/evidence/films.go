package evidence

import (
	"cmp"
	"maps"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// A ballot packs one use of a term: the user in the high half, the term in the low.
type ballot uint64

func (b ballot) user() int32 { return int32(b >> 32) }
func (b ballot) term() int32 { return int32(uint32(b)) }

// A tally follows one trait through one film's ballots.
type tally struct {
	place          int32 // in mentions, from 1; 0 before the first ballot
	lastUser, term int32 // term is the most used so far
}

// A counter turns one film's ballots into mentions.
type counter struct {
	pool     *pool
	uses     []int32 // by term
	tallies  []tally // by trait
	mentions []Mention
}

func (p *pool) counter() *counter {
	return &counter{
		pool: p, uses: make([]int32, len(p.terms)),
		tallies: make([]tally, len(p.traits)),
	}
}

// count also returns how many users named the genre. It reorders ballots.
func (c *counter) count(ballots []ballot) (mentions []Mention, witnesses int) {
	terms := c.pool.terms
	slices.Sort(ballots)
	c.mentions = c.mentions[:0]
	lastWitness := int32(-1)
	for _, b := range ballots {
		at, trait := b.term(), terms[b.term()].trait
		s := &c.tallies[trait]
		if s.place == 0 {
			c.mentions = append(c.mentions, Mention{Trait: trait})
			s.place, s.lastUser, s.term = int32(len(c.mentions)), -1, at
		}
		if s.lastUser != b.user() {
			s.lastUser = b.user()
			c.mentions[s.place-1].Votes++
		}
		c.uses[at]++
		if at != s.term && cmp.Or(cmp.Compare(c.uses[s.term], c.uses[at]), cmp.Compare(terms[at].text, terms[s.term].text)) < 0 {
			s.term = at
		}
		if c.pool.traits[trait].NamesGenre && b.user() != lastWitness {
			lastWitness = b.user()
			witnesses++
		}
	}
	for _, b := range ballots {
		c.uses[b.term()] = 0
	}
	for i := range c.mentions {
		s := &c.tallies[c.mentions[i].Trait]
		c.mentions[i].Spelling, s.place = terms[s.term].text, 0
	}
	return append([]Mention(nil), c.mentions...), witnesses
}

func (e *Evidence) takeTags(p *pool) {
	starts := make([]int, len(e.Films)+1)
	for _, use := range e.Data.Uses {
		if p.termOfTag[use.Spelling] >= 0 {
			starts[use.Film]++
		}
	}
	for film := range e.Films {
		starts[film+1] += starts[film]
	}
	ballots := make([]ballot, starts[len(e.Films)])
	for _, use := range e.Data.Uses {
		if term := p.termOfTag[use.Spelling]; term >= 0 {
			starts[use.Film]--
			ballots[starts[use.Film]] = ballot(use.User)<<32 | ballot(term)
		}
	}
	parallel.ForWith(len(e.Films), p.counter, func(c *counter, film int) {
		f := &e.Films[film]
		f.Tags, f.Testimony.Votes = c.count(ballots[starts[film]:starts[film+1]])
	})
}

func (e *Evidence) takeKeywords(p *pool) {
	c := p.counter()
	var ballots []ballot
	for film, spellings := range e.in.Keywords.OfFilm {
		ballots = ballots[:0]
		for _, spelling := range spellings {
			if term := p.termOfKeyword[spelling]; term >= 0 {
				ballots = append(ballots, ballot(term))
			}
		}
		e.Films[film].Keywords, _ = c.count(ballots)
	}
}

// takeGenres adds a trait for each of the films' own genres but the sought one.
func (e *Evidence) takeGenres() {
	films := map[string]int{}
	for i := range e.Data.Films {
		for _, genre := range e.Data.Films[i].Genres {
			films[genre]++
		}
	}
	traitOf := map[string]int32{}
	for _, genre := range slices.Sorted(maps.Keys(films)) {
		if sought, _ := dataset.ParseGenre(genre); sought != e.Data.Genre {
			traitOf[genre] = int32(len(e.Traits))
			e.Traits = append(e.Traits, Trait{Label: genre, Films: films[genre], Tag: -1, IsGenre: true, Unfit: true})
		}
	}
	for i := range e.Films {
		f := &e.Films[i]
		for _, genre := range e.Data.Films[i].Genres {
			if trait, other := traitOf[genre]; other {
				f.Genres = append(f.Genres, trait)
			} else if e.Data.LabelledByIMDb {
				f.Testimony.Genre = genre
			}
		}
	}
}
