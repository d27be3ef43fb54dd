package render

import (
	"html/template"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/taggraph"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	clusterFilms      = 24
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
	Siblings          []link
	Tags              []clusterTag

	Shares                   []bar
	MemberCourse, RestCourse template.HTML
	Members, Rest            template.HTML
	MemberCount, RestCount   string
	All                      link
	Companions               []link
}

type clusterTag struct {
	Label, Films, Cosine string
	Targets              []link
	Ties                 string
}

// clusterPager holds what the pages of all groups share.
type clusterPager struct {
	*site
	arcsFrom             [][]taggraph.Arc // by tag
	firstDecade, decades int
	accepted, others     []int // for each decade, its core and noirish films, and the rest
}

func (s *site) clusterPages() []job {
	p := &clusterPager{site: s, arcsFrom: make([][]taggraph.Arc, len(s.Tags))}
	first, last := s.decadeSpan(s.ByScore)
	// The few films from before 1910 would only add empty columns.
	p.firstDecade = max(first, min(1910, last))
	p.decades = max(0, (last+10-p.firstDecade)/10)
	p.accepted, p.others = p.perDecade(s.Members), p.perDecade(s.where(s.ByScore, outsider))
	var jobs []job
	for i, subgraph := range s.Subgraphs {
		for _, arc := range subgraph.Arcs {
			p.arcsFrom[arc.From] = append(p.arcsFrom[arc.From], arc)
		}
		jobs = append(jobs, func() error { return p.writeGraphs(i) })
		for _, group := range subgraph.Groups {
			jobs = append(jobs, func() error { return p.page(group) })
		}
	}
	return jobs
}

func (p *clusterPager) page(group int32) error {
	g := &p.Groups[group]
	subgraph := &p.Subgraphs[g.Subgraph]
	films := p.byScore(g.Films)
	members, rest := p.where(films, (*atlas.Film).Member), p.where(films, outsider)
	inMembers, inOthers := p.Shares(g)
	fullBar := max(inMembers, inOthers, 0.05) // so that a rare group looks rare
	view := clusterView{
		Name: g.Name, Others: p.someOtherTags(group, " · "), Slug: p.paths.groups[group],
		Kicker: phrase.Count(len(g.Tags), "tag") + " on " + phrase.Count(len(g.Films), "film"),
		Lead:   p.leaning(g), Note: p.content.groupNotes[group],

		Graph: p.graphPath(group), Group: group,
		Modularity: atlas.Measure(subgraph.Modularity), Proved: subgraph.Proved, Alone: len(subgraph.Tags) == 1, Tags: p.tagRows(g),

		Shares: []bar{
			{Text: "Core and " + p.Words.Like + " films", Value: phrase.Percent(inMembers), Width: width(inMembers, fullBar)},
			{Text: "All other films", Value: phrase.Percent(inOthers), Width: width(inOthers, fullBar)},
		},
		Members: p.fragments.entry.join(ranking.First(members, clusterFilms)), MemberCount: shownOf(len(members)),
		Rest: p.fragments.entry.join(ranking.First(rest, clusterFilms)), RestCount: shownOf(len(rest)),
	}
	view.MemberCourse, view.RestCourse = p.courses(members, rest)
	view.AboutGraph, view.Legend = aboutGraph(subgraph)
	if len(subgraph.Groups) > 1 && len(subgraph.Groups) <= clusterSiblings {
		for _, sibling := range subgraph.Groups {
			l := p.groupLink(up, sibling)
			l.Current = sibling == group
			view.Siblings = append(view.Siblings, l)
		}
	}
	for _, companion := range ranking.First(p.Companions(group), clusterCompanions) {
		view.Companions = append(view.Companions, p.groupLink(up, companion))
	}
	if max(len(members), len(rest)) > clusterFilms {
		all := listing{path: listingPath("group", view.Slug), title: g.Name, order: byScoreOrder, films: films, parent: link{Href: up + p.paths.cluster(group), Text: "The tag group"}}
		view.All = link{Href: up + all.path, Text: "All " + phrase.Count(len(films), "film")}
		if err := p.writeListing(all); err != nil {
			return err
		}
	}
	return p.emit(page{
		path: p.paths.cluster(group), kind: "cluster", section: clusterIndex, title: g.Name, description: view.Lead,
		assets: "cluster.css cluster.js", charts: true,
	}, view)
}

func outsider(f *atlas.Film) bool { return !f.Member() }

func shownOf(films int) string {
	if films > clusterFilms {
		return "The " + phrase.Number(clusterFilms) + " highest scores of " + phrase.Count(films, "film") + "."
	}
	return phrase.Count(films, "film") + ", " + byScoreOrder + "."
}

// leaning says how much more common a group is among the core and noirish films than elsewhere.
func (s *site) leaning(g *atlas.Group) string {
	members, others := s.Shares(g)
	accepted := "core and " + s.Words.Like + " films"
	counts := ". It is on " + phrase.Number(g.Members) + " of the " + phrase.Number(len(s.Members)) + "."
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
		return fixed(factor, 0)
	}
	return fixed(factor, 1)
}

func (p *clusterPager) tagRows(g *atlas.Group) []clusterTag {
	rows := make([]clusterTag, len(g.Tags))
	for i, tag := range g.Tags {
		arcs := p.arcsFrom[tag]
		rows[i] = clusterTag{Label: p.Tags[tag].Label, Films: phrase.Number(p.Tags[tag].Films)}
		for _, arc := range ranking.First(arcs, clusterTargets) {
			target := link{Text: p.Tags[arc.To].Label}
			if to := p.Tags[arc.To].Group; to != p.Tags[tag].Group {
				target.Href = up + p.paths.cluster(to)
			}
			rows[i].Targets, rows[i].Cosine = append(rows[i].Targets, target), atlas.Measure(arc.Cosine)
		}
		if len(arcs) > clusterTargets {
			rows[i].Ties = "and " + phrase.Number(len(arcs)-clusterTargets) + " more"
		}
	}
	return rows
}

func (p *clusterPager) perDecade(films []int32) []int {
	counts := make([]int, p.decades)
	for _, film := range films {
		if year := p.Films[film].Year; year != 0 && year >= p.firstDecade {
			counts[(year-p.firstDecade)/10]++
		}
	}
	return counts
}

// course gives, for each decade, the share that films make of totals.
func (p *clusterPager) course(films []int32, totals []int) []float64 {
	shares := make([]float64, p.decades)
	for i, n := range p.perDecade(films) {
		shares[i] = float64(n) / float64(max(totals[i], 1))
	}
	return shares
}

// courses draws the members' course and the others' to one scale, as they stand side by side.
func (p *clusterPager) courses(members, rest []int32) (ofMembers, ofRest template.HTML) {
	memberShares, restShares := p.course(members, p.accepted), p.course(rest, p.others)
	most := slices.Max(slices.Concat(memberShares, restShares, []float64{0}))
	return p.columns(memberShares, most), p.columns(restShares, most)
}

func (p *clusterPager) columns(shares []float64, most float64) template.HTML {
	if !slices.ContainsFunc(shares, func(share float64) bool { return share > 0 }) {
		return ""
	}
	columns := make([]bar, len(shares))
	for i, share := range shares {
		columns[i] = bar{Text: decadeName(p.firstDecade + 10*i)}
		if share > 0 {
			columns[i].Value, columns[i].Width = strings.Replace(phrase.Percent(share), "under 0", "<", 1), max(1, width(share, most))
		}
	}
	return p.fragments.column.join(columns)
}
