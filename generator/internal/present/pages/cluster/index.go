package cluster

import (
	"cmp"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

type clusterIndexView struct {
	Tags, GroupCount, SubgraphCount, DroppedCount string
	Groups                                        []leaningRow
	Subgraphs                                     []subgraphRow
	Dropped                                       []droppedKind
}

type leaningRow struct {
	page.GroupRow
	Films, Members, Times string
	Width                 int // the share of the core and noirish films that have it
}

type subgraphRow struct {
	Groups           []page.Link
	Tags, Modularity string
	Proved           bool
}

type droppedKind struct {
	Reason, Count string
	Tags          []string
}

// Index writes the page of all groups.
func Index(k *page.Kit) []page.Job { return page.One(k, address.GroupIndex, writeIndex) }

func writeIndex(k *page.Kit, w *page.Writer) error {
	view := clusterIndexView{
		Tags: phrase.Number(len(k.Tags)), GroupCount: phrase.Count(len(k.Groups), "group"),
		SubgraphCount: phrase.Count(len(k.Subgraphs), "subgraph"), DroppedCount: phrase.Count(len(k.Dropped), "dropped tag"),
		Dropped: droppedKinds(k),
	}
	// Subgraphs come in the order of their first group.
	rowOf := map[int32]int{}
	for _, group := range k.GroupsByLeaning() {
		g := &k.Groups[group]
		row := leaningRow{GroupRow: k.GroupRow(address.Up, group), Films: phrase.Number(len(g.Films)), Members: phrase.Number(g.Members), Times: "only here"}
		members, others := k.Shares(g)
		if row.Width = page.Width(members, 1); others > 0 {
			row.Times = times(members/others) + "×"
		}
		view.Groups = append(view.Groups, row)

		if _, seen := rowOf[g.Subgraph]; !seen {
			subgraph := &k.Subgraphs[g.Subgraph]
			rowOf[g.Subgraph] = len(view.Subgraphs)
			view.Subgraphs = append(view.Subgraphs, subgraphRow{
				Tags: phrase.Number(len(subgraph.Tags)), Modularity: wording.Measure(subgraph.Modularity), Proved: subgraph.Proved,
			})
		}
		own := &view.Subgraphs[rowOf[g.Subgraph]]
		own.Groups = append(own.Groups, row.Link)
	}
	return w.Page(page.Head{
		Title: "Tag groups", Assets: "cluster.css filter.js",
		Description: "The " + view.GroupCount + " of tags that belong together, the most " + k.Words.Like + " first.",
	}, view)
}

func droppedKinds(k *page.Kit) []droppedKind {
	var kinds []droppedKind
	for _, tag := range k.Dropped {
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
