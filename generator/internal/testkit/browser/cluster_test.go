package browser

import (
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
)

// A graphNode is a tag of the page's graph, where it is drawn in the viewport.
type graphNode struct {
	Name, Group string
	X, Y        float64
	InView      bool
}

func graphNodes(tab *tab) []graphNode {
	tab.t.Helper()
	waitForCharts(tab, 1)
	return eval[[]graphNode](tab, `{
		const host = document.querySelector("[data-graph]");
		host.scrollIntoView({ block: "center", behavior: "instant" });
		const [chart, box] = [echarts.getInstanceByDom(host), host.getBoundingClientRect()];
		const { data, categories } = chart.getOption().series[0];
		data.map((node) => {
			const [x, y] = chart.convertToPixel({ seriesIndex: 0 }, [node.x, node.y]);
			const [X, Y] = [box.x + x, box.y + y];
			return { Name: node.name, Group: categories[node.category].name, X, Y, InView: document.elementFromPoint(X, Y)?.matches("canvas") };
		});
	}`)
}

func waitForHeading(tab *tab, want string) {
	tab.t.Helper()
	tab.wait(js(`document.readyState === "complete" && document.querySelector("h1").textContent === %s`, want))
}

// tabTo presses Tab until an element that matches the selector has the focus.
func tabTo(tab *tab, selector string) {
	tab.t.Helper()
	for range 80 {
		if tab.press(kb.Tab); eval[bool](tab, js("document.activeElement.matches(%s)", selector)) {
			return
		}
	}
	tab.t.Fatalf("on %s, Tab does not reach %s", tab.url(), selector)
}

// sharedGroup finds the link to a group that the film shares with a neighbour, and whose subgraph has other groups.
func sharedGroup(tab *tab, site string) (selector string) {
	tab.t.Helper()
	for _, href := range eval[[]string](tab, `[...document.querySelectorAll(".nearest .bars a")].map((a) => a.getAttribute("href"))`) {
		if groupsBeside(tab.t, site, strings.TrimPrefix(href, "../")) > 1 {
			return `.nearest .bars a[href="` + href + `"]`
		}
	}
	tab.t.Fatalf("%s shares no group of a split subgraph", tab.url())
	return ""
}

func TestFromSearchToANodeByMouse(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	visit(t, site, func(t *testing.T, tab *tab) {
		tab.open("index.html")
		searchFor(tab, "big slep")
		tab.click(searchOptions)
		waitForHeading(tab, "The Big Sleep")
		tab.click(sharedGroup(tab, site))
		tab.waitForPage("clusters/")

		own, nodes := tab.text("h1"), graphNodes(tab)
		i := slices.IndexFunc(nodes, func(n graphNode) bool { return n.InView && n.Group != own })
		if i < 0 {
			t.Fatalf("no tag of another group is in view: %v", nodes)
		}
		tab.clickAt(nodes[i].X, nodes[i].Y)
		waitForHeading(tab, nodes[i].Group)

		// The same tag is now one of the page's own, and leads to its films.
		node := graphNodes(tab)[i]
		tab.clickAt(node.X, node.Y)
		tab.wait(`document.querySelector(".films").getBoundingClientRect().top < innerHeight / 2`)
	})
}

func TestFromSearchToAnotherGroupByKeyboard(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	visit(t, site, func(_ *testing.T, tab *tab) {
		tab.open("index.html")
		tab.typeText("/big slep")
		tab.wait(searchSettled)
		tab.press(kb.Enter)
		waitForHeading(tab, "The Big Sleep")
		tabTo(tab, sharedGroup(tab, site))
		tab.press(kb.Enter)
		tab.waitForPage("clusters/")
		tabTo(tab, ".subgraph .chips a:not([aria-current])")
		other := tab.text(":focus")
		tab.press(kb.Enter)
		waitForHeading(tab, other)
	})
}

