// Package style makes a page for each style, which is a region of the map, and their index.
package style

import (
	"cmp"
	"html/template"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const assets = "style.css save-chart.css save-chart.js seen.js style.js"

type styleView struct {
	Name, Slug, Count, Years, Lead string
	Note                           template.HTML
	City, Dots                     string // paths of the map in small

	From, To page.Link // its oldest and newest landmarks
	Start    []page.Card
	Apart    apartView
	courseView

	Sure, Maybes          template.HTML
	SureCount, MaybeCount string
	Canon, Yes, Maybe     string // each answer in words
	Head                  string // the trait that heads it
	Visitors              []visitor
	Directors             []page.Link
	Neighbours            []tile
}

// A visitor is a film of another style.
type visitor struct {
	page.Entry
	Style string
}

// Jobs writes a page for each style.
func Jobs(k *page.Kit) (jobs []page.Job) {
	for _, s := range k.Styles() {
		jobs = append(jobs, page.Job{Path: s.Href, Run: func(w *page.Writer) error { return write(k, w, s) }})
	}
	return jobs
}

func write(k *page.Kit, w *page.Writer, s page.Style) error {
	const shownStart, shownVisitors, shownNeighbours = 6, 9, 3
	set := k.StyleSet()
	start := set.Landmarks(k.Atlas, s.Index, shownStart)
	sure, maybes := k.Where(s.Films, (*atlas.Film).Accepted), k.Where(s.Films, func(f *atlas.Film) bool { return !f.Accepted() })
	view := styleView{
		Name: s.Name, Slug: s.Slug, Count: phrase.Count(len(s.Films), "film"), Years: years(k, s), Lead: lead(k, s), Note: w.Document().Body,
		City: cityDots(k), Dots: styleDots(k, s), Start: startCards(k, start), Apart: newApart(k, s), courseView: newCourse(k, s),
		Sure: w.Entries(byYear(k, sure)), SureCount: phrase.Count(len(sure), k.Words.One, k.Words.Many),
		Maybes: w.Entries(byYear(k, maybes)), MaybeCount: phrase.Count(len(maybes), "maybe"),
		Canon: k.Stamp(score.Canon), Yes: k.Stamp(score.Yes), Maybe: k.Stamp(score.Maybe),
		Head: k.Evidence.Traits[s.Naming[0]].Label, Directors: directors(k, s),
	}
	if span := byYear(k, k.Where(start, func(f *atlas.Film) bool { return f.Accepted() && f.Year != 0 })); len(span) > 1 {
		view.From, view.To = k.FilmLink(address.Up, span[0]), k.FilmLink(address.Up, span[len(span)-1])
	}
	for _, film := range ranking.First(set.Visitors(k.Atlas, s.Index), shownVisitors) {
		home, _ := k.StyleOf(film)
		view.Visitors = append(view.Visitors, visitor{k.Entry(address.Up, film), home.Name})
	}
	for _, near := range set.Neighbours(k.Atlas, s.Index, shownNeighbours) {
		view.Neighbours = append(view.Neighbours, newTile(k, k.Styles()[near.Style]))
	}
	return w.Page(page.Head{Title: s.Name, Description: view.Lead + ": where to start, and all " + view.Count + ".", Section: address.StyleIndex, Assets: assets}, view)
}

// lead says what the style is made of. It has no full stop, as the page goes on with its landmarks.
func lead(k *page.Kit, s page.Style) string {
	var marks []string
	for _, label := range ranking.First(k.StyleMarks(s), 3) {
		marks = append(marks, wording.Quoted(label))
	}
	if last := len(marks) - 1; last > 0 {
		marks = []string{strings.Join(marks[:last], ", "), marks[last]}
	}
	return phrase.Capital(k.Words.Many) + " known above all for " + strings.Join(marks, " or ")
}

func years(k *page.Kit, s page.Style) string {
	switch first, last := k.YearSpan(s.Films); first {
	case 0:
		return ""
	case last:
		return strconv.Itoa(first)
	default:
		return strconv.Itoa(first) + "–" + strconv.Itoa(last)
	}
}

// startCards name first what puts each film in the style.
func startCards(k *page.Kit, films []int32) []page.Card {
	const marks, traits = 2, 4
	cards := make([]page.Card, len(films))
	for i, film := range films {
		f := &k.Films[film]
		place, _ := k.StyleSet().Of(film)
		cards[i] = page.Card{Entry: k.Entry(address.Up, film)}
		cards[i].Why = strings.Join(k.Spellings(f, slices.Concat(ranking.First(place.Marks, marks), k.Hallmarks(f)), traits), ", ")
	}
	return cards
}

// byYear puts the oldest first, and films with no year last.
func byYear(k *page.Kit, films []int32) []int32 {
	const never = 1 << 20
	return slices.SortedStableFunc(slices.Values(films), func(x, y int32) int {
		return cmp.Or(k.Films[x].Year, never) - cmp.Or(k.Films[y].Year, never)
	})
}

// directors are those who came back to the style, the most faithful first.
func directors(k *page.Kit, s page.Style) (links []page.Link) {
	const shown = 8
	films := map[string][]int32{}
	for _, film := range s.Films {
		for _, name := range k.Films[film].Directors {
			films[name] = append(films[name], film)
		}
	}
	for _, name := range page.MostFirst(films) {
		if link := k.DirectorLink(name); len(films[name]) > 1 && link.Href != "" && len(links) < shown {
			link.Text += " · " + strconv.Itoa(len(films[name]))
			links = append(links, link)
		}
	}
	if len(links) < 2 {
		return nil
	}
	return links
}
