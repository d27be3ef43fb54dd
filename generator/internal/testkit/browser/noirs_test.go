package browser

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func answerIs(answers ...string) func(map[string]string) bool {
	return func(row map[string]string) bool { return slices.Contains(answers, row["answer"]) }
}

func TestNoirsFollowTheAnswer(t *testing.T) {
	t.Parallel()
	dir := sampleSite(t)
	export := readTable(t, dir, "data", "answers.csv")
	visit(t, dir, func(t *testing.T, tab *tab) {
		tab.open("noirs.html")
		checkListed(tab, export, answerIs("canon", "yes"))
		tab.click(".lead a")
		tab.waitFor(`[data-answer="maybe"]`)
		checkListed(tab, export, answerIs("canon", "yes", "maybe"))
		for _, answer := range []string{"canon", "maybe", "yes"} {
			tab.choose(`[name="answer"]`, answer)
			checkListed(tab, export, answerIs(answer))
		}
		tab.fill(`[name="from"]`, "1980")
		tab.click(`[data-key="year"] button`)
		tab.reload()
		if got := tab.url(); got != "noirs.html#from=1980&answer=yes&sort=year" || !slices.IsSorted(tab.texts("td.year")) {
			t.Errorf("%s lists the years %q", got, tab.texts("td.year"))
		}
		checkListed(tab, export, func(row map[string]string) bool { return row["answer"] == "yes" && listNumber(row, "year") >= 1980 })
	})
}

func TestNoirsAgreeWithTheFrontPage(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, sampleSite(t))
	tab.open("index.html")
	style, count, discoveries := tab.text(".tiles h3 a"), tab.text(".tiles h3 small"), tab.text(`.figures [href="discoveries.html"] b`)
	slug := eval[string](tab, `document.querySelector(".tiles h3 a").href.match(/([^/]+)\.html$/)[1]`)

	tab.open("noirs.html#style=" + slug)
	if styles := tab.texts("td.style"); strconv.Itoa(len(styles))+" noirs" != count || !slices.Equal(slices.Compact(styles), []string{style}) {
		t.Errorf("%s has %s, and its filter lists %q", style, count, styles)
	}
	tab.click("#list-clear")
	tab.click(`[name="uncalled"]`)
	if sources := tab.texts(".reason small"); strconv.Itoa(len(sources)) != discoveries || !slices.Equal(slices.Compact(sources), []string{"No source calls it noir"}) {
		t.Errorf("there are %s discoveries, and their filter lists %q", discoveries, sources)
	}
}

func TestNoirsWithoutScripts(t *testing.T) {
	t.Parallel()
	dir := sampleSite(t)
	export := readTable(t, dir, "data", "answers.csv")
	tab := fileTab(t, dir)
	tab.scriptsOff()
	tab.open("noirs.html")
	checkListed(tab, export, answerIs("canon", "yes"))
	accepted := len(listedFilms(tab))
	tab.click(".lead a")
	maybes := tab.texts(`[data-answer="maybe"] .answer`)
	if len(maybes) == 0 || len(listedFilms(tab)) != accepted+len(maybes) || !strings.HasPrefix(maybes[0], "Maybe ") {
		t.Errorf("on request, the maybes read %q", maybes)
	}
}

func TestNoirsAreSavedAsShown(t *testing.T) {
	t.Parallel()
	dir := sampleSite(t)
	answers := map[string]string{}
	for _, row := range readTable(t, dir, "data", "answers.csv") {
		answers[row["imdb_id"]] = row["answer"]
	}
	tab := fileTab(t, dir)
	tab.open("noirs.html#answer=all&sort=title")
	var saved []string
	for _, row := range readTable(t, tab.download("#list-save", "atlas-view.csv")) {
		if saved = append(saved, row["imdb_id"]); row["answer"] != answers[row["imdb_id"]] || (row["score"] == "") != (row["answer"] == "canon") || row["source"] == "" {
			t.Errorf("saved %q", row)
		}
	}
	if shown := listedFilms(tab); len(shown) == 0 || !slices.Equal(saved, shown) {
		t.Errorf("saved %q, want %q", saved, shown)
	}
}

func TestListsLeaveOutWhatIsSeen(t *testing.T) {
	t.Parallel()
	for _, page := range []string{"noirs.html", "list.html"} {
		tab := servedTab(t, sampleSite(t)) // whose storage is its own
		tab.open(page + "#unseen=1")
		all := listedFilms(tab)
		tab.waitFor("#list-none-seen")
		tab.run(js("void atlas.seen.mark(%s, true)", all[0]))
		tab.wait(`document.querySelector("#list-none-seen").hidden`)
		tab.reload()
		if got := listedFilms(tab); !slices.Equal(got, all[1:]) {
			t.Errorf("%s lists %d films of %d once one is seen", page, len(got), len(all))
		}
		tab.click(`[name="unseen"]`)
		if got := listedFilms(tab); !slices.Equal(got, all) || tab.url() != page {
			t.Errorf("%s lists %d films of %d without the filter", tab.url(), len(got), len(all))
		}
		tab.run("void atlas.seen.save(null)")
	}
}

func TestFrontPageSavesItsCharts(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, sampleSite(t))
	tab.open("index.html")
	for _, chart := range []struct{ holder, name, says string }{
		{".skyline", "the-noirs-year-by-year", "Films found by the atlas"},
		{"#styles", "the-largest-styles-by-decade", "beyond the canon"},
	} {
		svg, err := os.ReadFile(tab.download(chart.holder+` [data-format="svg"]`, chart.name+".svg"))
		for _, part := range []string{chart.says, "1920s", "<path"} {
			if !strings.Contains(string(svg), part) {
				t.Errorf("%s.svg lacks %q: %v", chart.name, part, err)
			}
		}
		if rows := readTable(t, tab.download(chart.holder+` [data-format="csv"]`, chart.name+".csv")); len(rows) == 0 || rows[0]["In the canon"] == "" {
			t.Errorf("%s.csv holds %q", chart.name, rows)
		}
	}
}
