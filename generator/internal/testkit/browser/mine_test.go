package browser

import (
	"archive/zip"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/letterboxd"
)

// Films of the sample.
const (
	idBigSleep = "tt0038355"
	idLaura    = "tt0037008"
	idSamourai = "tt0062229"
	idKilling  = "tt0049406"
	idToyStory = "tt0114709"
)

const mineIsIdle = `document.querySelector("main").ariaBusy === "false"`

func openMine(tab *tab) {
	tab.t.Helper()
	tab.open("mine.html")
	tab.wait(mineIsIdle)
}

// chooseExport gives the page files by name and content, and returns what it says to them.
func chooseExport(tab *tab, namesAndContents ...string) string {
	tab.t.Helper()
	dir, paths := tab.t.TempDir(), []string{}
	for file := range slices.Chunk(namesAndContents, 2) {
		paths = append(paths, filepath.Join(dir, file[0]))
		if err := os.WriteFile(paths[len(paths)-1], []byte(file[1]), 0o600); err != nil {
			tab.t.Fatal(err)
		}
	}
	tab.run(`document.querySelector("#mine-message").textContent = ""`)
	tab.do(chromedp.SetUploadFiles(chromedp.CSS(`input[type="file"]`), paths))
	tab.wait(`document.querySelector("#mine-message").textContent && ` + mineIsIdle)
	return tab.text("#mine-message")
}

func attributesOf(tab *tab, name string) []string {
	tab.t.Helper()
	return eval[[]string](tab, js(`[...document.querySelectorAll(%s)].map((e) => e.getAttribute(%s))`, "["+name+"]", name))
}

// wantSeen takes each film as its id and its rating out of ten.
func wantSeen(tab *tab, want ...string) {
	tab.t.Helper()
	got := eval[[]string](tab, `atlas.seen.read().films.map((film) => film.join(" ")).sort()`)
	if slices.Sort(want); !slices.Equal(got, want) {
		tab.t.Errorf("seen are %q, want %q", got, want)
	}
	tab.waitFor(fmt.Sprintf(`[data-matched="%d"]`, len(want)))
}

func wantSaid(tab *tab, selector string, parts ...string) {
	tab.t.Helper()
	said := strings.Join(tab.texts(selector), "\n")
	for _, part := range parts {
		if !strings.Contains(said, part) {
			tab.t.Errorf("%s does not say %q, but %q", selector, part, said)
		}
	}
}

// answersByID has each film's answer.
func answersByID(t *testing.T, site string) map[string]string {
	t.Helper()
	answers := map[string]string{}
	for _, film := range readTable(t, site, "data", "answers.csv") {
		answers[film["imdb_id"]] = film["answer"]
	}
	return answers
}

// wholeExport is Letterboxd's zip with all its traps, in a folder or "".
func wholeExport(t *testing.T, method uint16, folder string) string {
	t.Helper()
	trap := letterboxd.CSV(nil, []string{"Rififi", "1955"})
	files := map[string]string{"__MACOSX/" + folder + "._watched.csv": "\x00\x05\x16\x07", ".DS_Store": "\x00"}
	for name, text := range map[string]string{
		"watched.csv": "\ufeff" + letterboxd.CSV(nil,
			[]string{"The Big Sleep", "1946"}, []string{"Le Samourai", "1968"}, []string{"Toy Story", "1995"}, []string{"The Killing", "1958"}, []string{oddTexts[0], "2001"}),
		"ratings.csv":   letterboxd.CSV([]string{"Rating"}, []string{"Le Samourai", "1968", "5"}, []string{"Toy Story", "1995", "0.5"}),
		"diary.csv":     letterboxd.CSV([]string{"Rating", "Tags"}, []string{"Le Samourai", "1968", "2", "a, b"}, []string{"Le Samourai", "1968", "", ""}),
		"reviews.csv":   letterboxd.CSV([]string{"Rating", "Review"}, []string{"The Big Sleep", "1946", "3.5", "<i>Who</i> \"did\" it?\n2024-01-31,Rififi,1955,x,5"}),
		"watchlist.csv": letterboxd.CSV(nil, []string{"Laura", "1944"}, []string{"The Big Sleep", "1946"}),
		"profile.csv":   "Date Joined,Username\n", "deleted/diary.csv": trap, "orphaned/reviews.csv": trap, "likes/films.csv": trap, "lists/watched.csv": trap,
	} {
		files[folder+name] = text
	}
	return letterboxd.Zip(t, method, files)
}

