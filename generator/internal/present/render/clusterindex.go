package render

import (
	"cmp"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

type clusterIndexView struct {
	Tags, GroupCount, SubgraphCount, DroppedCount string
	Groups                                        []leaningRow
	Subgraphs                                     []subgraphRow
	Dropped                                       []droppedKind
}

type leaningRow struct {
	groupRow
	Films, Members, Times string
	Width                 int // the share of the core and noirish films that have it
}

type subgraphRow struct {
	Groups           []link
	Tags, Modularity string
	Proved           bool
}

type droppedKind struct {
	Reason, Count string
	Tags          []string
}

func (s *site) clusterIndex() error {
	view := clusterIndexView{
		Tags: phrase.Number(len(s.Tags)), GroupCount: phrase.Count(len(s.Groups), "group"),
		SubgraphCount: phrase.Count(len(s.Subgraphs), "subgraph"), DroppedCount: phrase.Count(len(s.Dropped), "dropped tag"),
		Dropped: s.droppedKinds(),
	}
	// Subgraphs come in the order of their first group.
	rowOf := map[int32]int{}
	for _, group := range s.GroupsByLeaning() {
		g := &s.Groups[group]
		row := leaningRow{groupRow: s.groupRow(up, group), Films: phrase.Number(len(g.Films)), Members: phrase.Number(g.Members), Times: "only here"}
		members, others := s.Shares(g)
		if row.Width = width(members, 1); others > 0 {
			row.Times = times(members/others) + "×"
		}
		view.Groups = append(view.Groups, row)

		if _, seen := rowOf[g.Subgraph]; !seen {
			subgraph := &s.Subgraphs[g.Subgraph]
			rowOf[g.Subgraph] = len(view.Subgraphs)
			view.Subgraphs = append(view.Subgraphs, subgraphRow{
				Tags: phrase.Number(len(subgraph.Tags)), Modularity: atlas.Measure(subgraph.Modularity), Proved: subgraph.Proved,
			})
		}
		own := &view.Subgraphs[rowOf[g.Subgraph]]
		own.Groups = append(own.Groups, row.link)
	}
	return s.emit(page{
		path: clusterIndex, kind: "clusters", title: "Tag groups", assets: "cluster.css filter.js",
		description: "The " + view.GroupCount + " of tags that belong together, the most " + s.Words.Like + " first.",
	}, view)
}

func (s *site) droppedKinds() []droppedKind {
	var kinds []droppedKind
	for _, tag := range s.Dropped {
		i := slices.IndexFunc(kinds, func(kind droppedKind) bool { return kind.Reason == tag.Reason })
		if i < 0 {
			i, kinds = len(kinds), append(kinds, droppedKind{Reason: tag.Reason})
		}
		kinds[i].Tags = append(kinds[i].Tags, tag.Label)
	}
	for i := range kinds {
		kinds[i].Count = phrase.Count(len(kinds[i].Tags), "tag")
		slices.Sort(kinds[i].Tags)
	}
	slices.SortFunc(kinds, func(x, y droppedKind) int {
		return cmp.Or(cmp.Compare(len(y.Tags), len(x.Tags)), strings.Compare(x.Reason, y.Reason))
	})
	return kinds
}
