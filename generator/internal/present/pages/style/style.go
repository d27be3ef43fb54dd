// Package style makes a page for each style, which is a region of the map, and their index.
package style

import (
	"cmp"
	"encoding/json"
	"html/template"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const assets = "style.css save-chart.css save-chart.js seen.js style.js"

type styleView struct {
	Name, Slug, Count, Years, Lead string
	Note                           template.HTML
	City, Dots                     string // paths of the map in small

	Start []page.Card
	Apart apartView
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
	const shownVisitors, shownNeighbours = 9, 3
	set := k.StyleSet()
	sure, maybes := k.Where(s.Films, (*atlas.Film).Accepted), k.Where(s.Films, func(f *atlas.Film) bool { return !f.Accepted() })
	view := styleView{
		Name: s.Name, Slug: s.Slug, Count: phrase.Count(len(s.Films), "film"), Years: years(k, s), Note: w.Document().Body,
		City: cityDots(k), Dots: styleDots(k, s), Start: startCards(k, s), Apart: newApart(k, s), courseView: newCourse(k, s),
		Sure: w.Entries(byYear(k, sure)), SureCount: phrase.Count(len(sure), k.Words.One, k.Words.Many),
		Maybes: w.Entries(byYear(k, maybes)), MaybeCount: phrase.Count(len(maybes), "maybe"),
		Canon: k.Stamp(score.Canon), Yes: k.Stamp(score.Yes), Maybe: k.Stamp(score.Maybe),
		Head: k.Evidence.Traits[s.Naming[0]].Label, Directors: directors(k, s),
	}
	view.Lead = lead(k, s, view.Start)
	for _, film := range ranking.First(set.Visitors(k.Atlas, s.Index), shownVisitors) {
		home, _ := k.StyleOf(film)
		view.Visitors = append(view.Visitors, visitor{k.Entry(address.Up, film), home.Name})
	}
	for _, near := range set.Neighbours(k.Atlas, s.Index, shownNeighbours) {
		view.Neighbours = append(view.Neighbours, newTile(k, k.Styles()[near.Style]))
	}
	return w.Page(page.Head{Title: s.Name, Description: view.Lead, Section: address.StyleIndex, Assets: assets}, view)
}

// lead says what the style is made of, and between which of its landmarks it runs.
func lead(k *page.Kit, s page.Style, start []page.Card) string {
	var marks []string
	for _, label := range ranking.First(k.StyleMarks(s), 3) {
		marks = append(marks, "“"+label+"”")
	}
	text := phrase.Capital(k.Words.Many) + " known above all for " + strings.Replace(phrase.Series(marks), "” and “", "” or “", 1)
	if len(start) < 2 {
		return text + "."
	}
	landmarks := byYear(k, k.StyleSet().Landmarks(k.Atlas, s.Index, len(start)))
	return text + ", from " + k.Films[landmarks[0]].Name() + " to " + k.Films[landmarks[len(landmarks)-1]].Name() + "."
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
func startCards(k *page.Kit, s page.Style) []page.Card {
	const shown, marks, traits = 6, 2, 4
	films := k.StyleSet().Landmarks(k.Atlas, s.Index, shown)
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
	return links
}

// asRows is a table as save-chart.js takes it in data-rows.
func asRows(rows [][]any) string {
	data, _ := json.Marshal(rows) // of strings and finite numbers
	return string(data)
}