func TestMineReadsLetterboxdsZip(t *testing.T) {
	t.Parallel()
	answers := answersByID(t, sampleSite(t))
	visit(t, sampleSite(t), func(t *testing.T, tab *tab) {
		openMine(tab)
		for _, export := range []string{wholeExport(t, zip.Store, "letterboxd-me/"), wholeExport(t, zip.Deflate, "")} {
			chooseExport(tab, "export.zip", export)
			wantSeen(tab, idBigSleep+" 7", idSamourai+" 10", idToyStory+" 1")
		}
		if got, want := tab.texts("#mine-missed li"), []string{"The Killing (1958)", oddTexts[0] + " (2001)"}; !slices.Equal(got, want) {
			t.Errorf("unmatched are %q, want %q", got, want)
		}
		checkInert(tab)
		wantSaid(tab, "#mine-source", "1 film on your watchlist")
		wantSaid(tab, ".mine-figures", "1 of 100 seen", "67% of your films")
		wantSaid(tab, "#mine-decades li", "1940s 1 of", "1950s 0 of", "1960s 1 of")
		wantSaid(tab, "#mine-styles li", " 1 of ")
		wantSaid(tab, "[data-pick] .why", "Because you gave Le Samouraï five stars.")

		picks := attributesOf(tab, "data-pick")
		if len(slices.Compact(slices.Sorted(slices.Values(picks)))) < 10 {
			t.Errorf("the picks are %q", picks)
		}
		saved := readTable(t, tab.download("#mine-download", "what-to-watch.csv"))
		for i, id := range picks {
			if answer := answers[id]; answer != "canon" && answer != "yes" || id == idBigSleep || id == idSamourai {
				t.Errorf("%s is picked, whose answer is %s", id, answer)
			}
			if row := saved[i]; row["imdbID"] != id || row["Title"] != tab.text(`[data-pick="`+id+`"] h3`) || len(row["Year"]) != 4 {
				t.Errorf("%s is saved as %v", id, row)
			}
		}

		openMine(tab)
		if again := attributesOf(tab, "data-pick"); !slices.Equal(again, picks) {
			t.Errorf("the next visit picks %q, want %q", again, picks)
		}
		tab.click("#mine-forget")
		tab.waitFor("#mine-invitation")
		if eval[int](tab, `localStorage.length + document.querySelectorAll("[data-pick], [data-matched]").length`) > 0 {
			t.Error("something outlasts forgetting")
		}
	})
}

func TestMineReadsTables(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, sampleSite(t))
	openMine(tab)

	chooseExport(tab, "3f9c.csv", "Const,Your Rating,Date Rated,Title,Original Title,URL,Title Type,IMDb Rating,Runtime (mins),Year\n"+
		idSamourai+",9,2024-01-31,The Godson,,,Movie,8.0,105,1967\ntt9000001,8,,Laura,,,TV Series,7,30,1944\ntt9000002,8,,The Killing,,,Movie,7,85,1956\n")
	wantSeen(tab, idSamourai+" 9")
	wantSaid(tab, "#mine-record", "1 row of series", "1 row matched nothing")
	wantSaid(tab, "[data-pick] .why", "9 out of 10")

	chooseExport(tab, "watchlist.csv", letterboxd.CSV(nil, []string{"Laura", "1944"}))
	wantSeen(tab, idSamourai+" 9")

	chooseExport(tab, "excel.csv", "Name;Year;Rating\rLe Samoura\xef;1967;4,5\r")
	wantSeen(tab, idSamourai+" 9")

	chooseExport(tab, "wide.txt", "\xff\xfe"+strings.Join(strings.Split("Title\tYear\nLaura\t1944", ""), "\x00")+"\x00")
	wantSeen(tab, idLaura+" 0")

	chooseExport(tab, "list.csv", "Letterboxd list export v7\nDate,Name,Tags,URL,Description\n2024-01-31,Mine,,,\n\nPosition,Name,Year,URL,Description\n1,The Killing,1956,,")
	wantSeen(tab, idKilling+" 0")

	chooseExport(tab, "ratings.csv", letterboxd.CSV([]string{"Rating"}, []string{"Laura", "1944", "4"}), "profile.csv", "Username\nme\n",
		"watched.csv", letterboxd.CSV(nil, []string{"Laura", "1944"}, []string{"Toy Story", "1995"}))
	wantSeen(tab, idLaura+" 8", idToyStory+" 0")

	chooseExport(tab, "77ab.csv", "Position,Const,Description,Title,Year,Your Rating\n1,"+idLaura+",\"two\nlines\",Laura,1944,\n2,"+idKilling+",,The Killing,1956,6\n")
	wantSeen(tab, idLaura+" 0", idKilling+" 6")
	tab.click("#mine-unseen")
	wantSeen(tab, idKilling+" 6")

	tab.run(js(`{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%s], "watchlist.csv"));
		atlas.seen.save(null).then(() => document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true })));
	}`, letterboxd.CSV(nil, []string{"Laura", "1944"})))
	wantSeen(tab)
	wantSaid(tab, `[data-pick="`+idLaura+`"]`, "On your watchlist")
}

