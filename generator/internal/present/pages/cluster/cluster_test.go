package cluster_test

import (
	"fmt"
	"path"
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

func TestAGroupListsAllItsFilmsByTheirAnswer(t *testing.T) {
	b := sitetest.Sample()
	index := b.Open(t, address.GroupIndex)
	names, counts := index.Texts("#groups tbody th a"), index.Texts("#groups tbody td:nth-of-type(2)")
	for i, g := range b.Groups {
		p := b.Open(t, b.Addresses.Group(int32(i)))
		accepted, listed := b.Ranked(b.Where(g.Films, (*atlas.Film).Accepted)), p.Attributes(".films a, .titles a", "href")
		p.WantAttributes(sitetest.Section("Its noirs")+".films a", "href", b.Hrefs(address.Up, accepted)...)
		if want := b.Hrefs(address.Up, g.Films); !slices.Equal(slices.Sorted(slices.Values(listed)), slices.Sorted(slices.Values(want))) || len(p.All("#films")) != 1 {
			t.Errorf("%s lists %d of %d films", p.Name, len(listed), len(want))
		}
		if got := counts[slices.Index(names, g.Name)]; got != fmt.Sprint(len(accepted)) {
			t.Errorf("the index gives %q %s noirs, want %d", g.Name, got, len(accepted))
		}
	}
}

// destination follows a redirect, if the page is one.
func destination(t *testing.T, b *sitetest.Site, name string) string {
	t.Helper()
	p := b.Open(t, name)
	for _, refresh := range p.Attributes("[http-equiv=refresh]", "content") {
		href := strings.TrimPrefix(refresh, "0;url=")
		name, _, _ = strings.Cut(path.Join(path.Dir(name), href), "#")
		p.WantAttributes("main a", "href", href)
		p.WantAttributes("[rel=canonical]", "href", sitetest.BaseURL+name)
	}
	return name
}

func TestEveryTagLeadsToItsGroup(t *testing.T) {
	// "index" and "con" may name no file, and the two that begin alike want one slug.
	long := strings.Repeat("x", 60)
	a := sitetest.MadeUp("Film-Noir", func(film int) []string {
		return [][]string{{"moon", "index", long + "a"}, {"star", "con", long + "b"}, {"moon", "star"}, {"moon"}, {"star"}}[film%5]
	})
	b := sitetest.Render(t, a, sitetest.Options{BaseURL: sitetest.BaseURL})
	b.Open(t, address.GroupIndex).WantTexts("h1", "Tag groups")
	for _, tag := range a.Tags {
		slug, want := address.Slug(tag.Label), b.Addresses.Group(tag.Group)
		if !address.Reserved(slug) && destination(t, b, address.GroupBySlug(slug)) == want {
			continue
		}
		if slug != long && !address.Reserved(slug) || destination(t, b, address.GroupBySlug(slug+"-2")) != want {
			t.Errorf("“%s” does not lead to %s", tag.Label, want)
		}
	}
	if listed := strings.Count(string(b.Files["sitemap.xml"]), "clusters/"); listed != len(a.Groups)+1 {
		t.Errorf("the sitemap has %d pages for %d groups", listed, len(a.Groups))
	}
}

func TestFormerListingsLeadToTheirGroup(t *testing.T) {
	a := sitetest.MadeUp("Film-Noir", nil)
	a.Groups[0].Films = slices.Repeat(a.Groups[0].Films[:1], 1200)
	b := sitetest.Render(t, a, sitetest.Options{BaseURL: sitetest.BaseURL})
	listing := "films/group-" + b.Addresses.GroupSlugs[0]
	for _, name := range []string{listing + ".html", listing + "_2.html"} {
		if got := destination(t, b, name); got != b.Addresses.Group(0) {
			t.Errorf("%s leads to %s", name, got)
		}
	}
	if b.Files[listing+"_3.html"] != nil {
		t.Error("1,200 films had no third page")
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
