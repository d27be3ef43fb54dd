// Package cluster makes the page of each tag group, and their index.
package cluster

import (
	"html/template"
	"slices"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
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
)

type clusterView struct {
	Name, Others, Slug string
	Kicker, Lead       string
	Note               template.HTML

	Graph, AboutGraph string
	Legend            string
	Group             int32
	Modularity        string
	Proved, Alone     bool
	Siblings          []page.Link
	Tags              []clusterTag

	Shares                   []page.Bar
	MemberCourse, RestCourse template.HTML
	Members, Rest            template.HTML
	MemberCount, RestCount   string
	All                      page.Link
	Companions               []page.Link
}

type clusterTag struct {
	Label, Films, Cosine string
	Targets              []page.Link
	Ties                 string
}

// pager holds what the pages of all groups share.
type pager struct {
	*page.Kit
	arcsFrom             [][]taggraph.Arc // by tag
	firstDecade, decades int
	accepted, others     []int // for each decade, its core and noirish films, and the rest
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
	p := &pager{Kit: k, arcsFrom: arcsByTag(k.Atlas)}
	first, last := k.DecadeSpan(k.Analysed)
	// The few films from before 1910 would only add empty columns.
	p.firstDecade = max(first, min(1910, last))
	p.decades = max(0, (last+10-p.firstDecade)/10)
	p.accepted, p.others = p.perDecade(k.Members), p.perDecade(k.Where(k.Analysed, outsider))
	return p
}

func (p *pager) write(w *page.Writer, group int32) error {
	g := &p.Groups[group]
	subgraph := &p.Subgraphs[g.Subgraph]
	films := p.Ranked(g.Films)
	members, rest := p.Where(films, (*atlas.Film).Member), p.Where(films, outsider)
	inMembers, inOthers := p.Shares(g)
	fullBar := max(inMembers, inOthers, 0.05) // so that a rare group looks rare
	view := clusterView{
		Name: g.Name, Others: p.SomeOtherTags(group, " · "), Slug: p.Addresses.GroupSlugs[group],
		Kicker: phrase.Count(len(g.Tags), "tag") + " on " + phrase.Count(len(g.Films), "film"),
		Lead:   leaning(p.Kit, g), Note: w.Document().Body,

		Graph: graphPath(p.Atlas, group), Group: group,
		Modularity: wording.Measure(subgraph.Modularity), Proved: subgraph.Proved, Alone: len(subgraph.Tags) == 1, Tags: p.tagRows(g),

		Shares: []page.Bar{
			{Text: "Core and " + p.Words.Like + " films", Value: phrase.Percent(inMembers), Width: page.Width(inMembers, fullBar)},
			{Text: "All other films", Value: phrase.Percent(inOthers), Width: page.Width(inOthers, fullBar)},
		},
		Members: w.Entries(ranking.First(members, page.GroupFilms)), MemberCount: shownOf(p.Kit, len(members)),
		Rest: w.Entries(ranking.First(rest, page.GroupFilms)), RestCount: shownOf(p.Kit, len(rest)),
	}
	view.MemberCourse, view.RestCourse = p.courses(w, members, rest)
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
	if page.HasListing(g) {
		view.All = page.Link{Href: address.Up + address.Listing("group", view.Slug), Text: "All " + phrase.Count(len(films), "film")}
	}
	return w.Page(page.Head{
		Section: address.GroupIndex, Title: g.Name, Description: view.Lead,
		Assets: "cluster.css cluster.js", Charts: true,
	}, view)
}

func outsider(f *atlas.Film) bool { return !f.Member() }

func shownOf(k *page.Kit, films int) string {
	if films > page.GroupFilms {
		return "The " + phrase.Number(page.GroupFilms) + " highest scores of " + phrase.Count(films, "film") + "."
	}
	return phrase.Count(films, "film") + ", " + k.Order() + "."
}

// leaning says how much more common a group is among the core and noirish films than elsewhere.
func leaning(k *page.Kit, g *atlas.Group) string {
	members, others := k.Shares(g)
	accepted := "core and " + k.Words.Like + " films"
	counts := ". It is on " + phrase.Number(g.Members) + " of the " + phrase.Number(len(k.Members)) + "."
	switch {
	case g.Members == 0:
		return "None of the " + accepted + " has this group."
	case others == 0:
		return "Only " + accepted + " have this group" + counts
	case members >= 1.25*others:
		return "This group is " + times(members/others) + " times as common among " + accepted + " as elsewhere" + counts
	case others >= 1.25*members:
		return "This group is rarer among " + accepted + " than elsewhere" + counts
	}
	return "This group is about as common among " + accepted + " as elsewhere" + counts
}

func times(factor float64) string {
	if factor >= 9.95 {
		return phrase.Fixed(factor, 0)
	}
	return phrase.Fixed(factor, 1)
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

func (p *pager) perDecade(films []int32) []int {
	counts := make([]int, p.decades)
	for _, film := range films {
		if year := p.Films[film].Year; year != 0 && year >= p.firstDecade {
			counts[(year-p.firstDecade)/10]++
		}
	}
	return counts
}

// course gives, for each decade, the share that films make of totals.
func (p *pager) course(films []int32, totals []int) []float64 {
	shares := make([]float64, p.decades)
	for i, n := range p.perDecade(films) {
		shares[i] = float64(n) / float64(max(totals[i], 1))
	}
	return shares
}

// courses draws the members' course and the others' to one scale, as they stand side by side.
func (p *pager) courses(w *page.Writer, members, rest []int32) (ofMembers, ofRest template.HTML) {
	memberShares, restShares := p.course(members, p.accepted), p.course(rest, p.others)
	most := slices.Max(slices.Concat(memberShares, restShares, []float64{0}))
	return p.columns(w, memberShares, most), p.columns(w, restShares, most)
}

func (p *pager) columns(w *page.Writer, shares []float64, most float64) template.HTML {
	if !slices.ContainsFunc(shares, func(share float64) bool { return share > 0 }) {
		return ""
	}
	columns := make([]page.Bar, len(shares))
	for i, share := range shares {
		columns[i] = page.Bar{Text: address.DecadeName(p.firstDecade + 10*i)}
		if share > 0 {
			columns[i].Value, columns[i].Width = phrase.BriefPercent(share), max(1, page.Width(share, most))
		}
	}
	return page.Join(w, "column", columns...)
}
