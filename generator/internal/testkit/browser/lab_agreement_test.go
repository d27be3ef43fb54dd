package browser

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/noiratlas/noiratlas/generator"
)

var labAnyOrder = cmp.Options{cmpopts.SortSlices(strings.Compare), cmpopts.EquateEmpty()}

// labNoirish asks the Go code for its list at theta.
func labNoirish(t *testing.T, cfg generator.Config, theta string) (ids []string) {
	t.Helper()
	cfg.Theta, cfg.Out, cfg.NoCache, cfg.Offline = theta, filepath.Join(t.TempDir(), "site"), true, true
	if _, err := generator.Analyze(t.Context(), cfg); err != nil {
		t.Fatal(err)
	}
	for _, row := range readTable(t, cfg.Out, "data", "noirish.csv") {
		ids = append(ids, row["imdb_id"])
	}
	return ids
}

// labAgreesAt compares the count and the three lists with the Go code's at each theta.
func labAgreesAt(t *testing.T, cfg generator.Config, thetas ...string) {
	t.Helper()
	site := buildSite(t, cfg)
	var built []string
	for _, row := range readTable(t, site, "data", "noirish.csv") {
		built = append(built, row["imdb_id"])
	}
	without := func(ids, others []string) []string {
		return slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return slices.Contains(others, id) })
	}
	tab := fileTab(t, site)
	check := func(state string, lists map[string][]string) {
		openLab(tab, "#all=1e6&entering=1e6&leaving=1e6"+state)
		if got, want := labCount(tab), len(lists["all"]); got != want {
			t.Errorf("at %q the lab counts %d films, want %d", state, got, want)
		}
		for list, want := range lists {
			if diff := cmp.Diff(want, labIDs(tab, "#lab-"+list), labAnyOrder); diff != "" {
				t.Errorf("at %q, the list %q differs (-Go +lab):\n%s", state, list, diff)
			}
		}
	}
	check("", map[string][]string{"all": built})
	for _, theta := range thetas {
		want := labNoirish(t, cfg, theta)
		check("&theta="+theta, map[string][]string{"all": want, "entering": without(want, built), "leaving": without(built, want)})
	}
}

func TestLabThresholdsAgreeWithGoOnRealData(t *testing.T) {
	t.Parallel()
	labAgreesAt(t, realConfig(t), "1.45,0.38,0.40,0.47", "1.187654,0.441,0.43,0.5", "9,0.7,0.7,0.7")
}

// The exports round a film's measures, so as thresholds they fall a hair to either side of it.
func TestLabThresholdsAgreeWithGoAtTheEdge(t *testing.T) {
	t.Parallel()
	var thetas []string
	for i, film := range readTable(t, labSample(t), "data", "noirish.csv")[:8] {
		theta := []string{"2", "0.5", "0.5", "0.5"}
		theta[i%4] = film[[]string{"ratio", "d1", "d2", "d3"}[i%4]]
		thetas = append(thetas, strings.Join(theta, ","))
	}
	labAgreesAt(t, generator.Config{Theta: "1.2,0.4,0.41,0.42"}, thetas...)
}

func TestLabAgreesWithABuildOfManyDecimals(t *testing.T) {
	t.Parallel()
	// A limit just over a film's rounded-down distance would let that film in.
	tab := fileTab(t, labSample(t))
	openLab(tab, "")
	millionths := eval[int](tab, `atlas.load("lab/judged.js").then((judged) => judged.millionths[1][0])`)
	labAgreesAt(t, generator.Config{Theta: fmt.Sprintf("9,0.%06d00001,0.6,0.6", millionths)})
}

func TestLabTableAgreesWithGo(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, labSample(t))
	tab.scriptsOff()
	tab.open("lab.html")
	for cell, theta := range map[string]string{
		"tbody strong":                         "1.2,0.4,0.41,0.42",
		"tbody tr:first-child td:nth-child(3)": "1,0.38,0.39,0.4",
		"tbody tr:last-child td:last-child":    "1.4,0.44,0.45,0.46",
	} {
		if got, want := tab.text(cell), strconv.Itoa(len(labNoirish(t, generator.Config{}, theta))); got != want {
			t.Errorf("the table has %s films at %s, want %s", got, theta, want)
		}
	}
}

