package style

import (
	"cmp"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/styles"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

type apartView struct {
	Bars  []apartBar
	Moods string
	Rows  string
}

// An apartBar is a trait's share of the style's films, with a tick at its share of the other styles'.
type apartBar struct {
	page.Bar
	Elsewhere string
	Tick      int
}

func newApart(k *page.Kit, s page.Style) (view apartView) {
	const shownThemes, shownMoods = 8, 4
	films, others := len(s.Films), k.StyleSet().Placed()-len(s.Films)
	var themes []styles.Mark
	var moods []string
	for _, m := range k.StyleSet().Distinctive(k.Atlas, s.Index) {
		switch trait := &k.Evidence.Traits[m.Trait]; {
		case !styles.IsMood(trait) && len(themes) < shownThemes:
			themes = append(themes, m)
		case styles.IsMood(trait) && len(moods) < shownMoods && !slices.ContainsFunc(moods, echoes(trait.Label)):
			moods = append(moods, trait.Label)
		}
	}
	slices.SortStableFunc(themes, func(x, y styles.Mark) int { return cmp.Compare(y.Here, x.Here) })
	rows := chart.Rows{{"Trait", "Films of this style with it", "Films of this style", "Films of other styles with it", "Films of other styles"}}
	for _, m := range themes {
		trait := &k.Evidence.Traits[m.Trait]
		bar := apartBar{
			Bar:  page.Bar{Text: trait.Label, Value: share(m.Here, films), Width: page.Width(float64(m.Here), float64(films))},
			Tick: page.Width(float64(m.Others), float64(others)),
		}
		if others > 0 {
			bar.Elsewhere = share(m.Others, others)
		}
		view.Bars, rows = append(view.Bars, bar), append(rows, []any{trait.Label, m.Here, films, m.Others, others})
	}
	view.Moods, view.Rows = phrase.Series(moods), rows.JSON()
	return view
}

// echoes finds "violence" beside "violent".
func echoes(word string) func(string) bool {
	const stem = 6
	return func(other string) bool { return word[:min(stem, len(word))] == other[:min(stem, len(other))] }
}

// share is a whole percentage that is never 0% of something.
func share(part, whole int) string {
	if part > 0 && 200*part < whole {
		return "<1%"
	}
	return phrase.Number(page.Width(float64(part), float64(whole))) + "%"
}

type courseView struct {
	Heyday     string
	Timeline   *timeline
	Columns    []page.Bar
	ColumnRows string
	Thin       bool // some decade has too few films for a share
}

func newCourse(k *page.Kit, s page.Style) (view courseView) {
	course := k.StyleSet().Course(k.Atlas, s.Index)
	if len(course) == 0 {
		return view
	}
	view.Timeline, view.Heyday = newTimeline(k, s, course), heyday(course)
	highest := 0.0
	for _, d := range course {
		if d.Telling() {
			highest = max(highest, d.Share())
		}
	}
	if highest == 0 || len(course) < 2 || len(k.Styles()) < 2 {
		return view
	}
	rows := chart.Rows{{"Decade", "Films of this style", "Films of any style"}}
	for _, d := range course {
		column := page.Bar{Text: address.DecadeName(d.Start), Value: "–"}
		if d.Telling() {
			column.Value, column.Width = share(d.Films, d.All), page.Width(d.Share(), highest)
		}
		view.Thin = view.Thin || !d.Telling()
		view.Columns, rows = append(view.Columns, column), append(rows, []any{column.Text, d.Films, d.All})
	}
	view.ColumnRows = rows.JSON()
	return view
}

func heyday(course styles.Course) string {
	run, within, outside, found := course.Heyday()
	if !found {
		return "No period stands out by more than chance could explain."
	}
	return "Its heyday is " + period(run) + ", when it has " + share(within.Films, within.All) +
		" of the films with a style, against " + share(outside.Films, outside.All) + " at other times."
}

func period(run styles.Course) string {
	first, last := address.DecadeName(run[0].Start), address.DecadeName(run[len(run)-1].Start)
	switch len(run) {
	case 1:
		return "the " + first
	case 2:
		return "the " + first + " and " + last
	}
	return "the " + first + " to the " + last
}
