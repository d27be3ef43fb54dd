package era

import (
	"math"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/change"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	namedMarks, chartedMarks = 3, 10
	exampleFilms             = 2

	// Each direction shows up to mostChanges that are clear, and makes up fewestChanges with hints.
	mostChanges, fewestChanges = 10, 4
	// A hint's share would make hintFilms even in the smaller period, is hintGrowth times its other share, and is hintZ standard errors from no change.
	// It is also commoner in the genre than in other films.
	hintFilms, hintGrowth, hintZ = 3, 1.5, 1

	// widestRatio and its inverse are the ends of the chart's axis.
	widestRatio = 100
)

// A split is the accepted films of two periods, compared.
type split struct {
	*page.Kit
	found *change.Comparison
	names [2]string
	films [2][]int32
}

type marksView struct {
	Lists []markList
	Rows  string // as JSON, for saving
}

type markList struct {
	Title string
	Bars  []page.Bar
}

type changesView struct {
	Lists         []changeList
	AnyClear      bool
	Tested, Level string
	Compared      [2]string
	Rows          string // as JSON, for saving
}

type changeList struct {
	Title   string
	Changes []changeRow
}

type changeRow struct {
	page.Link
	Examples        []page.Link
	Genre, Others   [2]string
	Ratio, Interval string
	Clear           bool
	Low, At, High   int // on the axis, in percent
}

func newSplit(k *page.Kit, films []change.Film, names [2]string, inSecond func(year int) bool) *split {
	periodOf := func(year int) int {
		if inSecond(year) {
			return 1
		}
		return 0
	}
	s := &split{Kit: k, found: change.Compare(films, len(k.Evidence.Traits), periodOf), names: names}
	for period := range s.films {
		s.films[period] = k.Where(k.Accepted, func(f *atlas.Film) bool { return f.Year != 0 && periodOf(f.Year) == period })
	}
	return s
}

// headline is the surest of the clear changes in which the genre itself moved.
func (s *split) headline() (surest change.Change, found bool) {
	for _, c := range slices.Concat(s.found.Toward(1), s.found.Toward(0)) {
		if c.Clear && c.Z > surest.Z {
			surest, found = c, true
		}
	}
	return surest, found
}

func (s *split) quoted(changes ...change.Change) string {
	labels := make([]string, len(changes))
	for i := range changes {
		labels[i] = wording.Quoted(s.link(changes[i].Trait).Text)
	}
	return phrase.Series(labels)
}

// link names a trait as most of the genre's films have it, since stems merge "music" with "musical". It leads to the trait's group, if any.
func (s *split) link(trait int32) page.Link {
	spelt := map[string][]int32{}
	for _, film := range s.having(s.Accepted, trait) {
		spelling := s.Spelling(&s.Films[film], trait)
		spelt[spelling] = append(spelt[spelling], film)
	}
	link := page.Link{Text: page.MostFirst(spelt)[0]}
	if tag := s.Evidence.Traits[trait].Tag; tag >= 0 {
		link.Href = address.Up + s.Addresses.Group(s.Tags[tag].Group)
	}
	return link
}

func (s *split) having(films []int32, trait int32) []int32 {
	return s.Where(films, func(f *atlas.Film) bool { return slices.Contains(f.Traits.Index, trait) })
}

func (s *split) origins(periods ...[]int32) []countryRow {
	// A co-production is a poor example of any one of its countries.
	return countryRows(s.Kit, func(films []int32) []int32 {
		return slices.SortedStableFunc(slices.Values(bestKnown(s.Kit, films)), func(x, y int32) int { return len(s.Films[x].Countries) - len(s.Films[y].Countries) })
	}, periods...)
}

