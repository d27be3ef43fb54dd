// Package compare makes the page that sets two films side by side. Its scripts do the rest, with the films of package catalogue.
package compare

import (
	"html/template"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const examples = 6

type compareView struct {
	Note     template.HTML
	Examples []example
}

type example struct {
	Href     string
	From, To string // titles
}

// Jobs writes the page.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.Compare, write) }

func write(k *page.Kit, w *page.Writer) error {
	return w.Page(page.Head{
		Title:       "Between two films",
		Description: "What two films share, what sets them apart, and a chain of " + k.Words.Many + " from one to the other.",
		Assets:      "compare.css catalogue.js likeness.js film-words.js compare-chain.js compare-choose.js compare-report.js compare.js",
	}, compareView{Note: w.Document().Body, Examples: examplesOf(k)})
}

// examplesOf leads from the best-known films of the canon to the best-known accepted beside it, or else to more of the canon.
func examplesOf(k *page.Kit) (pairs []example) {
	canon := k.WellKnown(k.Answering(score.Canon), 2*examples)
	from := ranking.First(canon, examples)
	to := slices.Concat(k.WellKnown(k.Answering(score.Yes), examples), canon[len(from):])
	for i := range min(len(from), len(to)) {
		a, b := &k.Films[from[i]], &k.Films[to[i]]
		pairs = append(pairs, example{"#a=" + a.ID.String() + "&b=" + b.ID.String(), a.Title, b.Title})
	}
	return pairs
}
