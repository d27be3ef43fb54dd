package render

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	chartedGroups = 7 // of each period
	shiftedGroups = 8
	typicalFilms  = 8
)

// An eraView compares two periods: those around the split year, or all other decades with one.
type eraView struct {
	Kicker, Title, Lead string
	Self                string // the link to this page
	Decades             []bar
	Onward              []link
	Periods             [2]string

	Tables        []eraTable
	Standings     []standingRow
	Shares, Ranks json.RawMessage
	Shifts        [2]shiftList
	Typical       []filmShelf
	Discoveries   []card

	CountryColumns []string
	Countries      []countryRow
}

type eraTable struct {
	Title string
	Rows  []eraRow
}

type eraRow struct {
	groupRow
	Frequency string
}

type standingRow struct {
	link
	Share, Rank [2]string
}

type shiftList struct {
	Title  string
	Shifts []shift
}

// A shift is a group's share in the first period and in the second.
type shift struct {
	link
	From, To           string
	FromWidth, ToWidth int
}

type filmShelf struct {
	Title   string
	Entries []entry
}

type countryRow struct {
	link
	Counts []string
	Width  int
	Best   link
}

func (s *site) eraPages() []job {
	jobs := []job{s.eraIndex}
	for _, decade := range s.Decades() {
		jobs = append(jobs, func() error { return s.decadePage(decade) })
	}
	return jobs
}

func (s *site) eraIndex() error {
	eras, year := s.Eras(s.Settings.SplitYear), strconv.Itoa(s.Settings.SplitYear)
	view := &eraView{Kicker: "The eras", Title: "What changed in " + year + "?", Periods: [2]string{"Before " + year, "From " + year}}
	periods := [2]*atlas.Period{eras.Before, eras.After}
	view.Lead = s.eraLead(len(eras.Before.Films), len(eras.After.Films), year)
	view.Tables = []eraTable{
		s.eraTable(view.Periods[0], eras.TopBefore, eras.Before),
		s.eraTable(view.Periods[1], eras.TopAfter, eras.After),
		s.eraTable("Only from "+year, eras.OnlyAfter, eras.After),
	}
	view.Shifts = [2]shiftList{s.shifts("What rose", 1, periods), s.shifts("What fell", 0, periods)}
	if rose, fell := view.Shifts[0].Shifts, view.Shifts[1].Shifts; len(rose) > 0 && len(fell) > 0 {
		view.Lead += fmt.Sprintf(" The clearest rise is “%s”, from %s of them to %s, and the clearest fall “%s”, from %s to %s.",
			rose[0].Text, rose[0].From, rose[0].To, fell[0].Text, fell[0].From, fell[0].To)
	}
	if len(eras.Before.Films)+len(eras.After.Films) == 0 {
		view.Onward = []link{{Href: up + clusterIndex, Text: "The tag groups"}, {Href: up + "map.html", Text: "The map"}}
	}
	view.Typical = slices.Concat(s.typical(view.Periods[0], eras.Before), s.typical(view.Periods[1], eras.After))
	view.CountryColumns, view.Countries = view.Periods[:], s.countryRows(periods[:]...)
	return s.emitEra(eraIndex, view, periods)
}