func TestTheGraphFillsItsBoxWithLegibleLabels(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	tab := fileTab(t, site)
	tab.open(splitGroup(t, site))
	waitForCharts(tab, 1)
	for _, width := range []int64{1440, 360, 700} {
		tab.viewport(width, 800)
		tab.wait(`(() => {
			const host = document.querySelector("[data-graph]");
			const chart = echarts.getInstanceByDom(host);
			const labels = chart.getZr().storage.getDisplayList(true).filter((shown) => shown.type === "tspan");
			const boxes = labels.map((label) => {
				const box = label.getBoundingRect().clone();
				box.applyTransform(label.transform);
				return box;
			});
			const [left, right] = [Math.min(...boxes.map((box) => box.x)), Math.max(...boxes.map((box) => box.x + box.width))];
			return chart.getWidth() === host.clientWidth && host.clientWidth > 0.7 * host.closest("figure").clientWidth
				&& labels.length === chart.getOption().series[0].data.length && labels.every((label) => parseFloat(label.style.font.match(/[\d.]+px/)) >= 13)
				&& left >= 0 && right <= host.clientWidth && right - left > 0.85 * host.clientWidth
				&& boxes.every((box, i) => box.y + box.height < host.clientHeight && !boxes.slice(0, i).some((other) => box.intersect(other)));
		})()`)
	}
}

func TestATagsAddressLeadsToItsGroup(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	visit(t, site, func(t *testing.T, tab *tab) {
		group := splitGroup(t, site)
		tab.scriptsOff()
		tab.open(group)
		alias := address.GroupBySlug(address.Slug(tab.text("tbody tr:last-child th")))
		if alias == group {
			t.Fatalf("%s has only one tag", group)
		}
		tab.open("404.html")
		tab.run(js("location.href = %s", alias))
		tab.waitForPage(group)
	})
}

func TestGraphZoomButtons(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	tab := fileTab(t, site)
	tab.viewport(240, 740) // too narrow for the graph
	tab.open(splitGroup(t, site))
	breadth := func() float64 {
		var xs []float64
		for _, node := range graphNodes(tab) {
			xs = append(xs, node.X)
		}
		return slices.Max(xs) - slices.Min(xs)
	}
	start := breadth()
	if tab.click(`[aria-label="Zoom in"]`); breadth() < 1.3*start {
		t.Errorf("zooming in takes the graph from %.0f px to %.0f", start, breadth())
	}
	tab.focus(`[aria-label="Zoom out"]`)
	if tab.press(kb.Enter); breadth() > start+1 {
		t.Errorf("zooming out leaves the graph at %.0f px, want %.0f", breadth(), start)
	}
	tab.click(`[aria-label="All of the subgraph"]`)
	for _, node := range graphNodes(tab) {
		if node.X < 0 || node.X > 240 {
			t.Errorf("the whole subgraph leaves out %q, at x = %.0f", node.Name, node.X)
		}
	}
}

func TestGroupIndexFilter(t *testing.T) {
	t.Parallel()
	const rows = "#groups tbody th"
	visit(t, sampleSite(t), func(t *testing.T, tab *tab) {
		tab.open("clusters/index.html")
		all := tab.texts(rows)
		want := slices.DeleteFunc(slices.Clone(all), func(row string) bool { return !strings.Contains(row, "detective") })
		check := func(when string, want []string) {
			t.Helper()
			if got := tab.texts(rows); len(got) == 0 || !slices.Equal(got, want) {
				t.Errorf("%s, the groups are %q, want %q", when, got, want)
			}
		}
		tab.focus("#filter")
		tab.typeText("Detective")
		check("after typing", want)
		if got := tab.url(); got != "clusters/index.html#q=Detective" {
			t.Errorf("the address is %s", got)
		}
		tab.open(tab.url())
		check("from the address", want)

		tab.fill("#filter", "zzzz")
		if got := tab.text("#filtered"); !strings.HasPrefix(got, "0 groups, 0 subgraphs") {
			t.Errorf("with no match, the status is %q", got)
		}
		tab.run("document.activeElement.select()")
		tab.press(kb.Backspace)
		check("with the box empty", all)
	})
}
