package browser

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp/kb"

	"github.com/noiratlas/noiratlas/generator"
)

// listedFilms returns the ids in the rows that are shown.
func listedFilms(tab *tab) []string {
	tab.t.Helper()
	return eval[[]string](tab, `[...document.querySelectorAll(".list tbody th a")].filter((a) => a.checkVisibility()).map((a) => a.href.match(/(tt\d+)\.html$/)[1])`)
}

func listNumber(row map[string]string, column string) float64 {
	value, err := strconv.ParseFloat(row[column], 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

// checkListed compares the rows shown with those of the export for which keep holds, in any order.
func checkListed(tab *tab, export []map[string]string, keep func(row map[string]string) bool) {
	tab.t.Helper()
	var want []string
	for _, row := range export {
		if keep(row) {
			want = append(want, row["imdb_id"])
		}
	}
	if got := listedFilms(tab); len(want) == 0 || !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		tab.t.Errorf("%s lists %q, want %q", tab.url(), got, want)
	}
	if count := tab.text("#list-count"); !strings.HasPrefix(count, strconv.Itoa(len(want))+" ") {
		tab.t.Errorf("%s counts %q, want %d", tab.url(), count, len(want))
	}
}

func TestListFiltersSurviveAReload(t *testing.T) {
	t.Parallel()
	dir := sampleSite(t)
	export := readTable(t, dir, "data", "noirish.csv")
	visit(t, dir, func(t *testing.T, tab *tab) {
		tab.open("list.html")
		tab.click(`[name="from"]`)
		tab.typeText("1950" + kb.Tab + "1999")
		tab.choose(`[name="country"]`, "USA")
		tab.click(`[data-key="year"] button`)
		checkListed(tab, export, func(row map[string]string) bool {
			year := listNumber(row, "year")
			return year >= 1950 && year <= 1999 && slices.Contains(strings.Split(row["country"], "|"), "USA")
		})
		view := listedFilms(tab)

		tab.focus(".skip")
		tab.press(kb.Enter)
		tab.waitForPage("list.html#from=1950&to=1999&country=USA&sort=year")
		tab.reload()
		if got := listedFilms(tab); !slices.Equal(got, view) {
			t.Errorf("a reload lists %q, want %q", got, view)
		}
		tab.click("#list-clear")
		if got := tab.url(); got != "list.html#sort=year" {
			t.Errorf("clearing the filters leaves %s", got)
		}
		first := listedFilms(tab)[0]
		tab.click(".list tbody a")
		tab.waitForPage("films/" + first)
	})
}

func TestListFollowsLinks(t *testing.T) {
	t.Parallel()
	dir := realSite(t)
	export := readTable(t, dir, "data", "noirish.csv")
	tab := fileTab(t, dir)
	tab.open("list.html#q=POLÁNSKI+china")
	checkListed(tab, export, func(row map[string]string) bool { return row["title"] == "Chinatown" })

	tab.run(`location.hash = "untagged=1"`)
	tab.wait(`document.querySelector('[name="untagged"]').checked`)
	untagged := listedFilms(tab)
	for _, row := range export {
		if row["noir_tag"] == "1" && slices.Contains(untagged, row["imdb_id"]) {
			t.Errorf("%s has a noir tag", row["title"])
		}
	}
	if len(untagged) == 0 {
		t.Error("no film was never tagged noir")
	}

	// A film's page links to each of its groups.
	tab.open("list.html#group=heist")
	checkListed(tab, export, func(row map[string]string) bool {
		page, err := os.ReadFile(filepath.Join(dir, "films", row["imdb_id"]+".html"))
		return err == nil && bytes.Contains(page, []byte("clusters/heist.html"))
	})

	tab.open("list.html#country=Atlantis")
	tab.waitFor("#list-none")
	if got := tab.text("#list-count"); !strings.HasPrefix(got, "0 of ") {
		t.Errorf("an unknown country counts %q", got)
	}
}

func TestListSortsByEveryColumn(t *testing.T) {
	t.Parallel()
	dir := sampleSite(t)
	export := map[string]map[string]string{}
	for _, row := range readTable(t, dir, "data", "noirish.csv") {
		export[row["imdb_id"]] = row
	}
	initial := func(title string) string {
		for _, article := range []string{"The ", "A ", "An "} {
			title = strings.TrimPrefix(title, article)
		}
		return title[:1]
	}
	tab := fileTab(t, dir)
	tab.open("list.html")
	for key, column := range map[string]string{
		"title": "title", "year": "year", "country": "country", "score": "score", "stability": "stability",
		"tagged": "noir_tag", "nearest": "nn1_title", "d1": "d1", "d2": "d2", "d3": "d3", "ratio": "ratio",
	} {
		tab.focus(`[data-key="` + key + `"] button`)
		wordy := key == "title" || key == "nearest" || key == "country"
		rounding := 0.001
		if key == "stability" {
			rounding = 0.01
		}
		var orders []string
		for range 2 {
			tab.press(kb.Enter)
			order := eval[string](tab, `document.activeElement.parentElement.ariaSort`)
			films := listedFilms(tab)
			if orders = append(orders, order); order == "descending" {
				slices.Reverse(films)
			}
			for i := 1; i < len(films); i++ {
				x, y := export[films[i-1]], export[films[i]]
				if gap := listNumber(x, column) - listNumber(y, column); gap > rounding || wordy && initial(x[column]) > initial(y[column]) {
					t.Errorf("%s by %s: %s and %s are out of order", order, key, x[column], y[column])
				}
			}
		}
		if slices.Sort(orders); !slices.Equal(orders, []string{"ascending", "descending"}) {
			t.Errorf("two presses on %s sort %q", key, orders)
		}
	}
}

func TestListOnAPhone(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, oddNamesSite(t))
	tab.viewport(360, 740)
	tab.open("list.html")
	if tab.scrollsSideways() {
		t.Error("the list scrolls sideways")
	}
	if text := tab.text("main"); strings.Contains(strings.ToLower(text), "noir") {
		t.Errorf("a list of Westerns speaks of noir: %s", text)
	}
	tab.choose(`[name="sort"]`, "title")
	rising := listedFilms(tab)
	tab.click("#list-reverse")
	if falling := listedFilms(tab); falling[0] != rising[len(rising)-1] || tab.url() != "list.html#sort=title&order=desc" {
		t.Errorf("%s lists %q after %q", tab.url(), falling, rising)
	}
}

