package era

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const shiftedGroups = 8

// released is for users' copies of the first era.html, whose words are of the paper's films.
// Its parts are methods, so that other builds do not pay for them.
type released struct {
	k       *page.Kit
	names   [2]string
	periods [2]*atlas.Period
	decade  bool
}

type shiftList struct {
	Title  string
	Shifts []shift
}

// A shift is a group's share in the first period and in the second.
type shift struct {
	page.Link
	From, To           string
	FromWidth, ToWidth int
}

func (r released) Decades() []page.Bar { return decadeColumns(r.k, r.k.Members) }

func (r released) Shifts() [2]shiftList {
	if len(r.periods[0].Films) == 0 || len(r.periods[1].Films) == 0 {
		return [2]shiftList{}
	}
	rose, fell := "What rose", "What fell"
	if r.decade {
		rose, fell = "More common then", "Less common then"
	}
	return [2]shiftList{shifts(r.k, rose, 1, r.periods), shifts(r.k, fell, 0, r.periods)}
}

func (r released) Typical() []filmList {
	k, before, after := r.k, r.periods[0].Films, r.periods[1].Films
	if r.decade {
		return slices.Concat(listOf(k, "Most typical", k.Typical(after)), listOf(k, "Highest scores", k.Ranked(after)))
	}
	return slices.Concat(listOf(k, r.names[0], k.Typical(before)), listOf(k, r.names[1], k.Typical(after)))
}

func (r released) Countries() []countryRow {
	periods := [][]int32{r.periods[0].Films, r.periods[1].Films}
	if r.decade {
		periods = periods[1:]
	}
	return countryRows(r.k, r.k.Ranked, periods...)
}

// shifts lists the groups that most mark out one of the two periods.
func shifts(k *page.Kit, title string, side int, periods [2]*atlas.Period) shiftList {
	list := shiftList{Title: title}
	// Both lists of a page take their scale from the most common group, so that they compare.
	most := 0.0
	for group := range int32(len(k.Groups)) {
		most = max(most, periods[0].Share(group), periods[1].Share(group))
	}
	for _, group := range ranking.First(periods[side].Marks(periods[1-side]), shiftedGroups) {
		from, to := periods[0].Share(group), periods[1].Share(group)
		list.Shifts = append(list.Shifts, shift{k.GroupLink(address.Up, group), phrase.Percent(from), phrase.Percent(to), page.Width(from, most), page.Width(to, most)})
	}
	return list
}
