package browser

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/noiratlas/noiratlas/generator"
	"github.com/noiratlas/noiratlas/generator/internal/present/search"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

const (
	searchBox     = ".masthead .search input"
	searchOptions = `.search-panel [role="option"]`
	searchSettled = `document.activeElement.form.matches(":not([aria-busy]):has(.search-panel:not([hidden]))")`
)

// searchFor pastes a query into the masthead's box and returns the results as they read.
func searchFor(tab *tab, query string) []string {
	tab.t.Helper()
	tab.fill(searchBox, query)
	tab.wait(searchSettled)
	return tab.texts(searchOptions)
}

func checkFirstResults(tab *tab, want map[string]string) {
	tab.t.Helper()
	for query, first := range want {
		if got := searchFor(tab, query); len(got) == 0 || !strings.HasPrefix(got[0], first) {
			tab.t.Errorf("%q finds %q, want %q first", query, got, first)
		}
	}
}

func writeRows(t testing.TB, path string, rows [][]string) {
	t.Helper()
	var text strings.Builder
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text.String()), 0o644); err != nil {
		t.Fatal(err)
	}
}

// oddNames are the titles, and the first few also tags, of the only films on the list of oddNamesSite.
var oddNames = []string{
	"</script><img src=x onerror=alert(1)>", "__proto__", "{b}", "=1+1", "../x", "con", "日本",
	`@SUM(1, "2")`, "七人の侍", "Иваново детство", "Ο Θίασος", "살인의 추억", "दीवार", "Æon Straße Łódź", "L'Œil d’Ýr", "İstanbul", "$",
	"काला", "किला", "ข้าว", "ขาว", "ガラス", "カラス", "Ёлки", "وَجْدَة",
}

// oddNamesSite is a small atlas of Westerns.
func oddNamesSite(t testing.TB) string {
	t.Helper()
	scratchInputs.Lock()
	defer scratchInputs.Unlock()
	rows := [][]string{{"imdb_id", "tag", "title", "year", "genres"}}
	add := func(title, genre string, tags ...string) {
		id := fmt.Sprintf("tt%07d", len(rows))
		for _, tag := range tags {
			rows = append(rows, []string{id, tag, title, "1950", genre})
		}
	}
	for i := range 12 {
		add("Ranch "+strconv.Itoa(i), "Western", "horse", "desert", "spur"+strconv.Itoa(i%4), "saddle"+strconv.Itoa(i%3))
		add("Tea "+strconv.Itoa(i), "Comedy", "tea", "cake", oddNames[i%7])
	}
	for i, name := range oddNames {
		add(name, "Drama", "horse", "desert", "spur"+strconv.Itoa(i%4))
	}
	path := filepath.Join(scratch, "odd-names.csv")
	writeRows(t, path, rows)
	return buildSite(t, generator.Config{Tags: []string{path}, Genre: "Western", MinUsers: 1, MinFilms: 1, MinTags: 2, Theta: "1000,0.49,0.5,0.5"})
}

func TestSearchByKeyboard(t *testing.T) {
	t.Parallel()
	visit(t, sampleSite(t), func(t *testing.T, tab *tab) {
		tab.open("films/index.html")
		if i := slices.IndexFunc(tab.requests(), func(path string) bool { return strings.Contains(path, "search") }); i >= 0 {
			t.Errorf("%s loads before the search is used", tab.requests()[i])
		}
		tab.typeText("/the big")
		tab.wait(searchSettled)
		selected := func() string {
			return eval[string](tab, `document.getElementById(document.activeElement.getAttribute("aria-activedescendant")).href`)
		}
		links := eval[[]string](tab, js(`[...document.querySelectorAll(%s)].map((a) => a.href)`, searchOptions))
		if tab.press(kb.ArrowUp); selected() != links[len(links)-1] {
			t.Errorf("up from the first result selects %s", selected())
		}
		tab.press(kb.Escape)
		tab.wait(`document.activeElement.ariaExpanded === "false" && document.activeElement.value === "the big"`)
		tab.press(kb.ArrowDown)
		tab.wait(searchSettled)
		tab.press(kb.ArrowDown)
		tab.press(kb.Enter)
		tab.waitForPage(strings.TrimPrefix(links[1], tab.root))
	})
}

func TestSearchByMouseOnAPhone(t *testing.T) {
	t.Parallel()
	visit(t, sampleSite(t), func(t *testing.T, tab *tab) {
		tab.viewport(360, 740)
		for _, box := range []string{"main .search input", searchBox} {
			tab.open("index.html")
			tab.click(box)
			tab.typeText("rififi")
			tab.wait(searchSettled)
			if tab.scrollsSideways() || eval[bool](tab, `document.activeElement.form.querySelector(".search-panel").getBoundingClientRect().left < 0`) {
				t.Errorf("the panel of %s leaves the screen", box)
			}
			tab.click(searchOptions)
			tab.waitForPage("films/tt0048021.html")
		}
	})
}

