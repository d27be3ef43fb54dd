package vocabulary

import (
	"cmp"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

const (
	listedReason = "On this build’s list of tags to drop."
	personReason = "The name of a person whom IMDb knows for a film with this tag."
)

// keysToDrop says why each key is to be dropped, and notes the entries of Keep that rescue nothing.
func (v *Vocabulary) keysToDrop(data *dataset.Dataset, rules Rules, common map[string][]int32) map[string]DroppedTag {
	reasons := map[string]DroppedTag{}
	for _, spelling := range namesWithEvidence(data, rules.People) {
		reasons[keyOf(v.Stems[v.StemOf[spelling]])] = DroppedTag{Reason: personReason, IsName: true}
	}
	s := newStemmer()
	for i, entry := range slices.Concat(rules.Names, rules.Drop) {
		reasons[keyOf(s.stem(entry.Tag))] = DroppedTag{Reason: cmp.Or(entry.Reason, listedReason), IsName: i < len(rules.Names)}
	}
	for _, entry := range rules.Keep {
		key := keyOf(s.stem(entry.Tag))
		delete(reasons, key)
		if common[key] == nil {
			v.KeptInVain = append(v.KeptInVain, entry.Tag)
		}
	}
	return reasons
}

// plainName is a name without case or punctuation. It is not stemmed: John Waters is no "john water".
func plainName(name string) string { return strings.Join(words(name), " ") }

// Spelled returns a test of whether somebody typed a name as a tag.
func Spelled(spellings []string) func(name string) bool {
	typed := make(map[string]bool, len(spellings))
	for _, spelling := range spellings {
		typed[plainName(spelling)] = true
	}
	delete(typed, "")
	return func(name string) bool { return typed[plainName(name)] }
}

// namesWithEvidence returns the spellings that are a person's name and stand on
// a film that this person is known for. Somebody is called almost anything, so
// the name alone proves nothing, and a name of one word needs two such films.
func namesWithEvidence(data *dataset.Dataset, people []dataset.Person) []int32 {
	if len(people) == 0 {
		return nil
	}
	namesakes := map[string][]int{}
	for i, person := range people {
		if name := plainName(person.Name); name != "" {
			namesakes[name] = append(namesakes[name], i)
		}
	}
	candidates := make([][]int, len(data.Spellings))
	for i, spelling := range data.Spellings {
		candidates[i] = namesakes[plainName(spelling)]
	}
	var spellings []int32
	evidence := make([][]int32, len(people))
	for _, use := range data.Uses {
		for _, i := range candidates[use.Spelling] {
			if !slices.Contains(people[i].KnownFor, use.Film) || slices.Contains(evidence[i], use.Film) {
				continue
			}
			evidence[i] = append(evidence[i], use.Film)
			if len(evidence[i]) >= 2 || len(words(people[i].Name)) >= 2 {
				spellings = append(spellings, use.Spelling)
			}
		}
	}
	return spellings
}
