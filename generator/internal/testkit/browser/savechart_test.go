package browser

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A savedChart is the two files of one chart.
type savedChart struct{ Name, SVG, CSV string }

// savedCharts presses every button that saves a chart, and catches the files on their way out.
func savedCharts(tab *tab) []savedChart {
	tab.t.Helper()
	return eval[[]savedChart](tab, `(async () => {
		HTMLAnchorElement.prototype.click = () => {};
		const press = (button) => new Promise((resolve) => {
			URL.createObjectURL = (blob) => (resolve(blob.text()), "#");
			button.click();
		});
		const charts = [];
		for (const bar of [...document.querySelectorAll(".save-chart")].filter((bar) => bar.checkVisibility())) {
			const [svg, csv] = bar.querySelectorAll("button");
			charts.push({ Name: svg.ariaLabel, SVG: await press(svg), CSV: await press(csv) });
		}
		return charts;
	})()`)
}

var (
	leansOnThePage = regexp.MustCompile(`var\(|light-dark|color\(|currentcolor|<style|<script|class=|href="[^#]|url\([^#]|NaN|undefined`)
	// paleText is in the ink of the dark theme.
	paleText = regexp.MustCompile(`fill="rgb\((239, 232, 218|170, 163, 149)\)"`)
)

// rows fails the test unless the SVG stands alone and the CSV is a table.
func (c savedChart) rows(t *testing.T) [][]string {
	t.Helper()
	var root struct {
		XMLName xml.Name
		Width   float64 `xml:"width,attr"`
		Height  float64 `xml:"height,attr"`
		Title   string  `xml:"title"`
		Ground  struct {
			Fill string `xml:"fill,attr"`
		} `xml:"rect"`
	}
	err := xml.Unmarshal([]byte(c.SVG), &root)
	if err != nil || root.XMLName.Space != "http://www.w3.org/2000/svg" || root.Width < 400 || root.Height < 120 || root.Title == "" || root.Ground.Fill != "#fff" {
		t.Errorf("%s: the SVG is %+v: %v", c.Name, root, err)
	}
	if found := leansOnThePage.FindString(c.SVG) + paleText.FindString(c.SVG); found != "" || strings.Count(c.SVG, "<text") < 5 {
		t.Errorf("%s: the SVG has %q, and %d texts", c.Name, found, strings.Count(c.SVG, "<text"))
	}
	rows, err := csv.NewReader(strings.NewReader(c.CSV)).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s: the CSV is %.200q: %v", c.Name, c.CSV, err)
	}
	return rows
}

func TestEveryChartIsSavedForPaper(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	tab := fileTab(t, site)
	tab.colourScheme("dark")
	for kind, least := range map[pageKind]int{
		{"eras/index.html", 2}: 5, {"eras/1940s.html", 2}: 5, {splitGroup(t, site), 1}: 2, {"clusters/index.html", 0}: 1,
		{"method.html", 0}: 3, {"lab.html#film=tt0038355", 0}: 3, {"index.html", 0}: 2, {firstStyle(t, site), 0}: 3,
		{"map.html", 0}: 1, {"map.html#view=paper", 0}: 1, {"map.html#view=groups", 0}: 1,
	} {
		if openKind(tab, kind); strings.HasPrefix(kind.path, "lab") {
			tab.waitFor("#lab-tests")
		} else if strings.HasPrefix(kind.path, "map") {
			mapRests(tab)
		}
		const look = `[...document.querySelectorAll("canvas")].map((canvas) => canvas.toDataURL()).join() + document.body.scrollHeight`
		before, charts := eval[string](tab, look), savedCharts(tab)
		if len(charts) < least {
			t.Errorf("%s offers %d charts, want %d", kind.path, len(charts), least)
		}
		for _, chart := range charts {
			chart.rows(t)
		}
		tab.wait(js(look+" === %s", before))
	}
}

func TestSavedTextStaysText(t *testing.T) {
	t.Parallel()
	names := []string{"=1+1", "@cmd", "-2+3", "+x", "a,\"b\"", "</text><g>&", "bell\a"}
	tab := servedTab(t, sampleSite(t))
	tab.open("clusters/index.html")
	tab.run(js(`{
		const bars = atlas.element("ul", { class: "bars" }, ...%s.map((name) => atlas.element("li", { style: "--w:40" }, name, atlas.element("b", {}, "−1,204"))));
		document.querySelector("main").replaceChildren(bars);
		atlas.offerChart(bars, { name: "Odd / names" });
	}`, names))
	file, err := os.ReadFile(tab.download("[data-format=csv]", "odd-names.csv"))
	if err != nil || !bytes.HasPrefix(file, []byte("\uFEFFName,Value\r\n")) {
		t.Errorf("the file is %q: %v", file, err)
	}
	chart := savedCharts(tab)[0]
	for i, row := range chart.rows(t)[1:] {
		want := []string{names[i], "-1204"}
		if i < 4 {
			want[0] = "'" + names[i]
		}
		if !slices.Equal(row, want) {
			t.Errorf("a row is %q, want %q", row, want)
		}
	}
	if !strings.Contains(chart.SVG, ">&lt;/text&gt;&lt;g&gt;&amp;<") {
		t.Errorf("the SVG lacks a name: %s", chart.SVG)
	}
}
