package evidence

import (
	"cmp"
	"slices"
)

const (
	// A word counts for a film if one of its reviews in this many uses it, and at least two.
	tellingWord = 5
	// A word means its trait if one in this many of the films that it counts for has the trait.
	// "Murder" does, but "saw" and "set" do not.
	trustyWord = 10
)

// takeReviews keeps the words that spell a fit trait, are no name, and mean that trait.
func (e *Evidence) takeReviews(p *pool) {
	set := e.in.Reviews
	traitOf := slices.Repeat([]int32{-1}, len(set.Words))
	for i, text := range set.Words {
		isName := i < len(set.Capitalised) && set.Capitalised[i] > 0.5
		if term, seen := p.termByText[text]; seen && !isName && !e.Traits[p.terms[term].trait].Unfit {
			traitOf[i] = p.terms[term].trait
		}
	}
	counted, confirmed := map[string]int{}, map[string]int{}
	for i, reviewed := range set.OfFilm {
		f := &e.Films[i]
		f.Reviews, f.Testimony.Reviewers = int(reviewed.Reviews), int(reviewed.Testimony)
		least := max(2, (reviewed.Reviews+tellingWord-1)/tellingWord)
		for _, w := range reviewed.Words {
			if w.Reviews < least || traitOf[w.Word] < 0 {
				continue
			}
			word := Mention{traitOf[w.Word], w.Reviews, set.Words[w.Word]}
			f.Words = append(f.Words, word)
			counted[word.Spelling]++
			if _, has := f.mention(word.Trait); has {
				confirmed[word.Spelling]++
			}
		}
	}
	for i := range e.Films {
		words := slices.DeleteFunc(e.Films[i].Words, func(w Mention) bool {
			return confirmed[w.Spelling] < 2 || confirmed[w.Spelling]*trustyWord < counted[w.Spelling]
		})
		// Of "murder" and "murders", the commoner stands for both.
		slices.SortStableFunc(words, func(a, b Mention) int { return int(cmp.Or(a.Trait-b.Trait, b.Votes-a.Votes)) })
		e.Films[i].Words = slices.CompactFunc(words, func(a, b Mention) bool { return a.Trait == b.Trait })
	}
}
