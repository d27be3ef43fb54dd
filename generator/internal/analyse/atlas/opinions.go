package atlas

import (
	"math"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
)

// HighScore is the score from which a film counts as of the genre by its score alone.
const HighScore = 50

// WholeScore is the score as pages show it. It is rounded down, so that what
// reads as HighScore is high.
func (f *Film) WholeScore() int { return int(math.Floor(f.Score)) }

// RuleAccepts applies one of the earlier rules. Like the paper's own, it needs enough tags.
func (a *Atlas) RuleAccepts(rule classify.Rule, f *Film) bool {
	return a.WellSeen(f) && rule.Accepts(&f.Match, a.Theta)
}

// Discoveries are the films that score high though nobody labelled or tagged
// them with the genre, the highest first. Each has enough tags for a verdict.
func (a *Atlas) Discoveries() []int32 {
	var found []int32
	for _, film := range a.ByScore {
		f := &a.Films[film]
		if f.Score < HighScore {
			break
		}
		if f.Judged() && !f.CalledGenre {
			found = append(found, film)
		}
	}
	return found
}
