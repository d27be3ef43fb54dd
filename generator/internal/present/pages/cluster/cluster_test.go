package cluster_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestClusterPages(t *testing.T) {
	b, paths := sitetest.Sample(), address.NewBook(sitetest.Sample().Atlas)
	for i, g := range b.Groups {
		p := b.Open(t, paths.Group(int32(i)))
		p.WantTexts("h1", g.Name)
		p.WantTexts(sitetest.Section("Its tags")+"tbody th", b.Labels(int32(i))...)
		p.WantSaid(".hero .kicker", fmt.Sprintf("on %d films", len(g.Films)))
		if subgraph := b.Subgraphs[g.Subgraph]; len(subgraph.Tags) > 1 {
			p.WantSaid(".subgraph figcaption", fmt.Sprintf("%.3f", max(0, subgraph.Modularity)))
		}
		graph := string(b.Files[p.Attributes("[data-graph]", "data-graph")[0]])
		if got, want := strings.Count(graph, `"category":`), len(b.Subgraphs[g.Subgraph].Tags); got != want {
			t.Errorf("%s draws %d tags, want %d", p.Name, got, want)
		}
	}
}

func TestAGroupsTwoCoursesShareAScale(t *testing.T) {
	b, paths := sitetest.Sample(), address.NewBook(sitetest.Sample().Atlas)
	for group := range b.Groups {
		p := b.Open(t, paths.Group(int32(group)))
		shares, heights := p.Texts(".columns b"), p.Attributes(".columns li", "style")
		var tallest []string
		for i, height := range heights {
			if height == "--w:100" {
				tallest = append(tallest, shares[i])
			}
		}
		if len(slices.Compact(tallest)) != 1 {
			t.Errorf("%s draws %q at full height", p.Name, tallest)
		}
	}
}

func TestNotProvedIsSaidWhereItApplies(t *testing.T) {
	a := sitetest.MadeUp("Film-Noir", nil)
	a.Subgraphs[0].Proved = false
	b, paths := sitetest.Render(t, a, sitetest.Options{}), address.NewBook(a)
	for i, g := range a.Groups {
		if p := b.Open(t, paths.Group(int32(i))); p.Says("figcaption", "Not proved") != (g.Subgraph == 0) {
			t.Errorf("%s, of subgraph %d, says %q", p.Name, g.Subgraph, p.Texts(".subgraph figcaption"))
		}
	}
	b.Open(t, address.GroupIndex).WantTexts("#subgraphs small", "not proved")
	b.Open(t, "method.html").WantSaid(".prose", "Not proved", "“"+a.SubgraphName(0)+"”")
	sitetest.Sample().Open(t, "method.html").WantSaid(".prose", "Every split in this build is proved")
}

func TestAGroupOfOneTag(t *testing.T) {
	data := sitetest.MadeUpData("Film-Noir", nil)
	data.Films = append(data.Films, dataset.Film{ID: 99_999_999, Title: "Alone"})
	data.Spellings = append(data.Spellings, "hermit crab")
	data.Uses = append(data.Uses, dataset.Use{Film: int32(len(data.Films) - 1), Spelling: int32(len(data.Spellings) - 1)})
	b := sitetest.Render(t, sitetest.Must(atlas.Build(atlas.Input{Data: data}, sitetest.MadeUpSettings(0.45))), sitetest.Options{})
	b.Open(t, "clusters/hermit-crab.html").WantSaid("main", "1 tag on 1 film", "it stands alone")
	b.Open(t, "clusters/hermit-crab.html").WantTexts(".subgraph figcaption")
	b.CheckWording(t)
}

func TestASubgraphTooLargeToDraw(t *testing.T) {
	// Each film has eleven tags of its own, and their subgraphs are joined into one.
	a := sitetest.MadeUp("Film-Noir", func(film int) (tags []string) {
		for i := range 11 {
			tags = append(tags, fmt.Sprint("own", film*11+i))
		}
		return tags
	})
	for _, other := range a.Subgraphs[1:] {
		whole := &a.Subgraphs[0]
		whole.Tags, whole.Arcs, whole.Groups = slices.Concat(whole.Tags, other.Tags), slices.Concat(whole.Arcs, other.Arcs), slices.Concat(whole.Groups, other.Groups)
	}
	a.Subgraphs = a.Subgraphs[:1]
	for i := range a.Groups {
		a.Groups[i].Subgraph = 0
	}
	b, paths := sitetest.Render(t, a, sitetest.Options{}), address.NewBook(a)
	for i, g := range a.Groups {
		p := b.Open(t, paths.Group(int32(i)))
		p.WantSaid("main", "too many to draw")
		if words := strings.Fields(strings.Join(p.Texts(".aka"), "")); len(words) > 40 {
			t.Errorf("%s has %d words under its heading", p.Name, len(words))
		}
		graph := string(b.Files[p.Attributes("[data-graph]", "data-graph")[0]])
		if drawn := strings.Count(graph, `"category":`); drawn < len(g.Tags) || drawn > 600 {
			t.Errorf("%s draws %d tags for a group of %d", p.Name, drawn, len(g.Tags))
		}
	}
}