func TestListPrintsItsKeyAndItsHead(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, sampleSite(t))
	tab.viewport(360, 740) // where the key starts closed
	tab.open("list.html")
	tab.run(`dispatchEvent(new Event("beforeprint"))`)
	call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	if len(tab.texts("#list-key p")) == 0 {
		t.Error("the key is not printed")
	}
	// Chromium leaves a button's box blank where the head repeats.
	if head := eval[string](tab, `document.querySelector("thead").innerText`); !strings.Contains(head, "STABILITY") || len(tab.texts("thead button")) > 0 {
		t.Errorf("the head is printed as %q, with the buttons %q", head, tab.texts("thead button"))
	}
}

func TestListSavesTheViewWithoutFormulas(t *testing.T) {
	t.Parallel()
	visit(t, oddNamesSite(t), func(t *testing.T, tab *tab) {
		tab.open("list.html#sort=title")
		shown := tab.texts(".list tbody th a")
		if !slices.Equal(slices.Sorted(slices.Values(shown)), slices.Sorted(slices.Values(oddNames))) {
			t.Fatalf("the list shows %q", shown)
		}
		var saved []string
		for _, row := range readTable(t, tab.download("#list-save", "noirish-view.csv")) {
			saved = append(saved, strings.TrimPrefix(row["title"], "'"))
			for _, cell := range row {
				if strings.IndexAny(cell, "=+-@") == 0 {
					t.Errorf("%q would open as a formula", cell)
				}
			}
		}
		if !slices.Equal(saved, shown) {
			t.Errorf("saved %q, want %q", saved, shown)
		}
		if whole := readTable(t, tab.download(".list-downloads a", "noirish.csv")); len(whole) != len(shown) {
			t.Errorf("the whole list has %d rows, want %d", len(whole), len(shown))
		}
	})
}

func TestListWithoutScripts(t *testing.T) {
	t.Parallel()
	dir := realSite(t)
	tab := fileTab(t, dir)
	tab.scriptsOff()
	tab.open("list.html")
	checkListed(tab, readTable(t, dir, "data", "noirish.csv"), func(map[string]string) bool { return true })
	if controls := tab.texts("main :is(button, select, input)"); len(controls) > 0 {
		t.Errorf("%d controls show that cannot work", len(controls))
	}
}

func TestListThatIsEmpty(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, buildSite(t, generator.Config{Theta: "0.01,0.01,0.01,0.01"}))
	tab.open("list.html#from=1950")
	if got := tab.text(".lead"); !strings.Contains(got, "the list is empty") {
		t.Errorf("an empty list says %q", got)
	}
}

func TestListThatIsLong(t *testing.T) {
	t.Parallel()
	dir := largeSite(t)
	tab := fileTab(t, dir)
	tab.open("list.html")
	checkRows := func(when string, want int) {
		t.Helper()
		if got := eval[int](tab, `document.querySelector(".list tbody").rows.length`); got != want {
			t.Errorf("%s, the table has %d rows, want %d", when, got, want)
		}
	}
	checkRows("at first", 250)
	tab.click("#list-next")
	tab.reload()
	checkRows("after more and a reload", 500)
	printed := eval[int](tab, `{
		dispatchEvent(new Event("beforeprint"));
		const { length } = document.querySelector(".list tbody").rows;
		dispatchEvent(new Event("afterprint"));
		length;
	}`)
	if all := len(readTable(t, dir, "data", "noirish.csv")); printed != all || all < 10_000 {
		t.Errorf("%d rows of %d are printed", printed, all)
	}
	checkRows("after printing", 500)
}
