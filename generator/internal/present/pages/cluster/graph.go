package cluster

import (
	"encoding/json"
	"slices"
	"strconv"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/taggraph"
	"github.com/noiratlas/noiratlas/generator/internal/present/chart"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// A subgraph with more tags than this is a hairball, and each of its groups is drawn alone.
const largestDrawn = 600

// A graph of more tags than this would be several screens long on a phone, and is dragged instead.
const longestColumn = 64

type graphData struct {
	Option json.RawMessage `json:"option"`
	Groups []int32         `json:"groups"` // for each of the option's categories
	Pages  []string        `json:"pages"`
	Column [][2]int        `json:"column,omitempty"` // the nodes' places on a phone
}

// graphPath names the data of the graph on a group's page, which all groups of a subgraph share.
func graphPath(a *atlas.Atlas, group int32) string {
	subgraph := a.Groups[group].Subgraph
	name := strconv.Itoa(int(subgraph))
	if len(a.Subgraphs[subgraph].Tags) > largestDrawn {
		name += "-" + strconv.Itoa(int(group))
	}
	return "clusters/graphs/" + name + ".js"
}

// aboutGraph describes a subgraph, and then its picture, which only readers with scripts see.
func aboutGraph(subgraph *taggraph.Subgraph) (about, legend string) {
	const arrows = "Each arrow leads from a tag to the one that it most often goes with; the thicker, the closer. "
	tags := phrase.Count(len(subgraph.Tags), "tag")
	about = "This group is one of " + phrase.Number(len(subgraph.Groups)) + " in a subgraph of " + tags + "."
	switch {
	case len(subgraph.Tags) == 1:
		return "This tag shares no film with any other, so it stands alone.", ""
	case len(subgraph.Groups) == 1:
		return "These " + tags + " point only to each other, and make one group.", arrows
	case len(subgraph.Tags) > largestDrawn:
		return about, "Those are too many to draw, so here is the group with the tags that it points to. " + arrows
	}
	return about, arrows + "This group is lit; choose another tag to visit its group."
}

// Graphs writes the data of each graph.
func Graphs(k *page.Kit) []page.Job {
	arcsFrom := sync.OnceValue(func() [][]taggraph.Arc { return arcsByTag(k.Atlas) })
	var jobs []page.Job
	add := func(group int32, sources []int32) {
		path := graphPath(k.Atlas, group)
		jobs = append(jobs, page.Job{Path: path, Run: func(w *page.Writer) error { return writeGraph(k, w, path, sources, arcsFrom()) }})
	}
	for _, subgraph := range k.Subgraphs {
		if len(subgraph.Tags) <= largestDrawn {
			add(subgraph.Groups[0], subgraph.Tags)
			continue
		}
		for _, group := range subgraph.Groups {
			add(group, k.Groups[group].Tags)
		}
	}
	return jobs
}

func arcsByTag(a *atlas.Atlas) [][]taggraph.Arc {
	arcsFrom := make([][]taggraph.Arc, len(a.Tags))
	for _, subgraph := range a.Subgraphs {
		for _, arc := range subgraph.Arcs {
			arcsFrom[arc.From] = append(arcsFrom[arc.From], arc)
		}
	}
	return arcsFrom
}

// writeGraph draws sources, their arcs, and the tags that those lead to.
func writeGraph(k *page.Kit, w *page.Writer, path string, sources []int32, arcsFrom [][]taggraph.Arc) error {
	var data graphData
	var tags []chart.Tag
	var names []string
	nodes := map[int32]int{}
	node := func(tag int32) int {
		if _, seen := nodes[tag]; !seen {
			t := k.Tags[tag]
			if !slices.Contains(data.Groups, t.Group) {
				data.Groups, data.Pages = append(data.Groups, t.Group), append(data.Pages, k.Addresses.Group(t.Group))
				names = append(names, k.Groups[t.Group].Name)
			}
			nodes[tag] = len(tags)
			tags = append(tags, chart.Tag{Label: t.Label, Films: t.Films, Group: slices.Index(data.Groups, t.Group)})
		}
		return nodes[tag]
	}
	var arrows []chart.Arrow
	for _, tag := range sources {
		from := node(tag)
		for _, arc := range arcsFrom[tag] {
			arrows = append(arrows, chart.Arrow{From: from, To: node(arc.To), Cosine: arc.Cosine})
		}
	}
	if len(tags) <= longestColumn {
		data.Column = chart.Column(tags, arrows)
	}
	var err error
	if data.Option, err = chart.Subgraph(tags, arrows, names); err != nil {
		return err
	}
	return w.Data(path, data)
}
