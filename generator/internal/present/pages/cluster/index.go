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
	Leanings                                      []leaningRow
	Many                                          string // the genre's films, with a capital
	Subgraphs                                     []subgraphRow
	Dropped                                       []droppedKind

	releasedIndex
}

type leaningRow struct {
	page.GroupRow
	Films, Members, Times string
	Width                 int // the share of the chosen films that have it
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
	d := byAnswer(k)
	view := clusterIndexView{
		Tags: phrase.Number(len(k.Tags)), GroupCount: phrase.Count(len(k.Groups), "group"),
		SubgraphCount: phrase.Count(len(k.Subgraphs), "subgraph"), DroppedCount: phrase.Count(len(k.Dropped), "dropped tag"),
		Dropped: droppedKinds(k), Leanings: d.rows(), Many: phrase.Capital(k.Words.Many), releasedIndex: releasedIndex{byPaper(k)},
	}
	// Subgraphs come in the order of their first group.
	rowOf := map[int32]int{}
	for _, group := range d.order {
		g := &k.Groups[group]
		if _, seen := rowOf[g.Subgraph]; !seen {
			subgraph := &k.Subgraphs[g.Subgraph]
			rowOf[g.Subgraph] = len(view.Subgraphs)
			view.Subgraphs = append(view.Subgraphs, subgraphRow{
				Tags: phrase.Number(len(subgraph.Tags)), Modularity: wording.Measure(subgraph.Modularity), Proved: subgraph.Proved,
			})
		}
		own := &view.Subgraphs[rowOf[g.Subgraph]]
		own.Groups = append(own.Groups, k.GroupLink(address.Up, group))
	}
	return w.Page(page.Head{
		Title: "Tag groups", Assets: "cluster.css save-chart.css save-chart.js filter.js",
		Description: "The " + view.GroupCount + " of tags that belong together, those most typical of " + k.Words.Many + " first.",
	}, view)
}

func (d *divide) rows() []leaningRow {
	rows := make([]leaningRow, len(d.order))
	for i, group := range d.order {
		l := d.leanings[group]
		rows[i] = leaningRow{d.GroupRow(address.Up, group), phrase.Number(len(d.Groups[group].Films)), phrase.Number(l.With), "only here", page.Width(l.Own, 1)}
		if l.Others > 0 {
			rows[i].Times = times(l.Own/l.Others) + "×"
		}
	}
	return rows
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