// labStatus is the status of a row of films.csv, had the film no label.
func labStatus(t *testing.T, film map[string]string, theta []float64) string {
	t.Helper()
	if status := film["status"]; status != "core" && status != "noise" {
		return status
	}
	if labNumber(t, film["tags"]) < 5 {
		return "too-few-tags"
	}
	for i, column := range []string{"ratio", "d1", "d2", "d3"} {
		if labNumber(t, film[column]) >= theta[i] || labNumber(t, film["d1"]) >= 0.5 {
			return "rejected"
		}
	}
	return "noirish"
}

func labNumber(t *testing.T, text string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// labJudgesAsGo runs the page's arithmetic on every film of a site.
func labJudgesAsGo(t *testing.T, site string) {
	t.Helper()
	var summary struct{ Theta []float64 }
	data, err := os.ReadFile(filepath.Join(site, "data", "summary.json"))
	if err == nil {
		err = json.Unmarshal(data, &summary)
	}
	if err != nil {
		t.Fatal(err)
	}
	tab := fileTab(t, site)
	openLab(tab, "")
	// Each verdict is a line: the status, the three nearest, and the four measures.
	verdicts := eval[map[string]string](tab, `(async ({ lab, load }) => {
		const method = lab.method(await load("lab/model.js"));
		const shards = await Promise.all(Array.from({ length: lab.setup.shards }, (_, i) => load("lab/films-" + i + ".js")));
		return Object.fromEntries(shards.flat().map(({ id, tags }) => {
			const match = method.match(tags, id);
			const status = lab.status(match, tags.length, lab.setup.minTags, lab.setup.theta);
			return [lab.imdbID(id), [status, ...match.nearest.map(({ film }) => lab.imdbID(film.id)), ...match.measures].join(" ")];
		}));
	})(atlas)`)
	for _, film := range readTable(t, site, "data", "films.csv") {
		got, want := strings.Fields(verdicts[film["imdb_id"]]), []string{labStatus(t, film, summary.Theta), film["nn1"], film["nn2"], film["nn3"]}
		if len(got) != 8 || !slices.Equal(got[:4], want) {
			t.Fatalf("%s: the lab gives %v, want %v", film["imdb_id"], got, want)
		}
		for i, column := range []string{"ratio", "d1", "d2", "d3"} {
			if lab, built := labNumber(t, got[4+i]), labNumber(t, film[column]); lab != built && !(math.Abs(lab-built) < 5.0001e-7) {
				t.Fatalf("%s: the lab gives %s = %v, want %v", film["imdb_id"], column, lab, built)
			}
		}
	}
}

func TestLabJudgesEveryFilmAsGo(t *testing.T) {
	t.Parallel()
	t.Run("sample", func(t *testing.T) { labJudgesAsGo(t, labSample(t)) })
	t.Run("ml-20m", func(t *testing.T) { labJudgesAsGo(t, realSite(t)) })
}

// What the lab shows for a film's own tags is what that film's page shows.
func TestLabReadsAsTheFilmPages(t *testing.T) {
	t.Parallel()
	const ofEachStatus = 25
	site := realSite(t)
	byStatus := map[string][]map[string]string{}
	for _, film := range readTable(t, site, "data", "films.csv") {
		byStatus[film["status"]] = append(byStatus[film["status"]], film)
	}
	if len(byStatus) != 5 {
		t.Fatalf("the films have %d statuses, want 5", len(byStatus))
	}
	tab := servedTab(t, site)
	openLab(tab, "")
	for status, films := range byStatus {
		for i := range ofEachStatus {
			film := films[i*len(films)/ofEachStatus]
			id := film["imdb_id"]
			tab.run(js("location.hash = %s", "film="+id))
			tab.waitFor(`#lab-name [href$="` + id + `.html"]`)
			shown := eval[struct {
				Stamp, Sentence, Lead string
				Lab, Page             []string
			}](tab, js(`fetch(%s).then((response) => response.text()).then((html) => {
				const page = new DOMParser().parseFromString(html, "text/html");
				const parts = (root, selector) => [...root.querySelectorAll(selector)].map((e) => e.textContent.replace(/\s+/g, " ").trim());
				return {
					Stamp: parts(document, "#lab-stamp")[0], Sentence: parts(document, "#lab-sentence")[0], Lead: parts(page, ".verdict")[0],
					Lab: parts(document, ":not([hidden]) > .tests li, .nearest :is(h3, p, li li)"), Page: parts(page, ".tests li, .nearest :is(h4, p, li li)"),
				};
			})`, "films/"+id+".html"))
			if diff := cmp.Diff(shown.Page, shown.Lab); diff != "" {
				t.Errorf("%s (-its page +lab):\n%s", id, diff)
			}
			stamps := map[string]string{"Noirish": "noirish", "Near miss": "rejected", "Not noirish": "rejected", "Too few tags": "too-few-tags"}
			if want := labStatus(t, film, []float64{1.26, 0.43, 0.43, 0.43}); stamps[shown.Stamp] != want {
				t.Errorf("%s is stamped %q, want %s", id, shown.Stamp, want)
			}
			if verdict := shown.Stamp + " " + shown.Sentence; status == "rejected" && verdict != shown.Lead {
				t.Errorf("%s: the lab says %q, and its page %q", id, verdict, shown.Lead)
			}
		}
	}
}

// All core films here are alike, so that neighbours tie and a ratio is 1 or infinite, and their tags are awkward.
func TestLabWithIdenticalWesternsAndOddTags(t *testing.T) {
	t.Parallel()
	odd := []string{"</script><img src=x onerror=alert(1)>", "__proto__", "constructor", "{b}", "=1+1", "../x", "日本", "café"}
	plain := []string{"tea", "garden", "rain", "letters", "piano"}
	rows := "imdb_id,tag,title,year,genres\n"
	for i, tags := range [][]string{odd, odd, odd, odd, odd, odd, slices.Concat(odd, plain), plain, plain} {
		genre := "Drama"
		if i < 5 {
			genre = "Western"
		}
		for _, tag := range tags {
			rows += fmt.Sprintf("tt%07d,%s,<b>%d</b>,1950,%s\n", i+1, tag, i+1, genre)
		}
	}
	path := filepath.Join(t.TempDir(), "tags.csv")
	if err := os.WriteFile(path, []byte(rows), 0o600); err != nil {
		t.Fatal(err)
	}
	cfg := generator.Config{Tags: []string{path}, Genre: "Western", MinUsers: 1, MinFilms: 1, Theta: "paper"}
	labAgreesAt(t, cfg, "1,0.4,0.4,0.4", "1.000001,0.000001,0.000001,0.000001", "1e300,0.9,0.9,0.9")
	labJudgesAsGo(t, buildSite(t, cfg))

	tab := fileTab(t, buildSite(t, cfg))
	openLab(tab, "")
	tab.focus("#lab-tag")
	for _, typed := range []string{"</scr", "PROTO", "constructors", "{b}", "=1+", "../x", "日", "cafe"} {
		tab.typeText(typed + kb.Enter)
	}
	if got := tab.texts(".lab-chosen button"); !slices.Equal(got, odd) {
		t.Errorf("the tags read %q, want %q", got, odd)
	}
	labWantText(tab, "#lab-sentence", "close to <b>1</b>")
	labSurvivesReload(tab, "+caf")
	if text := tab.text("main"); strings.Contains(strings.ToLower(text), "noir") {
		t.Errorf("the lab of an atlas of westerns speaks of noir: %s", text)
	}
	tab.run(js("location.hash = %s", "film=tt0000007"))
	tab.waitFor(`#lab-name [href$="tt0000007.html"]`)
	labWantText(tab, "#lab-sentence", "its distance ratio is infinite, as its nearest western films each have an identical twin")
}
