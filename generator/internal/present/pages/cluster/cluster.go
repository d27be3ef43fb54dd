// Package cluster makes the page of each tag group, and their index.
package cluster

import (
	"cmp"
	"html/template"
	"slices"
	"strconv"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/taggraph"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	clusterCompanions = 12
	clusterSiblings   = 40
	// A tag that ties with more than this many names only the first of them.
	clusterTargets = 3
	// A graph of more tags than this takes the whole width of the page.
	besideItsHeading = 20
)

type clusterView struct {
	Name, Others, Slug string
	Kicker, Lead       string
	Note               template.HTML

	Graph, AboutGraph    string
	Legend               string
	Group                int32
	Modularity           string
	Proved, Alone, Large bool
	Siblings             []page.Link
	Tags                 []clusterTag

	Spread                     spread
	Accepted, Maybe, Remaining filmList
	Companions                 []page.Link

	releasedGroup
}

type filmList struct {
	Count string
	Items template.HTML
}

// A title is a film in a long list.
type title struct{ Href, Title, Year string }

type clusterTag struct {
	Label, Films, Cosine string
	Targets              []page.Link
	Ties                 string
}

// pager holds what the pages of all groups share.
type pager struct {
	*divide
	paper    func() *divide
	arcsFrom [][]taggraph.Arc // by tag
	titles   []title          // by film, for the analysed ones
	fame     []int            // likewise
}

// Jobs writes a page for each group.
func Jobs(k *page.Kit) []page.Job {
	shared := sync.OnceValue(func() *pager { return newPager(k) })
	jobs := make([]page.Job, len(k.Groups))
	for group := range int32(len(jobs)) {
		jobs[group] = page.Job{Path: k.Addresses.Group(group), Run: func(w *page.Writer) error { return shared().write(w, group) }}
	}
	return jobs
}

func newPager(k *page.Kit) *pager {
	p := &pager{divide: byAnswer(k), paper: byPaper(k), arcsFrom: arcsByTag(k.Atlas), titles: make([]title, len(k.Films)), fame: make([]int, len(k.Films))}
	for _, film := range k.Analysed {
		f := &k.Films[film]
		if p.titles[film], p.fame[film] = (title{Href: address.Up + address.Film(f), Title: f.Title}), f.Fame(); f.Year != 0 {
			p.titles[film].Year = strconv.Itoa(f.Year)
		}
	}
	return p
}

func (p *pager) write(w *page.Writer, group int32) error {
	g := &p.Groups[group]
	subgraph := &p.Subgraphs[g.Subgraph]
	entries := func(keep func(*atlas.Film) bool) filmList {
		films := p.Ranked(p.Where(g.Films, keep))
		return filmList{phrase.Count(len(films), "film") + ", " + p.Order(), w.Entries(films)}
	}
	view := clusterView{
		Name: g.Name, Others: p.SomeOtherTags(group, " · "), Slug: p.Addresses.GroupSlugs[group],
		Kicker: phrase.Count(len(g.Tags), "tag") + " on " + phrase.Count(len(g.Films), "film"),
		Lead:   p.lead(group), Note: w.Document().Body,

		Graph: graphPath(p.Atlas, group), Group: group, Large: len(subgraph.Tags) > besideItsHeading,
		Modularity: wording.Measure(subgraph.Modularity), Proved: subgraph.Proved, Alone: len(subgraph.Tags) == 1, Tags: p.tagRows(g),

		Spread: p.spread(w, group), Accepted: entries((*atlas.Film).Accepted), Remaining: p.remaining(w, g),
		Maybe: entries(func(f *atlas.Film) bool { return f.Answer == score.Maybe }),

		releasedGroup: releasedGroup{p.paper, w, group},
	}
	view.AboutGraph, view.Legend = aboutGraph(subgraph)
	if len(subgraph.Groups) > 1 && len(subgraph.Groups) <= clusterSiblings {
		for _, sibling := range subgraph.Groups {
			l := p.GroupLink(address.Up, sibling)
			l.Current = sibling == group
			view.Siblings = append(view.Siblings, l)
		}
	}
	for _, companion := range ranking.First(p.Companions(group), clusterCompanions) {
		view.Companions = append(view.Companions, p.GroupLink(address.Up, companion))
	}
	return w.Page(page.Head{
		Section: address.GroupIndex, Title: g.Name, Description: view.Lead,
		Assets: "cluster.css group.css save-chart.css save-chart.js cluster.js", Charts: true,
	}, view)
}

// remaining lists the films that are not of the genre, or not known to be, by name alone: there are many.
func (p *pager) remaining(w *page.Writer, g *atlas.Group) filmList {
	films := p.Where(g.Films, func(f *atlas.Film) bool { return !f.Plausible() })
	slices.SortFunc(films, func(x, y int32) int { return cmp.Or(cmp.Compare(p.fame[y], p.fame[x]), cmp.Compare(x, y)) })
	titles := make([]title, len(films))
	for i, film := range films {
		titles[i] = p.titles[film]
	}
	return filmList{phrase.Count(len(films), "film") + ", the best known first", page.Join(w, "title", titles...)}
}

func (p *pager) tagRows(g *atlas.Group) []clusterTag {
	rows := make([]clusterTag, len(g.Tags))
	for i, tag := range g.Tags {
		arcs := p.arcsFrom[tag]
		rows[i] = clusterTag{Label: p.Tags[tag].Label, Films: phrase.Number(p.Tags[tag].Films)}
		for _, arc := range ranking.First(arcs, clusterTargets) {
			target := page.Link{Text: p.Tags[arc.To].Label}
			if to := p.Tags[arc.To].Group; to != p.Tags[tag].Group {
				target.Href = address.Up + p.Addresses.Group(to)
			}
			rows[i].Targets, rows[i].Cosine = append(rows[i].Targets, target), wording.Measure(arc.Cosine)
		}
		if len(arcs) > clusterTargets {
			rows[i].Ties = "and " + phrase.Number(len(arcs)-clusterTargets) + " more"
		}
	}
	return rows
}
