package home

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// A paperView has the paper's results. Our template shows none, but a user's copy of the released one does.
type paperView struct {
	Labelled, Noirish, Groups string
	Skyline                   chart.Skyline
	SkylineText               string
	Decades                   []page.Link
	Surest                    []page.Entry
	Ingredients               []page.Bar
}

func newPaperView(k *page.Kit) paperView {
	const rows = 10
	noirish := k.Ranked(k.ByStatus[classify.Noirish])
	view := paperView{
		Labelled: phrase.Number(k.Labelled()), Noirish: phrase.Number(len(noirish)), Groups: phrase.Number(len(k.Groups)),
		Surest: k.Entries(address.Top, ranking.First(noirish, rows)),
	}
	if c := newCourse(k, k.Where(k.ByRank, func(f *atlas.Film) bool { return f.Labelled || f.Member() })); c != nil {
		view.Skyline, view.SkylineText = c.Skyline, c.Peak
		for _, decade := range c.Decades {
			view.Decades = append(view.Decades, decade.Link)
		}
	}
	for _, group := range ranking.First(k.GroupsByLeaning(), rows) {
		members, others := k.Shares(&k.Groups[group])
		view.Ingredients = append(view.Ingredients, page.Bar{
			Href: k.Addresses.Group(group), Text: k.GroupTitle(group), Width: page.Width(members, 1),
			Value: phrase.Percent(members) + " against " + phrase.Percent(others),
		})
	}
	return view
}
