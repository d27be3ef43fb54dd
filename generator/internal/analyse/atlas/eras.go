package atlas

import (
	"maps"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// eraTable is the length of each of the paper's tables.
const eraTable = 5

// A Period is the core and noirish films of some years. A film with no year is in none.
type Period struct {
	Films     []int32
	Frequency []int // for each group, the sum of λ
	With      []int // for each group, the films that have it
}

// Period gathers the films whose year is within it.
func (a *Atlas) Period(within func(year int) bool) *Period {
	p := &Period{Frequency: make([]int, len(a.Groups)), With: make([]int, len(a.Groups))}
	for _, film := range a.Members {
		f := &a.Films[film]
		if f.Year == 0 || !within(f.Year) {
			continue
		}
		p.Films = append(p.Films, film)
		for k, group := range f.Profile.Index {
			p.Frequency[group] += int(f.Profile.Count[k])
			p.With[group]++
		}
	}
	return p
}

// Share is the part of the period's films that have the group.
func (p *Period) Share(group int32) float64 { return share(p.With[group], len(p.Films)) }

// Ranking lists the groups that occur in the period, the most frequent first.
func (p *Period) Ranking() []int32 {
	order := ranking.Descending(len(p.Frequency), func(g int32) float64 { return float64(p.Frequency[g]) })
	return slices.DeleteFunc(order, func(g int32) bool { return p.Frequency[g] == 0 })
}

// Tables gives the most frequent groups of p, those of other, and those of p that other never has.
func (p *Period) Tables(other *Period) (own, others, only []int32) {
	only = slices.DeleteFunc(p.Ranking(), func(g int32) bool { return other.Frequency[g] > 0 })
	return ranking.First(p.Ranking(), eraTable), ranking.First(other.Ranking(), eraTable), ranking.First(only, eraTable)
}

// Marks lists the groups that are more common in p than in other, the surest
// first. A group needs two of the period's films: one is no trend.
func (p *Period) Marks(other *Period) []int32 {
	lead := func(g int32) float64 { return contrast(p.With[g], len(p.Films), other.With[g], len(other.Films)) }
	return slices.DeleteFunc(ranking.Descending(len(p.With), lead), func(g int32) bool { return p.With[g] < 2 || lead(g) <= 0 })
}

// Typical orders films by their closeness to the mean of their own profiles.
func (a *Atlas) Typical(films []int32) []int32 {
	centre := make([]float64, len(a.Groups))
	for _, film := range films {
		a.Films[film].Profile.AddTo(centre)
	}
	closeness := make([]float64, len(films))
	for i, film := range films {
		closeness[i] = a.Films[film].Profile.Dot(centre)
	}
	order := ranking.Descending(len(films), func(i int32) float64 { return closeness[i] })
	for place, i := range order {
		order[place] = films[i]
	}
	return order
}

// Eras is the outcome of the method's last step: the paper's three tables.
type Eras struct {
	Before, After                  *Period
	TopBefore, TopAfter, OnlyAfter []int32 // groups
}

// Eras compares the films before the split year with those from it on.
func (a *Atlas) Eras(split int) Eras {
	e := Eras{
		Before: a.Period(func(year int) bool { return year < split }),
		After:  a.Period(func(year int) bool { return year >= split }),
	}
	e.TopAfter, e.TopBefore, e.OnlyAfter = e.After.Tables(e.Before)
	return e
}

// Decade is the first year of a year's decade.
func Decade(year int) int { return year - year%10 }

// Decades lists the decades that have an accepted film, or a core or noirish one.
func (a *Atlas) Decades() []int {
	seen := map[int]bool{}
	for _, film := range slices.Concat(a.Accepted, a.Members) {
		if year := a.Films[film].Year; year != 0 {
			seen[Decade(year)] = true
		}
	}
	return slices.Sorted(maps.Keys(seen))
}
