// Package era makes the pages that compare periods: the two eras, and each decade against the rest.
package era

import (
	"fmt"
	"html/template"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/change"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const discoveryCards = 3

// An eraView compares two periods: those around the split year, or all other decades with one.
type eraView struct {
	Kicker, Title, Lead string
	Self                string // the link to this page
	Many                string // the genre's films, with a capital
	IsDecade            bool
	Course              []page.Bar
	Onward              []page.Link
	Periods             [2]string

	Marks       marksView
	Changes     changesView
	Exemplars   []filmList
	Discoveries []page.Card
	Films       template.HTML // a decade's, by year

	CountryColumns []string
	Origins        []countryRow

	paperView
	released
}

// Jobs writes the page of the eras, and one for each decade.
func Jobs(k *page.Kit) []page.Job {
	films := sync.OnceValue(k.Comparable)
	jobs := []page.Job{{Path: address.EraIndex, Run: func(w *page.Writer) error { return writeIndex(k, w, films()) }}}
	for _, decade := range k.Decades() {
		jobs = append(jobs, page.Job{Path: address.Decade(decade), Run: func(w *page.Writer) error { return writeDecade(k, w, films(), decade) }})
	}
	return jobs
}

func writeIndex(k *page.Kit, w *page.Writer, films []change.Film) error {
	year := strconv.Itoa(k.Settings.SplitYear)
	view := &eraView{Kicker: "The eras", Title: "What changed in " + year + "?", Self: address.Up + address.EraIndex, Periods: [2]string{"Before " + year, "From " + year}}
	s := newSplit(k, films, view.Periods, func(year int) bool { return year >= k.Settings.SplitYear })
	view.Lead = s.eraLead(year)
	if len(s.films[0])+len(s.films[1]) == 0 {
		view.Onward = []page.Link{{Href: address.Up + address.GroupIndex, Text: "The tag groups"}, {Href: address.Up + address.Map, Text: "The map"}}
	}
	view.Marks, view.Changes = s.marks(0, 1), s.changes("Rose", "Fell")
	view.Exemplars = slices.Concat(listOf(k, view.Periods[0], k.Exemplars(s.films[0])), listOf(k, view.Periods[1], k.Exemplars(s.films[1])))
	view.CountryColumns, view.Origins = view.Periods[:], s.origins(s.films[:]...)

	eras := k.Eras(k.Settings.SplitYear)
	return write(k, w, view, [2]*atlas.Period{eras.Before, eras.After}, []eraTable{
		newTable(k, view.Periods[0], eras.TopBefore, eras.Before),
		newTable(k, view.Periods[1], eras.TopAfter, eras.After),
		newTable(k, "Only from "+year, eras.OnlyAfter, eras.After),
	})
}

func (s *split) eraLead(year string) string {
	before, after, words := len(s.films[0]), len(s.films[1]), s.Words
	switch {
	case before+after == 0:
		return "No " + words.One + " has a year, so there is nothing to compare."
	case before == 0:
		return "No " + words.One + " came before " + year + ", so there is nothing to compare."
	case after == 0:
		return "No " + words.One + " came in " + year + " or later, so there is nothing to compare."
	}
	lead := "No change stands out from chance, once we allow for what changed in all films."
	if c, found := s.headline(); found {
		lead = fmt.Sprintf("The clearest change is %s. It went from %s of %s to %s, while in other films it went from %s to %s.",
			s.quoted(c), phrase.Percent(c.Genre[0]), words.Many, phrase.Percent(c.Genre[1]), phrase.Percent(c.Others[0]), phrase.Percent(c.Others[1]))
	} else if len(s.found.Changes) == 0 {
		lead = "Too little is known of these films to tell what changed."
	}
	if stayed := slices.DeleteFunc(s.found.Marks(0, 1), func(c change.Change) bool { return c.Clear }); len(stayed) > 0 {
		lead += " On both sides of " + year + ", " + words.Many + " are marked by " + s.quoted(ranking.First(stayed, namedMarks)...) + "."
	}
	return lead + " The atlas has " + phrase.Count(before, words.One, words.Many) + " from before, and " + phrase.Number(after) + " from then on."
}

func writeDecade(k *page.Kit, w *page.Writer, films []change.Film, decade int) error {
	within := func(year int) bool { return atlas.Decade(year) == decade }
	name, span := address.DecadeName(decade), fmt.Sprintf("#from=%d&to=%d", decade, decade+9)
	view := &eraView{
		Kicker: "A decade of " + k.Words.Many, Title: "The " + name, Self: address.Up + address.Decade(decade), IsDecade: true,
		Periods: [2]string{"Other decades", "The " + name}, Onward: []page.Link{{Href: address.Up + address.EraIndex, Text: "All eras"}},
	}
	s := newSplit(k, films, view.Periods, within)
	own := s.films[1]
	if view.Lead = s.decadeLead(name); len(own) > 0 {
		view.Onward = append([]page.Link{{Href: address.Up + address.Map + span, Text: "The decade on the map"}, {Href: address.Up + address.Noirs + span, Text: "In the list"}}, view.Onward...)
	}
	view.Marks, view.Changes = s.marks(1), s.changes("More common then", "Less common then")
	if len(own) > listedFilms {
		view.Exemplars = slices.Concat(listOf(k, "Most typical", k.Exemplars(own)), listOf(k, "Best known", bestKnown(k, own)))
	}
	view.Discoveries = k.Cards(address.Up, ranking.First(k.Where(k.Discoveries(), func(f *atlas.Film) bool { return within(f.Year) }), discoveryCards))
	view.Films = w.Entries(slices.SortedStableFunc(slices.Values(own), func(x, y int32) int { return k.Films[x].Year - k.Films[y].Year }))
	view.CountryColumns, view.Origins = []string{"Films"}, s.origins(own)

	paperOwn, paperRest := k.Period(within), k.Period(func(year int) bool { return !within(year) })
	topOwn, topRest, onlyOwn := paperOwn.Tables(paperRest)
	return write(k, w, view, [2]*atlas.Period{paperRest, paperOwn}, []eraTable{
		newTable(k, view.Periods[1], topOwn, paperOwn), newTable(k, view.Periods[0], topRest, paperRest), newTable(k, "Only in the "+name, onlyOwn, paperOwn),
	})
}

func (s *split) decadeLead(name string) string {
	words := s.Words
	if len(s.films[1]) == 0 {
		return "The atlas has no " + words.One + " from the " + name + ". Only the paper’s test accepts any film of that decade."
	}
	sentences := []string{"The atlas has " + phrase.Count(len(s.films[1]), words.One, words.Many) + " from the " + name + "."}
	if marks := s.found.Marks(1); len(marks) > 0 {
		sentences = append(sentences, "Among the films of their day, they are marked by "+s.quoted(ranking.First(marks, namedMarks)...)+".")
	}
	if c, found := s.headline(); found {
		sentences = append(sentences, fmt.Sprintf("What most sets them apart from other %s is %s: on %s of them against %s, where other films have it on %s against %s.",
			words.Many, s.quoted(c), phrase.Percent(c.Genre[1]), phrase.Percent(c.Genre[0]), phrase.Percent(c.Others[1]), phrase.Percent(c.Others[0])))
	} else if len(s.films[0]) == 0 {
		sentences = append(sentences, "No other decade has any, so there is nothing to compare.")
	} else if len(s.found.Changes) > 0 && len(s.films[1]) >= change.FewestFilms {
		sentences = append(sentences, "Nothing sets them clearly apart from the "+words.Many+" of other decades.")
	}
	return strings.Join(sentences, " ")
}

// write adds the paper's periods and tables to a view.
func write(k *page.Kit, w *page.Writer, view *eraView, periods [2]*atlas.Period, tables []eraTable) (err error) {
	view.Many = phrase.Capital(k.Words.Many)
	view.Course, view.released = decadeColumns(k, k.Accepted), released{k, view.Periods, periods, view.IsDecade}
	if view.paperView, err = newPaperView(k, view.Periods, periods, tables); err != nil {
		return err
	}
	return w.Page(page.Head{
		Section: address.EraIndex, Title: view.Title, Description: view.Lead,
		Assets: "era.css era-changes.css save-chart.css save-chart.js era.js", Charts: len(view.Standings) > 0,
	}, view)
}
