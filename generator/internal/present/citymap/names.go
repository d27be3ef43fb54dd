package citymap

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const keptTerms = 8

// A Term is a group that marks a region.
type Term struct {
	Group  int32
	Label  string // the group's tag that is most common there
	weight float64
}

// nameByDistinctiveGroups names the regions of a map of films.
func (m *Map) nameByDistinctiveGroups(a *atlas.Atlas) {
	taken := map[string]bool{}
	for _, level := range [][]Region{m.Districts, m.Quarters} {
		for i := range level {
			level[i].Terms = m.distinctive(a, level[i].Markers)
		}
		name(level, taken, func(r *Region) string { return "around " + a.Films[m.Markers[r.Markers[0]].Item].Title })
	}
}

// distinctive ranks groups by p · ln(p / q), where p is the share of the markers'
// films that have the group and q that of the whole map's: common here, rare
// elsewhere. A group needs two films, as one is no theme.
func (m *Map) distinctive(a *atlas.Atlas, markers []int) []Term {
	withGroup, withTag := make([]int, len(a.Groups)), make([]int, len(a.Tags))
	for _, marker := range markers {
		f := &a.Films[m.Markers[marker].Item]
		for _, group := range f.Profile.Index {
			withGroup[group]++
		}
		for _, tag := range f.Tags {
			withTag[tag.Tag]++
		}
	}
	var terms []Term
	for group, films := range withGroup {
		g := &a.Groups[group]
		p, q := float64(films)/float64(len(markers)), float64(g.Members)/float64(len(m.Markers))
		if films >= 2 && p > q {
			tag := slices.MaxFunc(g.Tags, func(x, y int32) int { return withTag[x] - withTag[y] })
			terms = append(terms, Term{int32(group), a.Tags[tag].Label, p * math.Log(p/q)})
		}
	}
	slices.SortStableFunc(terms, func(x, y Term) int { return cmp.Compare(y.weight, x.weight) })
	return ranking.First(terms, keptTerms)
}

// nameByProminentGroups names the districts of a map of groups. It takes two,
// since one alone would read as that group's own label.
func (m *Map) nameByProminentGroups(a *atlas.Atlas) {
	name(m.Districts, map[string]bool{}, func(r *Region) string {
		var names []string
		for _, marker := range ranking.First(r.Markers, keptTerms) {
			names = append(names, a.Groups[m.Markers[marker].Item].Name)
		}
		return pair(names)
	})
}

// pair joins the first two names, preferring those of a length that suits a map.
func pair(names []string) string {
	if len(names) == 1 {
		return "around " + names[0]
	}
	apt := slices.DeleteFunc(slices.Clone(names), unwieldy)
	if len(apt) >= 2 {
		names = apt
	}
	return names[0] + " & " + names[1]
}

// unwieldy reports whether a name is too short or too long to read well on a map.
func unwieldy(name string) bool {
	const shortest, longest = 3, 16
	letters := utf8.RuneCountInString(name)
	return letters < shortest || letters > longest
}

// name gives each label to the region with the strongest claim to it. A region
// left with none is named after a landmark, and numbered if even that is taken.
func name(regions []Region, taken map[string]bool, landmark func(*Region) string) {
	type claim struct {
		Term
		region *Region
	}
	var claims []claim
	for i := range regions {
		for _, term := range regions[i].Terms {
			if unwieldy(term.Label) {
				term.weight /= 2
			}
			claims = append(claims, claim{term, &regions[i]})
		}
	}
	slices.SortStableFunc(claims, func(x, y claim) int { return cmp.Compare(y.weight, x.weight) })
	for _, c := range claims {
		if c.region.Name == "" && !taken[c.Label] {
			c.region.Name, taken[c.Label] = c.Label, true
		}
	}
	for i := range regions {
		if r := &regions[i]; r.Name == "" {
			r.Name = landmark(r)
			for n := 2; taken[r.Name]; n++ {
				r.Name = landmark(r) + " " + strconv.Itoa(n)
			}
			taken[r.Name] = true
		}
	}
}
