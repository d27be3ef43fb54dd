package era

import (
	"encoding/json"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const chartedGroups = 7 // of each period

// A paperView is the paper's last step, over its core and noirish films.
type paperView struct {
	Tables        []eraTable
	Standings     []standingRow
	Shares, Ranks json.RawMessage
	StandingRows  string // as JSON, for saving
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

// newPaperView takes the three tables of two periods.
func newPaperView(k *page.Kit, names [2]string, periods [2]*atlas.Period, tables []eraTable) (view paperView, err error) {
	var charted []chart.Standing
	if view.Tables = tables; len(periods[0].Films) > 0 && len(periods[1].Films) > 0 {
		view.Standings, charted = standings(k, periods)
	} else {
		// Only the table of a period that has films is left to show.
		view.Tables = slices.DeleteFunc(tables[:2], func(t eraTable) bool { return len(t.Rows) == 0 })
	}
	rows := chart.Rows{{"Group", names[0] + ": share", names[1] + ": share", names[0] + ": rank", names[1] + ": rank"}}
	for i, standing := range charted {
		rows = append(rows, []any{standing.Group, standing.Share[0], standing.Share[1], view.Standings[i].Rank[0], view.Standings[i].Rank[1]})
	}
	view.StandingRows = rows.JSON()
	if view.Shares, err = chart.Shares(names, charted); err != nil {
		return view, err
	}
	view.Ranks, err = chart.Ranks(names, charted)
	return view, err
}

func newTable(k *page.Kit, title string, groups []int32, period *atlas.Period) eraTable {
	table := eraTable{Title: title}
	for _, group := range groups {
		table.Rows = append(table.Rows, eraRow{page.GroupRow{Link: k.GroupLink(address.Up, group), Others: k.SomeOtherTags(group, ", ")}, phrase.Number(period.Frequency[group])})
	}
	return table
}

// standings follows the most frequent groups of either period through both.
func standings(k *page.Kit, periods [2]*atlas.Period) (rows []standingRow, standings []chart.Standing) {
	rankings := [2][]int32{periods[0].Ranking(), periods[1].Ranking()}
	groups := slices.Clone(ranking.First(rankings[1], chartedGroups))
	for _, group := range ranking.First(rankings[0], chartedGroups) {
		if !slices.Contains(groups, group) {
			groups = append(groups, group)
		}
	}
	standings = make([]chart.Standing, len(groups))
	for i, group := range groups {
		standing, row := &standings[i], standingRow{Link: k.GroupLink(address.Up, group), Rank: [2]string{"–", "–"}}
		standing.Group = row.Text
		for side, period := range periods {
			standing.Share[side], standing.Rank[side] = period.Share(group), slices.Index(rankings[side], group)+1
			if row.Share[side] = phrase.Percent(standing.Share[side]); standing.Rank[side] > 0 {
				row.Rank[side] = strconv.Itoa(standing.Rank[side])
			}
		}
		rows = append(rows, row)
	}
	return rows, standings
}