func (s *site) eraLead(before, after int, year string) string {
	films := "core and " + s.Words.Like + " films"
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

func (s *site) decadePage(decade int) error {
	within := func(year int) bool { return atlas.Decade(year) == decade }
	own, rest := s.Period(within), s.Period(func(year int) bool { return !within(year) })
	name, span := decadeName(decade), fmt.Sprintf("#from=%d&to=%d", decade, decade+9)
	view := &eraView{
		Kicker: "A decade against the rest", Title: "The " + name, Periods: [2]string{"Other decades", "The " + name},
		Lead: phrase.Count(len(own.Films), "core or "+s.Words.Like+" film dates", "core and "+s.Words.Like+" films date") + " from the " + name + ".",
		Onward: []link{
			{Href: up + "map.html" + span, Text: "The decade on the map"},
			{Href: up + "list.html" + span, Text: "In the list"},
			{Href: up + eraIndex, Text: "All eras"},
		},
		Typical: append(s.typical("Most typical", own), filmShelf{"Highest scores", s.entries(up, ranking.First(s.byScore(own.Films), typicalFilms))}),
	}
	periods := [2]*atlas.Period{rest, own}
	topOwn, topRest, onlyOwn := own.Tables(rest)
	view.Tables = []eraTable{
		s.eraTable(view.Periods[1], topOwn, own), s.eraTable(view.Periods[0], topRest, rest), s.eraTable("Only in the "+name, onlyOwn, own),
	}
	view.Shifts = [2]shiftList{s.shifts("More common then", 1, periods), s.shifts("Less common then", 0, periods)}
	if marks := view.Shifts[0].Shifts; len(marks) > 0 {
		view.Lead += fmt.Sprintf(" What most sets them apart is “%s”, on %s of them against %s in other decades.", marks[0].Text, marks[0].To, marks[0].From)
	}
	if len(rest.Films) == 0 {
		view.Lead += " No other decade has any, so there is nothing to compare."
	}
	found := s.where(s.Discoveries(), func(f *atlas.Film) bool { return within(f.Year) })
	view.Discoveries = s.cards(up, ranking.First(found, discoveryCards))
	view.CountryColumns, view.Countries = []string{"Films"}, s.countryRows(own)
	return s.emitEra(decadePath(decade), view, periods)
}

func (s *site) emitEra(path string, view *eraView, periods [2]*atlas.Period) (err error) {
	view.Self, view.Decades = up+path, s.decadeColumns()
	var standings []chart.Standing
	if len(periods[0].Films) > 0 && len(periods[1].Films) > 0 {
		standings = s.standings(view, periods)
	} else {
		// Only the table of a period that has films is left to show.
		view.Shifts = [2]shiftList{}
		view.Tables = slices.DeleteFunc(view.Tables[:2], func(t eraTable) bool { return len(t.Rows) == 0 })
	}
	if view.Shares, err = chart.Shares(view.Periods, standings); err != nil {
		return err
	}
	if view.Ranks, err = chart.Ranks(view.Periods, standings); err != nil {
		return err
	}
	return s.emit(page{
		path: path, kind: "era", section: eraIndex, title: view.Title, description: view.Lead, assets: "era.css era.js", charts: len(standings) > 0,
	}, view)
}

func (s *site) eraTable(title string, groups []int32, period *atlas.Period) eraTable {
	table := eraTable{Title: title}
	for _, group := range groups {
		table.Rows = append(table.Rows, eraRow{groupRow{s.groupLink(up, group), s.someOtherTags(group, ", ")}, phrase.Number(period.Frequency[group])})
	}
	return table
}

// standings follows the most frequent groups of either period through both, and adds their table to view.
func (s *site) standings(view *eraView, periods [2]*atlas.Period) []chart.Standing {
	rankings := [2][]int32{periods[0].Ranking(), periods[1].Ranking()}
	groups := slices.Clone(ranking.First(rankings[1], chartedGroups))
	for _, group := range ranking.First(rankings[0], chartedGroups) {
		if !slices.Contains(groups, group) {
			groups = append(groups, group)
		}
	}
	standings := make([]chart.Standing, len(groups))
	for i, group := range groups {
		standing, row := &standings[i], standingRow{link: s.groupLink(up, group), Rank: [2]string{"–", "–"}}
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
func (s *site) shifts(title string, side int, periods [2]*atlas.Period) shiftList {
	list := shiftList{Title: title}
	// Both lists of a page take their scale from the most common group, so that they compare.
	most := 0.0
	for group := range int32(len(s.Groups)) {
		most = max(most, periods[0].Share(group), periods[1].Share(group))
	}
	for _, group := range ranking.First(periods[side].Marks(periods[1-side]), shiftedGroups) {
		from, to := periods[0].Share(group), periods[1].Share(group)
		list.Shifts = append(list.Shifts, shift{s.groupLink(up, group), phrase.Percent(from), phrase.Percent(to), width(from, most), width(to, most)})
	}
	return list
}

func (s *site) typical(title string, period *atlas.Period) []filmShelf {
	if len(period.Films) == 0 {
		return nil
	}
	return []filmShelf{{title, s.entries(up, ranking.First(s.Typical(period.Films), typicalFilms))}}
}

func (s *site) decadeColumns() []bar {
	counts, most := map[int]int{}, 0
	for _, film := range s.Members {
		if year := s.Films[film].Year; year != 0 {
			counts[atlas.Decade(year)]++
			most = max(most, counts[atlas.Decade(year)])
		}
	}
	var columns []bar
	first, last := s.decadeSpan(s.Members)
	for decade := first; decade <= last; decade += 10 {
		column := bar{Text: decadeName(decade), Value: phrase.Number(counts[decade]), Width: width(float64(counts[decade]), float64(most))}
		if counts[decade] > 0 {
			column.Href = up + decadePath(decade)
		}
		columns = append(columns, column)
	}
	return columns
}

func (s *site) countryRows(periods ...*atlas.Period) []countryRow {
	films, counts := map[string][]int32{}, map[string][2]int{}
	for side, period := range periods {
		for _, film := range period.Films {
			for _, country := range s.Films[film].Countries {
				n := counts[country]
				n[side]++
				films[country], counts[country] = append(films[country], film), n
			}
		}
	}
	var rows []countryRow
	countries := mostFirst(films)
	for _, country := range countries {
		var columns []string
		for side := range periods {
			columns = append(columns, phrase.Number(counts[country][side]))
		}
		rows = append(rows, countryRow{
			link:   shelfLink("country", s.paths.countries, country),
			Counts: columns,
			Width:  max(1, width(float64(len(films[country])), float64(len(films[countries[0]])))),
			Best:   s.filmLink(up, s.byScore(films[country])[0]),
		})
	}
	return rows
}