func TestSearchHonoursAnEarlyEnter(t *testing.T) {
	t.Parallel()
	visit(t, sampleSite(t), func(_ *testing.T, tab *tab) {
		tab.open("list.html")
		tab.run(`{ const { run } = atlas, held = new Promise((resolve) => (window.release = resolve)); atlas.run = (path) => held.then(() => run(path)); }`)
		tab.typeText("/big slep" + kb.Enter)
		tab.run("release()")
		tab.waitForPage("films/tt0038355.html")
	})
}

func TestSearchSaysWhatIsCovered(t *testing.T) {
	t.Parallel()
	dir := sampleSite(t)
	tab := fileTab(t, dir)
	tab.open("list.html")
	if got := searchFor(tab, "zzzzqq <b>"); len(got) > 0 {
		t.Errorf("found %q", got)
	}
	want := fmt.Sprintf("Nothing matches “zzzzqq <b>”. This sample covers only %d films", len(readTable(t, dir, "data", "answers.csv")))
	if got := tab.text(".search-panel p"); !strings.HasPrefix(got, want) {
		t.Errorf("the panel says %q, want %q", got, want)
	}
}

func TestSearchGivesTheAnswerAndFindsStyles(t *testing.T) {
	t.Parallel()
	dir := sampleSite(t)
	tab := fileTab(t, dir)
	tab.open("index.html")
	style := tab.text(".tiles h3 a")
	want := map[string]string{style: style + " Style · "}
	stamps := map[string]string{"canon": "Noir, in the canon", "yes": "Noir score", "maybe": "Maybe noir score", "no": "Not noir score"}
	for _, film := range readTable(t, dir, "data", "answers.csv") {
		if stamp, found := stamps[film["answer"]]; found {
			name := film["title"] + " " + film["year"]
			want[name] = name + " · " + stamp
			delete(stamps, film["answer"])
		}
	}
	checkFirstResults(tab, want)
	searchFor(tab, style)
	tab.press(kb.Enter)
	tab.waitForPage("styles/")
}

func TestSearchRanksRealFilms(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, realSite(t))
	tab.open("list.html")
	checkFirstResults(tab, map[string]string{
		"big slep":         "The Big Sleep 1946",
		"big sleep (1978)": "The Big Sleep 1978",
		"Big Sleep, The":   "The Big Sleep 1946",
		"rififi":           "Rififi 1955",
		"du rififi chez":   "Rififi Du rififi chez les hommes 1955",
		"bete humaine":     "La Bête humaine 1938",
		"m":                "M 1931",
		"the third man":    "The Third Man 1949",
		"teh third man":    "The Third Man 1949",
		"8 1/2":            "8 1/2 1963",
		"8½":               "8 1/2 1963",
		"2001":             "2001: A Space Odyssey",
		"godfather 2":      "The Godfather: Part II 1974",
		"la confidential":  "L.A. Confidential",
		"good bad ugly":    "The Good, the Bad and the Ugly",
		"the chinatown":    "Chinatown",
		"double ind":       "Double Indemnity 1944",
		"xrossfire":        "Crossfire",
		"rcossfire":        "Crossfire",
		"ilda":             "Gilda",
		"film noir":        "film noir Group · ",
		"neo noir":         "neo-noir Tag · in the group “",
		"hitchcok":         "Alfred Hitchcock Director · ",
		"west germany":     "West Germany Country · ",
	})
}

// The index is written in Go and read in JavaScript, and both must split any text alike.
func TestSearchFindsOddNamesAsText(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, oddNamesSite(t))
	tab.open("list.html")
	for i, name := range oddNames {
		searchFor(tab, name)
		want := []string{name}
		if i < 7 {
			want = append(want, name) // the tag
		}
		if got := tab.texts(searchOptions + " strong"); len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
			t.Errorf("%q finds %q", name, got)
		}
	}
	checkFirstResults(tab, map[string]string{
		"侍": "七人の侍", "иванво": "Иваново детство", "ΘΙΑΣΟΣ": "Ο Θίασος", "살ㅇ": "살인의 추억",
		"aeon strasse lodz": "Æon", "oeil": "L'Œil", "istanbul": "İstanbul", "елки": "Ёлки", "وجدة": "وَجْدَة",
	})
}