// marks charts the surest marks of each period to one scale, the commonest first.
func (s *split) marks(periods ...int) (view marksView) {
	rows := chart.Rows{{"Period", "Trait", "Films", "Share of " + s.Words.Many, "Share of other films"}}
	var marks [2][]change.Change
	most := 0.0
	for _, period := range periods {
		marks[period] = ranking.First(s.found.Marks(period), chartedMarks)
		slices.SortStableFunc(marks[period], func(x, y change.Change) int { return y.With[period] - x.With[period] })
		for _, c := range marks[period] {
			most = max(most, c.Genre[period])
		}
	}
	for _, period := range periods {
		list := markList{Title: s.names[period]}
		for _, c := range marks[period] {
			link, own, others := s.link(c.Trait), c.Genre[period], c.Others[period]
			list.Bars = append(list.Bars, page.Bar{Href: link.Href, Text: link.Text, Value: phrase.Percent(own) + " against " + phrase.BriefPercent(others), Width: page.Width(own, most)})
			rows = append(rows, []any{list.Title, link.Text, c.With[period], own, others})
		}
		if list.Bars != nil {
			view.Lists = append(view.Lists, list)
		}
	}
	view.Rows = rows.JSON()
	return view
}

// changes lists what is commoner in the second period, and then what is rarer.
func (s *split) changes(rose, fell string) changesView {
	view := changesView{
		Tested: phrase.Count(len(s.found.Changes), "tag or keyword", "tags and keywords"), Level: confidence(s.found.Level),
		Compared: [2]string{phrase.Number(s.found.Compared[0]), phrase.Number(s.found.Compared[1])},
	}
	many, names := s.Words.Many, s.names
	rows := chart.Rows{{
		"Trait", names[0] + ": share of " + many, names[1] + ": share of " + many, names[0] + ": share of other films", names[1] + ": share of other films",
		"Ratio of odds ratios", "Low", "High", "Confidence",
	}}
	for i, title := range []string{rose, fell} {
		list, period := changeList{Title: title}, 1-i
		for _, c := range s.shown(period) {
			row := changeRow{Link: s.link(c.Trait), Examples: s.examples(c.Trait, period), Ratio: ratio(c.Ratio), Clear: c.Clear, At: onAxis(c.Ratio)}
			low, high := s.found.Interval(&c)
			row.Low, row.High, row.Interval = onAxis(low), onAxis(high), ratio(low)+" to "+ratio(high)
			for side := range names {
				row.Genre[side], row.Others[side] = phrase.BriefPercent(c.Genre[side]), phrase.BriefPercent(c.Others[side])
			}
			list.Changes, view.AnyClear = append(list.Changes, row), view.AnyClear || c.Clear
			rows = append(rows, []any{row.Text, c.Genre[0], c.Genre[1], c.Others[0], c.Others[1], c.Ratio, low, high, s.found.Level})
		}
		if list.Changes != nil {
			view.Lists = append(view.Lists, list)
		}
	}
	view.Rows = rows.JSON()
	return view
}

func (s *split) shown(period int) (shown []change.Change) {
	fewer := float64(min(s.found.Compared[0], s.found.Compared[1]))
	for _, c := range s.found.Toward(period) {
		hint := c.Z >= hintZ && c.Genre[period]*fewer >= hintFilms && c.Genre[period] >= hintGrowth*c.Genre[1-period]
		if c.Clear && len(shown) < mostChanges || hint && c.Genre[period] > c.Others[period] && len(shown) < fewestChanges {
			shown = append(shown, c)
		}
	}
	return shown
}

func (s *split) examples(trait int32, period int) (links []page.Link) {
	for _, film := range ranking.First(bestKnown(s.Kit, s.having(s.films[period], trait)), exampleFilms) {
		links = append(links, s.FilmLink(address.Up, film))
	}
	return links
}

func onAxis(ratio float64) int {
	return page.Width(math.Log(ratio*widestRatio), 2*math.Log(widestRatio))
}

// ratio has two significant digits, and more if it would read as 1.
func ratio(value float64) string {
	switch {
	case value >= 999.5:
		return "over 999"
	case value < 0.001:
		return "under 0.001"
	case value >= 9.95:
		return phrase.Fixed(value, 0)
	case math.Abs(value-1) < 0.05:
		return phrase.Fixed(value, 3)
	}
	return strconv.FormatFloat(value, 'g', 2, 64)
}

// confidence has as many decimals as keep a level from reading as 100%.
func confidence(level float64) string {
	return phrase.Fixed(100*level, max(0, int(math.Ceil(-math.Log10(100*(1-level)))))) + "%"
}
