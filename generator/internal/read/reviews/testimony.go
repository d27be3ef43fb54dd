package reviews

import (
	"slices"
	"strings"
)

// How many words are searched, back from the name of a genre.
const (
	determinerWithin = 4
	negatorWithin    = 8
)

// An ngram is a run of words, by their numbers in a lexicon.
type ngram []int32

// A witness tells whether a review calls its film one of a genre.
type witness struct {
	lexicon                                            *lexicon
	names, nouns, modifiers, notAfter, notBefore       []ngram
	filmWords, determiners, linkWords, negators, hedge []ngram
	afterthoughts                                      []ngram
	lastOpener                                         int32 // no word of a higher number is part of a name
}

// newWitness needs a new lexicon, so that the genre's words get the lowest numbers.
func newWitness(genre string, l *lexicon) *witness {
	phrases := func(list string) (all []ngram) {
		for text := range strings.SplitSeq(list, ",") {
			var p ngram
			for word := range strings.FieldsSeq(text) {
				p = append(p, l.number([]byte(word)))
			}
			if p != nil {
				all = append(all, p)
			}
		}
		return all
	}
	u := usages[genre]
	w := &witness{lexicon: l, names: phrases(u.names), nouns: phrases(u.nouns), modifiers: phrases(u.modifiers)}
	w.lastOpener = int32(len(l.words) - 1)
	w.notAfter, w.notBefore = phrases(u.notAfter), phrases(u.notBefore)
	w.filmWords, w.determiners, w.linkWords = phrases(filmWords), phrases(determiners), phrases(linkWords)
	w.negators, w.hedge = phrases(negators), phrases(hedges)
	w.afterthoughts = phrases("it is not, it isn't, it ain't, it not, this is not, this isn't, this ain't")
	return w
}

// testifies reports whether a text names the genre at least once without denying it.
func (w *witness) testifies(text []token) bool {
	for i, t := range text {
		if t.word <= w.lastOpener && t.word != noWord && w.namesAt(text, i) {
			return true
		}
	}
	return false
}

func (w *witness) namesAt(text []token, i int) bool {
	before, rest := text[:i], text[i:]
	length := opening(rest, w.names)
	if length == 0 {
		noun := opening(rest, w.nouns)
		if length = max(noun, opening(rest, w.modifiers)); length == 0 {
			return false
		}
		if after := rest[length:]; !continuesWith(after, w.filmWords) && (noun == 0 || !w.isNoun(before, rest[0], after)) {
			return false
		}
	}
	after := rest[length:]
	if rest[0].gap < pause && endsWith(before, w.notAfter) || continuesWith(after, w.notBefore) {
		return false
	}
	return !w.isDenied(text, i) && !w.isTakenBack(after)
}

// isNoun reports whether a word ends a phrase such as "a fine old western".
func (w *witness) isNoun(before []token, word token, after []token) bool {
	if len(after) > 0 && after[0].gap < pause && (after[0].gap == hyphen || !continuesWith(after, w.linkWords)) {
		return false
	}
	for n, last := 0, word; n < determinerWithin && len(before) > 0 && last.gap < stop; n++ {
		if endsWith(before, w.determiners) {
			return true
		}
		if endsWith(before, w.linkWords) {
			break
		}
		before, last = before[:len(before)-1], before[len(before)-1]
	}
	return false
}

// isDenied reports whether only hedges part the word at i from a negator in its clause.
func (w *witness) isDenied(text []token, i int) bool {
	for from := i; i > 0 && from-i < negatorWithin && text[i].gap < pause; i-- {
		if endsWith(text[:i], w.negators) || strings.HasSuffix(w.lexicon.words[text[i-1].word], "n't") {
			return true
		}
		if !endsWith(text[:i], w.hedge) {
			break
		}
	}
	return false
}

// isTakenBack reports whether the clause ends as "film noir it is not" does.
func (w *witness) isTakenBack(after []token) bool {
	n := opening(after, w.afterthoughts)
	return n > 0 && after[0].gap < stop && (n == len(after) || after[n].gap >= pause)
}

// opening returns the length of the first of the phrases that text starts with, or 0.
func opening(text []token, phrases []ngram) int {
	for _, p := range phrases {
		if len(p) <= len(text) && p.is(text[:len(p)]) {
			return len(p)
		}
	}
	return 0
}

func continuesWith(after []token, phrases []ngram) bool {
	return opening(after, phrases) > 0 && after[0].gap < pause
}

func endsWith(text []token, phrases []ngram) bool {
	return slices.ContainsFunc(phrases, func(p ngram) bool { return len(p) <= len(text) && p.is(text[len(text)-len(p):]) })
}

func (p ngram) is(text []token) bool {
	for i, word := range p {
		if text[i].word != word || i > 0 && text[i].gap >= pause {
			return false
		}
	}
	return true
}