func TestScriptsSplitWordsAsGoDoes(t *testing.T) {
	t.Parallel()
	data, err := os.ReadFile("../../support/fold/testdata/words.json")
	var cases map[string][]string
	if err := errors.Join(err, json.Unmarshal(data, &cases)); err != nil {
		t.Fatal(err)
	}
	tab := fileTab(t, oddNamesSite(t))
	tab.open("list.html")
	for text, want := range cases {
		if got := eval[[]string](tab, js("atlas.words(%s)", text)); !slices.Equal(got, want) {
			t.Errorf("the words of %q are %q, want %q", text, got, want)
		}
	}
}

// largeSite has 40,000 titles of MovieLens 25M, with made-up tags that put 10,000 of them on the list.
func largeSite(t testing.TB) string {
	t.Helper()
	scratchInputs.Lock()
	defer scratchInputs.Unlock()
	if testing.Short() {
		t.Skip("this test builds 40,000 pages")
	}
	rows := [][]string{{"imdb_id", "tag", "title", "year", "genres"}}
	for i, movie := range readTable(t, testenv.Shared(t, "data/ml-25m/movies.csv"))[:40_000] {
		genre, kind := "Drama", "light"
		if i < 40 {
			genre = "Film-Noir"
		}
		if i < 10_040 {
			kind = "dark"
		}
		for _, tag := range []string{kind, kind + strconv.Itoa(i%7), kind + strconv.Itoa(10+i%11)} {
			rows = append(rows, []string{fmt.Sprintf("tt%07d", i+1), tag, movie["title"], "", genre})
		}
	}
	path := filepath.Join(scratch, "large.csv")
	writeRows(t, path, rows)
	return buildSite(t, generator.Config{Tags: []string{path}, MinUsers: 1, MinFilms: 1, MinTags: 2, Theta: "1000,0.5,0.5,0.5"})
}

// crowdedSearch is the sample site with the index of 85,000 films: MovieLens 25M's titles, and sequels to them.
func crowdedSearch(t *testing.T) string {
	t.Helper()
	movies, dir := readTable(t, testenv.Shared(t, "data/ml-25m/movies.csv")), t.TempDir()
	entries := make([]search.Entry, 85_000)
	for i := range entries {
		title := movies[i%len(movies)]["title"]
		if year := strings.LastIndex(title, " ("); year > 0 {
			title = title[:year]
		}
		if rest, found := strings.CutSuffix(title, ", The"); found {
			title = "The " + rest
		}
		if i >= len(movies) {
			title += " Returns"
		}
		entries[i] = search.Entry{
			Kind: search.Kind{Label: "Not noir", Prefix: "films/tt", Film: true}, Page: strconv.Itoa(1_000_000 + i),
			Names: []string{title}, Fame: 100 - i/1000, Year: 1950, Score: "10",
		}
	}
	err := os.CopyFS(dir, os.DirFS(sampleSite(t)))
	for _, file := range search.Index(entries, "") {
		data, failure := json.Marshal(file.Value)
		err = errors.Join(err, failure, os.WriteFile(filepath.Join(dir, file.Path), fmt.Appendf(nil, "atlas.provide(%q,%s);", file.Path, data), 0o644))
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestSearchStaysWithinItsBudget(t *testing.T) {
	t.Parallel()
	t.Run("40,000 films", func(t *testing.T) { checkSearchBudget(t, largeSite(t)) })
	t.Run("85,000 films", func(t *testing.T) { checkSearchBudget(t, crowdedSearch(t)) })
}

func checkSearchBudget(t *testing.T, dir string) {
	t.Helper()
	const budget = 300_000
	tab := fileTab(t, dir)
	for query, want := range map[string]string{
		"big slep":           "The Big Sleep",
		"asablanca":          "Casablanca",
		"the last nagry man": "The Last Angry Man",
		"Иваново":            "",
		"dr strangelove or how i learned to stop worrying and love the bomb": "Dr. Strangelove",
		"a long question that no film of any year could ever answer":         "",
	} {
		tab.open("about.html")
		before := len(tab.requests())
		tab.focus(searchBox)
		for _, letter := range query {
			tab.typeText(string(letter))
			tab.wait(searchSettled)
		}
		if got := strings.Join(tab.texts(searchOptions), "\n"); !strings.HasPrefix(got, want) {
			t.Errorf("%q finds %q, want %q first", query, got, want)
		}
		var size int64
		for _, path := range tab.requests()[before:] {
			info, err := os.Stat(filepath.Join(dir, path))
			if err != nil {
				t.Fatal(err)
			}
			size += info.Size()
		}
		if t.Logf("%q loads %d bytes", query, size); size == 0 || size > budget {
			t.Errorf("%q loads %d bytes, uncompressed; the budget is %d", query, size, budget)
		}
	}
}
