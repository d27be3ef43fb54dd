// Package era makes the pages that compare periods: the two eras, and each decade against the rest.
package era

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	chartedGroups  = 7 // of each period
	shiftedGroups  = 8
	typicalFilms   = 8
	discoveryCards = 3
)

// An eraView compares two periods: those around the split year, or all other decades with one.
type eraView struct {
	Kicker, Title, Lead string
	Self                string // the link to this page
	Decades             []page.Bar
	Onward              []page.Link
	Periods             [2]string

	Tables        []eraTable
	Standings     []standingRow
	Shares, Ranks json.RawMessage
	Shifts        [2]shiftList
	Typical       []filmList
	Discoveries   []page.Card

	CountryColumns []string
	Countries      []countryRow
}

type eraTable struct {
	Title string
	Rows  []eraRow
}

type eraRow struct {
	page.GroupRow
	Frequency string
}

type standingRow struct {
	page.Link
	Share, Rank [2]string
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

type filmList struct {
	Title   string
	Entries []page.Entry
}

type countryRow struct {
	page.Link
	Counts []string
	Width  int
	Best   page.Link
}

// Jobs writes the page of the eras, and one for each decade.
func Jobs(k *page.Kit) []page.Job {
	jobs := page.One(k, address.EraIndex, writeIndex)
	for _, decade := range k.Decades() {
		jobs = append(jobs, page.Job{Path: address.Decade(decade), Run: func(w *page.Writer) error { return writeDecade(k, w, decade) }})
	}
	return jobs
}

func writeIndex(k *page.Kit, w *page.Writer) error {
	eras, year := k.Eras(k.Settings.SplitYear), strconv.Itoa(k.Settings.SplitYear)
	view := &eraView{Kicker: "The eras", Title: "What changed in " + year + "?", Periods: [2]string{"Before " + year, "From " + year}}
	periods := [2]*atlas.Period{eras.Before, eras.After}
	view.Lead = eraLead(k, len(eras.Before.Films), len(eras.After.Films), year)
	view.Tables = []eraTable{
		newTable(k, view.Periods[0], eras.TopBefore, eras.Before),
		newTable(k, view.Periods[1], eras.TopAfter, eras.After),
		newTable(k, "Only from "+year, eras.OnlyAfter, eras.After),
	}
	view.Shifts = [2]shiftList{shifts(k, "What rose", 1, periods), shifts(k, "What fell", 0, periods)}
	if rose, fell := view.Shifts[0].Shifts, view.Shifts[1].Shifts; len(rose) > 0 && len(fell) > 0 {
		view.Lead += fmt.Sprintf(" The clearest rise is “%s”, from %s of them to %s, and the clearest fall “%s”, from %s to %s.",
			rose[0].Text, rose[0].From, rose[0].To, fell[0].Text, fell[0].From, fell[0].To)
	}
	if len(eras.Before.Films)+len(eras.After.Films) == 0 {
		view.Onward = []page.Link{{Href: address.Up + address.GroupIndex, Text: "The tag groups"}, {Href: address.Up + "map.html", Text: "The map"}}
	}
	view.Typical = slices.Concat(typical(k, view.Periods[0], eras.Before), typical(k, view.Periods[1], eras.After))
	view.CountryColumns, view.Countries = view.Periods[:], countryRows(k, periods[:]...)
	return write(k, w, address.EraIndex, view, periods)
}

func eraLead(k *page.Kit, before, after int, year string) string {
	films := "core and " + k.Words.Like + " films"
	switch {
	case before+after == 0:
		return "None of the " + films + " has a year, so there is nothing to compare."
	case before == 0:
		return "None of the " + films + " came before " + year + ", so there is nothing to compare."
	case after == 0:
		return "None of the " + films + " came in " + year + " or later, so there is nothing to compare."
	}
	return fmt.Sprintf("Of the %s, %s came before %s and %s from then on.", films, phrase.Number(before), year, phrase.Number(after))
}

func writeDecade(k *page.Kit, w *page.Writer, decade int) error {
	within := func(year int) bool { return atlas.Decade(year) == decade }
	own, rest := k.Period(within), k.Period(func(year int) bool { return !within(year) })
	name, span := address.DecadeName(decade), fmt.Sprintf("#from=%d&to=%d", decade, decade+9)
	view := &eraView{
		Kicker: "A decade against the rest", Title: "The " + name, Periods: [2]string{"Other decades", "The " + name},
		Lead: phrase.Count(len(own.Films), "core or "+k.Words.Like+" film dates", "core and "+k.Words.Like+" films date") + " from the " + name + ".",
		Onward: []page.Link{
			{Href: address.Up + "map.html" + span, Text: "The decade on the map"},
			{Href: address.Up + "list.html" + span, Text: "In the list"},
			{Href: address.Up + address.EraIndex, Text: "All eras"},
		},
		Typical: append(typical(k, "Most typical", own), filmList{"Highest scores", k.Entries(address.Up, ranking.First(k.Ranked(own.Films), typicalFilms))}),
	}
	periods := [2]*atlas.Period{rest, own}
	topOwn, topRest, onlyOwn := own.Tables(rest)
	view.Tables = []eraTable{
		newTable(k, view.Periods[1], topOwn, own), newTable(k, view.Periods[0], topRest, rest), newTable(k, "Only in the "+name, onlyOwn, own),
	}
	view.Shifts = [2]shiftList{shifts(k, "More common then", 1, periods), shifts(k, "Less common then", 0, periods)}
	if marks := view.Shifts[0].Shifts; len(marks) > 0 {
		view.Lead += fmt.Sprintf(" What most sets them apart is “%s”, on %s of them against %s in other decades.", marks[0].Text, marks[0].To, marks[0].From)
	}
	if len(rest.Films) == 0 {
		view.Lead += " No other decade has any, so there is nothing to compare."
	}
	found := k.Where(k.Discoveries(), func(f *atlas.Film) bool { return within(f.Year) })
	view.Discoveries = k.Cards(address.Up, ranking.First(found, discoveryCards))
	view.CountryColumns, view.Countries = []string{"Films"}, countryRows(k, own)
	return write(k, w, address.Decade(decade), view, periods)
}

func write(k *page.Kit, w *page.Writer, path string, view *eraView, periods [2]*atlas.Period) (err error) {
	view.Self, view.Decades = address.Up+path, decadeColumns(k)
	var charted []chart.Standing
	if len(periods[0].Films) > 0 && len(periods[1].Films) > 0 {
		charted = standings(k, view, periods)
	} else {
		// Only the table of a period that has films is left to show.
		view.Shifts = [2]shiftList{}
		view.Tables = slices.DeleteFunc(view.Tables[:2], func(t eraTable) bool { return len(t.Rows) == 0 })
	}
	if view.Shares, err = chart.Shares(view.Periods, charted); err != nil {
		return err
	}
	if view.Ranks, err = chart.Ranks(view.Periods, charted); err != nil {
		return err
	}
	return w.Page(page.Head{
		Section: address.EraIndex, Title: view.Title, Description: view.Lead, Assets: "era.css era.js", Charts: len(charted) > 0,
	}, view)
}

func newTable(k *page.Kit, title string, groups []int32, period *atlas.Period) eraTable {
	table := eraTable{Title: title}
	for _, group := range groups {
		table.Rows = append(table.Rows, eraRow{page.GroupRow{Link: k.GroupLink(address.Up, group), Others: k.SomeOtherTags(group, ", ")}, phrase.Number(period.Frequency[group])})
	}
	return table
}

// standings follows the most frequent groups of either period through both, and adds their table to view.
func standings(k *page.Kit, view *eraView, periods [2]*atlas.Period) []chart.Standing {
	rankings := [2][]int32{periods[0].Ranking(), periods[1].Ranking()}
	groups := slices.Clone(ranking.First(rankings[1], chartedGroups))
	for _, group := range ranking.First(rankings[0], chartedGroups) {
		if !slices.Contains(groups, group) {
			groups = append(groups, group)
		}
	}
	standings := make([]chart.Standing, len(groups))
	for i, group := range groups {
		standing, row := &standings[i], standingRow{Link: k.GroupLink(address.Up, group), Rank: [2]string{"–", "–"}}
		standing.Group = row.Text
		for side, period := range periods {
			standing.Share[side], standing.Rank[side] = period.Share(group), slices.Index(rankings[side], group)+1
			if row.Share[side] = phrase.Percent(standing.Share[side]); standing.Rank[side] > 0 {
				row.Rank[side] = strconv.Itoa(standing.Rank[side])
			}
		}
		view.Standings = append(view.Standings, row)
	}
	return standings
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

func typical(k *page.Kit, title string, period *atlas.Period) []filmList {
	if len(period.Films) == 0 {
		return nil
	}
	return []filmList{{title, k.Entries(address.Up, ranking.First(k.Typical(period.Films), typicalFilms))}}
}

func decadeColumns(k *page.Kit) []page.Bar {
	counts, most := map[int]int{}, 0
	for _, film := range k.Members {
		if year := k.Films[film].Year; year != 0 {
			counts[atlas.Decade(year)]++
			most = max(most, counts[atlas.Decade(year)])
		}
	}
	var columns []page.Bar
	first, last := k.DecadeSpan(k.Members)
	for decade := first; decade <= last; decade += 10 {
		column := page.Bar{Text: address.DecadeName(decade), Value: phrase.Number(counts[decade]), Width: page.Width(float64(counts[decade]), float64(most))}
		if counts[decade] > 0 {
			column.Href = address.Up + address.Decade(decade)
		}
		columns = append(columns, column)
	}
	return columns
}

func countryRows(k *page.Kit, periods ...*atlas.Period) []countryRow {
	films, counts := map[string][]int32{}, map[string][2]int{}
	for side, period := range periods {
		for _, film := range period.Films {
			for _, country := range k.Films[film].Countries {
				n := counts[country]
				n[side]++
				films[country], counts[country] = append(films[country], film), n
			}
		}
	}
	var rows []countryRow
	countries := page.MostFirst(films)
	for _, country := range countries {
		var columns []string
		for side := range periods {
			columns = append(columns, phrase.Number(counts[country][side]))
		}
		rows = append(rows, countryRow{
			Link:   k.CountryLink(country),
			Counts: columns,
			Width:  max(1, page.Width(float64(len(films[country])), float64(len(films[countries[0]])))),
			Best:   k.FilmLink(address.Up, k.Ranked(films[country])[0]),
		})
	}
	return rows
}