func TestMineCountsRatingsForAndAgainst(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, sampleSite(t))
	openMine(tab)
	rate := func(killing, laura string) (likeKilling []string) {
		chooseExport(tab, "ratings.csv", letterboxd.CSV([]string{"Rating"}, []string{"The Killing", "1956", killing}, []string{"Laura", "1944", laura}))
		return eval[[]string](tab, `[...document.querySelectorAll("[data-pick]")].filter((e) => e.querySelector("cite")?.textContent === "The Killing").map((e) => e.dataset.pick)`)
	}
	like := rate("5", "5")
	if len(like) < 3 || len(like) > 9 {
		t.Fatalf("of two loved films, one is the reason for %d picks", len(like))
	}
	if still := rate("0.5", "5"); len(still) > 0 {
		t.Errorf("a hated film is the reason for %q", still)
	}
	// Against no opinion at all, and not only against love.
	chooseExport(tab, "ratings.csv", letterboxd.CSV([]string{"Rating"}, []string{"Toy Story", "1995", "3"}))
	first := attributesOf(tab, "data-pick")[0]
	const place = `atlas.openCatalogue().then((catalogue) => {
		const film = catalogue.get(%s);
		return atlas.pickFilms([{ film, rating: 1 }], new Set(), catalogue.core, 12).findIndex((pick) => pick.film === film);
	})`
	if at := eval[int](tab, js(place, first)); at >= 0 {
		t.Errorf("%s is still picked, at %d, when its twin is hated", first, at)
	}
}

func TestMineRefusesPlainly(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, sampleSite(t))
	tab.viewport(360, 740)
	openMine(tab)
	watched := letterboxd.CSV(nil, []string{"Laura", "1944"})
	chooseExport(tab, "watched.csv", watched)
	stored, deflated := letterboxd.Zip(t, zip.Store, map[string]string{"watched.csv": watched}), wholeExport(t, zip.Deflate, "")
	huge := watched + strings.Repeat(" ", 51e6)
	locked := []byte(stored)
	locked[strings.Index(stored, "PK\x01\x02")+8] |= 1
	for _, c := range []struct{ name, content, want string }{
		{"empty.csv", "", "is empty"},
		{"header.csv", letterboxd.CSV(nil), "lists no films"},
		{"<img src=x onerror=alert(1)>" + strings.Repeat("w", 80), "Name,Email\nLaura,l@example.org\n", "<img src=x onerror=alert(1)>"},
		{"poster.png", "\x89PNG\r\n\x1a\n\x00\x00", "is not an export of films"},
		{"commas.csv", strings.Repeat(",", 1e6), "is not an export of films"},
		{"open.csv", watched + `x,"Laura`, "never closes"},
		{"long.csv", watched + strings.Repeat("x,y,1999\n", 100_001), "too large"},
		{"huge.csv", huge, "too large"},
		{"bomb.zip", letterboxd.Zip(t, zip.Deflate, map[string]string{"watched.csv": huge}), "too large"},
		{"cut.zip", deflated[:len(deflated)/2], "damaged"},
		{"changed.zip", strings.Replace(stored, "1944", "1945", 1), "damaged"},
		{"locked.zip", string(locked), "locked"},
		{"other.zip", letterboxd.Zip(t, zip.Store, map[string]string{"a.txt": "a", "likes/films.csv": watched}), "no watched.csv"},
	} {
		if said := chooseExport(tab, c.name, c.content); !strings.Contains(said, c.want) {
			t.Errorf("%s: the page says %q, want %q", c.name, said, c.want)
		}
		checkInert(tab)
		wantSeen(tab, idLaura+" 0")
	}
}

