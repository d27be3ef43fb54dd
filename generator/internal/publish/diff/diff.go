// Package diff compares the exports of two builds.
package diff

import (
	"cmp"
	"maps"
	"slices"
)

// An InputChange is a file that only one build read, or that the two read with
// different contents. The side that lacks it is zero.
type InputChange struct{ Old, New Input }

// Role is what the file served as.
func (c InputChange) Role() string { return cmp.Or(c.New.Role, c.Old.Role) }

// Inputs lists the files that differ, by role. A new name alone is no difference.
func Inputs(before, after []Input) []InputChange {
	before, after = slices.Clone(before), slices.Clone(after)
	var changes []InputChange
	// Several files can share a role, so the surest pairs are made first.
	for _, paired := range []func(a, b Input) bool{
		func(a, b Input) bool { return a.SHA256 == b.SHA256 },
		func(a, b Input) bool { return a.Name == b.Name },
		func(_, _ Input) bool { return true },
	} {
		after = slices.DeleteFunc(after, func(b Input) bool {
			i := slices.IndexFunc(before, func(a Input) bool { return a.Role == b.Role && paired(a, b) })
			if i < 0 {
				return false
			}
			if before[i].SHA256 != b.SHA256 {
				changes = append(changes, InputChange{before[i], b})
			}
			before = slices.Delete(before, i, i+1)
			return true
		})
	}
	for _, in := range before {
		changes = append(changes, InputChange{Old: in})
	}
	for _, in := range after {
		changes = append(changes, InputChange{New: in})
	}
	slices.SortStableFunc(changes, func(a, b InputChange) int { return cmp.Compare(a.Role(), b.Role()) })
	return changes
}

// A SettingChange holds a setting's two values, or "" where a build does not record it.
type SettingChange struct{ Name, Old, New string }

// Settings lists the settings that differ, by name.
func Settings(before, after map[string]string) []SettingChange {
	all := map[string]string{}
	maps.Copy(all, before)
	maps.Copy(all, after)
	var changes []SettingChange
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if before[name] != after[name] {
			changes = append(changes, SettingChange{name, before[name], after[name]})
		}
	}
	return changes
}

// A Move is the films that went from one verdict to another. From is "" for
// those that entered the table, and To for those that left it.
type Move struct {
	From, To string
	Films    []Film // by falling score, as the later build has them if it does
}

// Listed is the paper's status for a film on its list.
const Listed = "noirish"

// verdicts are the answers and the paper's statuses, each from the most noir down.
var verdicts = []string{"canon", "yes", "maybe", "no", "unknown", "core", Listed, "noise", "rejected", "too-few-tags", ""}

// Moves lists how films changed, those to or from the most noir verdict first.
func Moves(before, after Table) []Move {
	films := map[[2]string][]Film{}
	for id, film := range after {
		if key := [2]string{before[id].Verdict, film.Verdict}; key[0] != key[1] {
			films[key] = append(films[key], film)
		}
	}
	for id, film := range before {
		if _, stays := after[id]; !stays {
			key := [2]string{film.Verdict, ""}
			films[key] = append(films[key], film)
		}
	}
	var moves []Move
	for key, moved := range films {
		slices.SortFunc(moved, func(a, b Film) int { return cmp.Or(cmp.Compare(b.Score, a.Score), cmp.Compare(a.ID, b.ID)) })
		moves = append(moves, Move{key[0], key[1], moved})
	}
	slices.SortFunc(moves, func(a, b Move) int {
		return cmp.Or(
			cmp.Compare(min(rank(a.From), rank(a.To)), min(rank(b.From), rank(b.To))),
			cmp.Compare(rank(a.To), rank(b.To)), cmp.Compare(rank(a.From), rank(b.From)),
		)
	})
	return moves
}

func rank(verdict string) int { return slices.Index(verdicts, verdict) }

// Count returns the number of films with a verdict.
func (t Table) Count(verdict string) (n int) {
	for _, film := range t {
		if film.Verdict == verdict {
			n++
		}
	}
	return n
}
