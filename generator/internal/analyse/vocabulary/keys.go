package vocabulary

import (
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// Words splits a tag into its lower-case runs of letters and digits.
func Words(tag string) []string { return words(tag) }

// Plain is a spelling as it is shown: in lower case, with single spaces.
func Plain(spelling string) string { return strings.Join(strings.Fields(lower(spelling)), " ") }

// Keyer returns a Key that is quicker on many tags, for use by one goroutine.
func Keyer() func(tag string) string {
	s := newStemmer()
	return func(tag string) string { return keyOf(s.stem(tag)) }
}

// KeyOfStem returns the key of one of Stems.
func (v *Vocabulary) KeyOfStem(stem int32) string { return keyOf(v.Stems[stem]) }

// DroppedKeys returns every key that the rules of v drop, the rare ones too.
func (v *Vocabulary) DroppedKeys(data *dataset.Dataset, rules Rules) map[string]DroppedTag {
	return (&Vocabulary{Stems: v.Stems, StemOf: v.StemOf}).keysToDrop(data, rules, nil)
}