func TestTickingFilms(t *testing.T) {
	t.Parallel()
	visit(t, sampleSite(t), func(t *testing.T, tab *tab) {
		tab.open("films/" + idLaura + ".html")
		tab.click(`.yours [aria-pressed="false"]`)
		tab.click(".yours a")
		tab.waitFor(`[data-matched="1"]`)
		wantSaid(tab, "[data-pick] .why", "Because you have seen Laura.")
		tab.click(".mine-starters input:not(:checked)")
		tab.waitFor(`[data-matched="2"]`)
		first := attributesOf(tab, "data-pick")[0]
		tab.click("[data-pick] button")
		tab.waitFor(`[data-matched="3"]`)
		if picks := attributesOf(tab, "data-pick"); len(picks) < 10 || slices.Contains(picks, first) {
			t.Errorf("after %s is seen, the picks are %q", first, picks)
		}
		chooseExport(tab, "watched.csv", letterboxd.CSV(nil, []string{"Toy Story", "1995"}))
		tab.waitFor(`[data-matched="4"]`)

		tab.click(`a[href*="map.html#seen=1"]`)
		tab.waitForPage("map.html#seen=1")
		mapRests(tab)
		wantSaid(tab, ".map-status", "3 of ") // all but Toy Story

		for _, id := range []string{idToyStory, idLaura} {
			tab.open("films/" + id + ".html")
			tab.click(`.yours [aria-pressed="true"]`)
			tab.waitFor(`.yours [aria-pressed="false"]`)
		}
		openMine(tab)
		tab.waitFor(`[data-matched="2"]`)
	})
}

// An export by title and year, which is the slower kind, from choosing the file to the picks.
func BenchmarkMineOfTenThousand(b *testing.B) {
	site := realSite(b)
	var rows [][]string
	for i, film := range readTable(b, site, "data", "answers.csv")[:10_000] {
		rows = append(rows, []string{film["title"], film["year"], fmt.Sprint(1 + i%5)})
	}
	export := letterboxd.Zip(b, zip.Deflate, map[string]string{"ratings.csv": letterboxd.CSV([]string{"Rating"}, rows...)})
	tab := fileTab(b, site)
	for b.Loop() {
		b.StopTimer()
		tab.open("about.html")
		tab.run("localStorage.clear()")
		openMine(tab)
		b.StartTimer()
		chooseExport(tab, "export.zip", export)
		tab.waitFor("[data-pick]")
	}
}

func TestMineWithoutStorage(t *testing.T) {
	t.Parallel()
	for want, script := range map[string]string{
		"blocks storage":  `Object.defineProperty(window, "localStorage", { get() { throw new DOMException("", "SecurityError"); } })`,
		"storage is full": `localStorage.setItem("atlas-seen", '{"films":[7,null],"ticked":"'); Storage.prototype.setItem = () => { throw new DOMException("", "QuotaExceededError"); }`,
	} {
		tab := fileTab(t, sampleSite(t))
		call(tab, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
		openMine(tab)
		chooseExport(tab, "watched.csv", letterboxd.CSV(nil, []string{"Laura", "1944"}))
		wantSeen(tab, idLaura+" 0")
		wantSaid(tab, "#mine-message", want)
		tab.open("films/" + idLaura + ".html")
		tab.click(".yours button")
		tab.wait(js(`document.querySelector(".yours").textContent.includes(%s)`, want))
	}
}

// checkAccessible runs axe in both themes, and checks the page's width.
func checkAccessible(tab *tab) {
	tab.t.Helper()
	loadAxe(tab)
	for scheme, script := range map[string]string{"dark": axeViolations, "light": axeContrast} {
		tab.colourScheme(scheme)
		for _, violation := range eval[[]string](tab, script) {
			tab.t.Errorf("%s, %s: %s", tab.url(), scheme, violation)
		}
	}
	checkInert(tab)
}

func TestMineIsAccessible(t *testing.T) {
	t.Parallel()
	for _, width := range []int64{360, 1440} {
		tab := servedTab(t, sampleSite(t))
		tab.viewport(width, 800)
		openMine(tab)
		checkAccessible(tab)
		chooseExport(tab, "export.zip", wholeExport(t, zip.Deflate, ""))
		checkAccessible(tab)
	}
}

func TestMineKeepsOddTextInert(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, oddTextSite(t))
	tab.viewport(360, 740)
	openMine(tab)
	checkInert(tab)
	// All but one film of each title are seen, so that each title is picked.
	export := "Const\n"
	for film := len(oddTexts); film < 8*len(oddTexts); film++ {
		export += fmt.Sprintf("tt%07d\n", film+1)
	}
	chooseExport(tab, "list.csv", export)
	wantSaid(tab, "[data-pick] h3", oddTexts...)
	checkInert(tab)
	for _, row := range readTable(t, tab.download("#mine-download", "what-to-watch.csv")) {
		if strings.HasPrefix(row["Title"], "=") {
			t.Errorf("%q opens as a formula", row["Title"])
		}
	}
}
