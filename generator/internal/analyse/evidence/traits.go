package evidence

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// describeTraits counts, labels and vets the traits of the counted ballots.
func (e *Evidence) describeTraits(p *pool, tags, keywords *box) {
	latest := slices.Repeat([]int32{-1}, len(e.Traits)) // the last film that was counted
	given := make([]int32, len(p.terms))
	for film := range e.Films {
		for _, box := range [...]*box{tags, keywords} {
			for _, b := range box.of(film) {
				given[b.term]++
				if trait := p.terms[b.term].trait; latest[trait] != int32(film) {
					latest[trait] = int32(film)
					e.Traits[trait].Films++
				}
			}
		}
	}
	most := slices.Repeat([]int32{-1}, len(e.Traits))
	for i, term := range p.terms {
		if t := &e.Traits[term.trait]; given[i] > most[term.trait] || given[i] == most[term.trait] && term.text < t.Label {
			t.Label, most[term.trait] = term.text, given[i]
		}
	}
	vetter := newVetter(e.Data)
	for i := range e.Traits {
		t, isKeyword := &e.Traits[i], i < p.keywordTraits
		common := isCommon(t, isKeyword)
		t.Unfit, t.Rare = !common || !vetter.fit(t, p.keys[i], isKeyword), !common && t.Films > 1 && !t.NamesGenre
	}
}

// takeMentions gives each film its counted ballots, in order, and the testimony among them.
func (e *Evidence) takeMentions(p *pool, tags, keywords *box) {
	byRank := slices.Clone(p.terms)
	slices.SortFunc(byRank, func(a, b term) int {
		if x, y := e.Traits[a.trait].Films, e.Traits[b.trait].Films; x != y {
			return cmp.Compare(y, x)
		}
		return strings.Compare(a.text, b.text)
	})
	rank := make([]uint64, len(byRank))
	for i, term := range byRank {
		rank[p.termByText[term.text]] = uint64(i)
	}
	parallel.ForWith(len(e.Films), func() *[]uint64 { return new([]uint64) }, func(scratch *[]uint64, film int) {
		mentions := func(ballots []ballot) []Mention {
			order := (*scratch)[:0] // integers sort several times faster than mentions
			for _, b := range ballots {
				order = append(order, uint64(math.MaxInt32-b.votes)<<32|rank[b.term])
			}
			slices.Sort(order)
			*scratch = order
			mentions := slices.Grow([]Mention(nil), len(order))
			for _, key := range order {
				term := &byRank[uint32(key)]
				mentions = append(mentions, Mention{term.trait, math.MaxInt32 - int32(key>>32), term.text})
			}
			return mentions
		}
		f := &e.Films[film]
		f.Tags, f.Keywords = mentions(tags.of(film)), mentions(keywords.of(film))
		if f.Testimony.Votes > 0 {
			f.Testimony.Spelling = f.Tags[slices.IndexFunc(f.Tags, func(m Mention) bool { return e.Traits[m.Trait].NamesGenre })].Spelling
		}
		for _, m := range f.Keywords {
			if e.Traits[m.Trait].NamesGenre {
				f.Testimony.Keywords = append(f.Testimony.Keywords, m.Spelling)
			}
		}
	})
}
