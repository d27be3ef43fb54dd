package textfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// namedSkips is how many rows are named for each reason.
const namedSkips = 3

// skipped counts the rows that were left out, by reason.
type skipped struct {
	total   int
	reasons []skipReason
}

type skipReason struct {
	why   string
	count int
	named []string
}

func (s *skipped) add(why string, number int, text []byte) {
	s.total++
	i := slices.IndexFunc(s.reasons, func(r skipReason) bool { return r.why == why })
	if i < 0 {
		i, s.reasons = len(s.reasons), append(s.reasons, skipReason{why: why})
	}
	r := &s.reasons[i]
	if r.count++; r.count <= namedSkips {
		r.named = append(r.named, fmt.Sprintf("line %d %.60q", number, text))
	}
}

func (s *skipped) warnings(name string) (warnings []string) {
	for _, r := range s.reasons {
		warning := fmt.Sprintf("%s: skipped %s %s: %s", name, phrase.Count(r.count, "row"), r.why, strings.Join(r.named, ", "))
		if r.count > namedSkips {
			warning += " and more"
		}
		warnings = append(warnings, warning)
	}
	return warnings
}
