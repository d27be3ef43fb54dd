package evidence

import (
	"cmp"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/keywords"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// A ballot is one user's use of a term on a film. Once a film's ballots are
// counted, one for each trait takes their place, with the commonest term and the
// number of users.
type ballot struct{ term, user, votes int32 }

// A box holds the ballots of every film in one array.
type box struct {
	ballots      []ballot
	starts, ends []int32 // for each film
}

func newBox(films int) *box {
	return &box{starts: make([]int32, films), ends: make([]int32, films)}
}

func (b *box) of(film int) []ballot { return b.ballots[b.starts[film]:b.ends[film]] }

// countTags also gives each film the number of users who name the genre.
func (p *pool) countTags(uses []dataset.Use, films []Film) *box {
	b := newBox(len(films))
	for _, use := range uses {
		if p.termOfTag[use.Spelling] >= 0 {
			b.ends[use.Film]++
		}
	}
	total := int32(0)
	for film, size := range b.ends {
		b.starts[film], b.ends[film], total = total, total, total+size
	}
	b.ballots = make([]ballot, total)
	for _, use := range uses {
		if term := p.termOfTag[use.Spelling]; term >= 0 {
			b.ballots[b.ends[use.Film]] = ballot{term: term, user: use.User}
			b.ends[use.Film]++
		}
	}
	parallel.ForWith(len(films), p.counter, func(c *counter, film int) { films[film].Testimony.Votes = c.count(b, film) })
	return b
}

// countKeywords takes a film's keywords for the ballots of one user.
func (p *pool) countKeywords(set *keywords.Set) *box {
	b, c := newBox(len(set.OfFilm)), p.counter()
	for film, spellings := range set.OfFilm {
		b.starts[film] = int32(len(b.ballots))
		for _, spelling := range spellings {
			if term := p.termOfKeyword[spelling]; term >= 0 {
				b.ballots = append(b.ballots, ballot{term: term})
			}
		}
		b.ends[film] = int32(len(b.ballots))
		c.count(b, film)
	}
	return b
}

// A counter is one goroutine's scratch space.
type counter struct {
	*pool
	uses    []int32 // by term
	place   []int32 // by trait: in counted, from 1
	counted []ballot
}

func (p *pool) counter() *counter {
	return &counter{pool: p, uses: make([]int32, len(p.terms)), place: make([]int32, len(p.traits))}
}

// count leaves a film one ballot for each trait, and returns how many users named the genre.
func (c *counter) count(box *box, film int) (witnesses int) {
	ballots := box.of(film)
	slices.SortFunc(ballots, func(a, b ballot) int { return int(a.user - b.user) })
	c.counted = c.counted[:0]
	lastWitness := int32(-1)
	for _, b := range ballots {
		term := &c.terms[b.term]
		if c.place[term.trait] == 0 {
			c.counted = append(c.counted, ballot{term: b.term, user: -1})
			c.place[term.trait] = int32(len(c.counted))
		}
		sum := &c.counted[c.place[term.trait]-1]
		if sum.user != b.user {
			sum.user = b.user
			sum.votes++
		}
		c.uses[b.term]++
		if b.term != sum.term && cmp.Or(int(c.uses[sum.term]-c.uses[b.term]), cmp.Compare(term.text, c.terms[sum.term].text)) < 0 {
			sum.term = b.term
		}
		if term.namesGenre && b.user != lastWitness {
			lastWitness = b.user
			witnesses++
		}
	}
	for _, b := range ballots {
		c.uses[b.term], c.place[c.terms[b.term].trait] = 0, 0
	}
	box.ends[film] = box.starts[film] + int32(copy(ballots, c.counted))
	return witnesses
}
