// Package home makes the front page.
package home

import (
	"html/template"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const homeCards = 8

type homeView struct {
	Films, Lead    string
	Figures        []figure
	Course         *course // nil if no film has a year
	Specimens      []specimen
	Note           template.HTML
	Styles         *styleTiles // nil if there are none
	Discoveries    []page.Card
	AllDiscoveries string
	PaperAnswers   bool
	SplitYear      int
	Evaluated      bool
	paperView
}

type figure struct {
	Href, Number, Text string
	Lit                bool
}

// A specimen shows what one of the answers means, by a film that has it.
type specimen struct {
	page.Entry
	Answer, Stamp, Meaning string
	Why                    wording.Sentence
	All                    page.Link
}

// Jobs writes the page.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.Home, write) }

func write(k *page.Kit, w *page.Writer) error {
	discoveries := k.Discoveries()
	view := homeView{
		Films: phrase.Number(len(k.Films)), Lead: lead(k), Figures: figures(k, len(discoveries)),
		Course: newCourse(k, k.Accepted), Specimens: specimens(k), Note: w.Document().Body, Styles: newStyleTiles(k),
		Discoveries: k.Cards(address.Top, k.Striking(discoveries, homeCards)), AllDiscoveries: allDiscoveries(k, discoveries),
		PaperAnswers: k.Settings.PaperAnswers, SplitYear: k.Settings.SplitYear, Evaluated: k.List != nil, paperView: newPaperView(k),
	}
	return w.Page(page.Head{
		Assets:      "home.css front.css save-chart.css save-chart.js front.js",
		Description: "Is it " + k.Words.Is + "? " + view.Lead,
	}, view)
}

func lead(k *page.Kit) string {
	kinds := k.KindsOfEvidence("s")
	if k.Settings.PaperAnswers {
		kinds = kinds[:1]
	}
	return "The atlas asks that of " + phrase.Count(len(k.Films), "film") + ", and gives its reasons from their " + phrase.Series(kinds) +
		". Look up one you love, and follow it to the next one to watch."
}

// figures leaves out what there is none of.
func figures(k *page.Kit, discoveries int) (all []figure) {
	add := func(href string, n int, one, many string) {
		if number, text, _ := strings.Cut(phrase.Count(n, one, many), " "); n > 0 {
			all = append(all, figure{href, number, text, href == address.Noirs})
		}
	}
	add(address.FilmIndex, len(k.Films), "film weighed", "films weighed")
	add(address.Noirs, len(k.Accepted), "is "+k.Words.Is, "are "+k.Words.Many)
	add(address.StyleIndex, len(k.Styles()), "style", "styles")
	add(address.Discoveries, discoveries, "discovery", "discoveries")
	return all
}

func specimens(k *page.Kit) (all []specimen) {
	// The best known of so many of the surest stands for an answer.
	const surest = 20
	found := "Not on that list, but the evidence says that they belong."
	if k.Settings.PaperAnswers {
		found = "Not on that list, but tagged much like the most typical films on it."
	}
	for _, kind := range []struct {
		answer         score.Answer
		meaning, count string
	}{
		{score.Canon, "Films that " + k.Words.Labeller + " lists as " + k.Words.Many + ". The atlas learns from these.", "in the canon"},
		{score.Yes, found, "beyond the canon"},
		{score.Maybe, "There is a case for these, and room to argue.", "that may be"},
	} {
		if films := k.Answering(kind.answer); len(films) > 0 {
			film := k.WellKnown(ranking.First(films, surest), 1)[0]
			all = append(all, specimen{
				Entry: k.Entry(address.Top, film), Answer: kind.answer.String(), Stamp: k.Stamp(kind.answer), Meaning: kind.meaning, Why: k.Why(&k.Films[film]),
				All: page.Link{Href: address.Noirs + "#answer=" + kind.answer.String(), Text: phrase.Number(len(films)) + " " + kind.count},
			})
		}
	}
	return all
}

// allDiscoveries is the text of the link to their page, which promises only what that page has.
func allDiscoveries(k *page.Kit, films []int32) string {
	if len(films) <= homeCards {
		return "The page of discoveries"
	}
	var orders []string
	has := func(fact func(*atlas.Film) bool) bool {
		return slices.ContainsFunc(films, func(film int32) bool { return fact(&k.Films[film]) })
	}
	if has(func(f *atlas.Film) bool { return f.Year != 0 }) {
		orders = append(orders, "decade")
	}
	if has(func(f *atlas.Film) bool { return len(f.Countries) > 0 }) {
		orders = append(orders, "country")
	}
	if len(orders) == 0 {
		return "All " + phrase.Number(len(films))
	}
	return "All " + phrase.Number(len(films)) + ", by " + phrase.Series(orders)
}
