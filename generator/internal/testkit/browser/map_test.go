package browser

import (
	"fmt"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/google/go-cmp/cmp"
)

const (
	mapCity      = ".map-city"
	mapCardTitle = ".map-card h2"
	mapFindBox   = ".map-find input"
	// mapShining is an opacity that a lit spot reaches, and a dimmed one with its streets does not.
	mapShining = 150
)

func openMap(tab *tab, state string) {
	tab.t.Helper()
	tab.open("map.html" + state)
	mapRests(tab)
}

// mapRests returns once the map is drawn and its address written.
func mapRests(tab *tab) {
	tab.t.Helper()
	tab.wait(`document.querySelector(".map-labels span") && !document.querySelector(".map-city[aria-busy]")`)
}

func mapState(tab *tab) url.Values {
	tab.t.Helper()
	mapRests(tab)
	_, hash, _ := strings.Cut(tab.url(), "#")
	state, err := url.ParseQuery(hash)
	if err != nil {
		tab.t.Fatal(err)
	}
	return state
}

func mapZoom(tab *tab) (zoom float64) {
	tab.t.Helper()
	var x, y float64
	if _, err := fmt.Sscanf(mapState(tab).Get("at"), "%g,%g,%g", &x, &y, &zoom); err != nil {
		tab.t.Fatalf("%s has no position: %v", tab.url(), err)
	}
	return zoom
}

// mapFilms returns the exported answers of the films on the atlas's map, by id.
func mapFilms(t *testing.T, site string) map[string]map[string]string {
	t.Helper()
	films := map[string]map[string]string{}
	for _, film := range readTable(t, site, "data", "answers.csv") {
		if slices.Contains([]string{"canon", "yes", "maybe"}, film["answer"]) {
			films[film["imdb_id"]] = film
		}
	}
	return films
}

// mapPaperFilms returns the exported rows of the core and noirish films, by id.
func mapPaperFilms(t *testing.T, site string) map[string]map[string]string {
	t.Helper()
	films := map[string]map[string]string{}
	for _, film := range readTable(t, site, "data", "films.csv") {
		if film["status"] == "core" || film["status"] == "noirish" {
			films[film["imdb_id"]] = film
		}
	}
	return films
}

// mapFirstNoirish is the first film of the paper's list that the atlas's map has, or lacks.
func mapFirstNoirish(t *testing.T, site string, onAtlas bool) map[string]string {
	t.Helper()
	atlas := mapFilms(t, site)
	for _, film := range readTable(t, site, "data", "noirish.csv") {
		if id := film["imdb_id"]; (atlas[id] != nil) == onAtlas {
			return mapPaperFilms(t, site)[id]
		}
	}
	t.Fatal("there is no such noirish film")
	return nil
}

type mapLabel struct {
	Text, Class, ID          string
	Left, Top, Right, Bottom float64
}

// mapLabels returns the names as the browser laid them out, from the top down.
func mapLabels(tab *tab) []mapLabel {
	tab.t.Helper()
	return eval[[]mapLabel](tab, `[...document.querySelectorAll(".map-labels span")].map((label) => {
		const { left, top, right, bottom } = label.getBoundingClientRect();
		return { Text: label.textContent, Class: label.className, ID: label.dataset.id, Left: left, Top: top, Right: right, Bottom: bottom };
	}).sort((a, b) => a.Top - b.Top || a.Left - b.Left)`)
}

// mapPin is the middle of the ring around the chosen spot.
func mapPin(tab *tab) (x, y float64) {
	tab.t.Helper()
	mapRests(tab)
	return tab.centre(".map-pin")
}

// mapLightAt is the opacity of the canvas at a point of the viewport, from 0 to 255.
func mapLightAt(tab *tab, x, y float64) int {
	tab.t.Helper()
	return eval[int](tab, js(`{
		const canvas = document.querySelector(".map-lights"), box = canvas.getBoundingClientRect(), scale = canvas.width / box.width;
		const pen = Object.assign(document.createElement("canvas"), { width: 1, height: 1 }).getContext("2d");
		pen.drawImage(canvas, -Math.floor((%s - box.left) * scale), -Math.floor((%s - box.top) * scale));
		pen.getImageData(0, 0, 1, 1).data[3];
	}`, x, y))
}

// mapMouse is one step of a drag.
func mapMouse(tab *tab, kind input.DispatchMouseEventType, x, y float64) {
	tab.t.Helper()
	call(tab, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: kind, X: x, Y: y, Button: input.MouseButtonLeft, Buttons: 1, ClickCount: 1})
}

func TestMapLinkOfAFilmLandsOnItsSpot(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	film := mapFirstNoirish(t, site, true)
	visit(t, site, func(t *testing.T, tab *tab) {
		tab.open("films/" + film["imdb_id"] + ".html")
		tab.click(`a[href*="map.html#film="]`)
		tab.waitForPage("map.html#film=" + film["imdb_id"])
		x, y := mapPin(tab)
		if title := tab.text(mapCardTitle); title != film["title"] {
			t.Errorf("the card is of %q, want %q", title, film["title"])
		}
		if !eval[bool](tab, js(`document.elementFromPoint(%s, %s)?.matches(%s)`, x, y, mapCity)) {
			t.Errorf("the spot at %v, %v is covered or out of sight", x, y)
		}
		if light := mapLightAt(tab, x, y); light < mapShining {
			t.Errorf("the canvas has the opacity %d at the spot", light)
		}
		if got, want := eval[string](tab, `document.querySelector(".map-card [data-answer]").dataset.answer`), mapFilms(t, site)[film["imdb_id"]]["answer"]; got != want {
			t.Errorf("the card answers %q, want %q", got, want)
		}

		// Its light, clicked, leads back to its page.
		tab.click(".map-card [value=close]")
		tab.wait(`document.querySelector(".map-card").hidden`)
		tab.clickAt(x, y)
		tab.click(".map-card .onward a")
		tab.waitForPage("films/" + film["imdb_id"] + ".html")
	})
}

func TestMapOpensThePapersFilms(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	film, tab := mapFirstNoirish(t, site, false), fileTab(t, site)
	openMap(tab, "#film="+film["imdb_id"]) // a released address
	if view, title := mapState(tab).Get("view"), tab.text(mapCardTitle); view != "paper" || title != film["title"] {
		t.Errorf("the view is %q and the card of %q, want the paper's and %q", view, title, film["title"])
	}
	nearest := eval[[]string](tab, `[...document.querySelector(".map-walk").querySelectorAll("a")].map((a) => new URLSearchParams(a.hash).get("film"))`)
	if want := []string{film["nn1"], film["nn2"], film["nn3"]}; !slices.Equal(nearest, want) {
		t.Errorf("the card leads to %v, want %v", nearest, want)
	}
	for view, films := range map[string]int{"films": len(mapFilms(t, site)), "paper": len(mapPaperFilms(t, site))} {
		openMap(tab, "#view=groups")
		tab.click(".map-views [value=" + view + "]")
		tab.wait(js(`document.querySelector(".map-status").textContent === %s`, strconv.Itoa(films)+" films"))
	}
}

func TestMapLightsAStyle(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	page, tab := firstStyle(t, site), fileTab(t, site)
	tab.open(page)
	name := tab.text("h1")
	films := eval[int](tab, `new Set([...document.querySelectorAll("#films a[href*='films/tt']")].map((a) => a.href)).size`)
	tab.click(`main a[href*="map.html#style="]`)
	tab.waitForPage("map.html#style=")
	mapRests(tab)
	if got, want := tab.text(".map-status"), fmt.Sprintf("%d of %d films lit", films, len(mapFilms(t, site))); got != want || tab.text(mapCardTitle) != name {
		t.Errorf("the card is of %q and the status %q, want %q and %q", tab.text(mapCardTitle), got, name, want)
	}
	tab.click(".map-card .onward a")
	tab.waitForPage(page)
}

func TestMapByKeyboard(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	film := mapFirstNoirish(t, site, true)
	visit(t, site, func(t *testing.T, tab *tab) {
		openMap(tab, "#view=paper")
		tab.focus(mapFindBox)
		tab.press(kb.Tab)
		tab.typeText("+")
		tab.press(kb.ArrowRight)
		if at := mapState(tab).Get("at"); !strings.HasSuffix(at, ",0.5,1.6") || at <= "0.51" {
			t.Errorf("after + and a step right the map is at %q", at)
		}
		tab.press(kb.Enter)
		tab.waitFor(mapCardTitle)
		tab.press(kb.Escape)
		tab.wait(js(`document.querySelector(".map-card").hidden && document.activeElement.matches(%s)`, mapCity))

		tab.fill(mapFindBox, strings.ToUpper(film["title"]))
		tab.press(kb.Enter)
		if got := mapState(tab).Get("film"); got != film["imdb_id"] {
			t.Fatalf("finding %q chose %s", film["title"], got)
		}
		for range 4 { // past the button, the title and the link to the page
			tab.press(kb.Tab)
		}
		tab.press(kb.Enter)
		tab.wait(js(`document.querySelector(".map-card h2 a").href.includes(%s)`, film["nn1"]))
		for range 2 {
			tab.press(kb.Tab)
		}
		tab.press(kb.Enter)
		tab.waitForPage("films/" + film["nn1"] + ".html")
	})
}

func TestMapWalksBack(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	film, tab := mapFirstNoirish(t, site, true), fileTab(t, site)
	openMap(tab, "#view=paper&film="+film["imdb_id"])
	start := tab.url()
	tab.click(".map-walk a")
	tab.wait(js(`document.querySelector(".map-card h2 a").href.includes(%s)`, film["nn1"]))
	tab.run("history.back()")
	tab.wait(js(`document.querySelector(".map-card h2 a").href.includes(%s)`, film["imdb_id"]))
	if mapRests(tab); tab.url() != start {
		t.Errorf("back at %s, want %s", tab.url(), start)
	}
}

func TestMapLabelsNeverOverlap(t *testing.T) {
	t.Parallel()
	for name, site := range map[string]func(testing.TB) string{"sample": sampleSite, "real": realSite} {
		t.Run(name, func(t *testing.T) {
			tab, classes := fileTab(t, site(t)), map[string]bool{}
			chosen := "film=" + mapFirstNoirish(t, site(t), true)["imdb_id"]
			for _, width := range []int64{1440, 360} {
				tab.viewport(width, 850)
				for _, state := range []string{"at=0.5,0.5,1", "at=0.4,0.6,2", "at=0.6,0.4,3.5", chosen, "view=groups", "view=groups&at=0.5,0.5,2"} {
					openMap(tab, "#"+state)
					labels := mapLabels(tab)
					for i, a := range labels {
						classes[a.Class] = true
						for _, b := range labels[:i] {
							if a.Left < b.Right && b.Left < a.Right && a.Top < b.Bottom && b.Top < a.Bottom {
								t.Errorf("%d px, %s: %q overlaps %q", width, state, a.Text, b.Text)
							}
						}
					}
					if tab.scrollsSideways() {
						t.Errorf("%d px, %s: the page scrolls sideways", width, state)
					}
				}
			}
			for _, class := range []string{"district", "quarter", "spot", "chosen", "tied"} {
				if !classes[class] {
					t.Errorf("no label of the class %q was seen", class)
				}
			}
		})
	}
}

func TestMapFollowsTheMouseAndSurvivesAReload(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	visit(t, site, func(t *testing.T, tab *tab) {
		openMap(tab, "#from=1930&film="+mapFirstNoirish(t, site, true)["imdb_id"])
		x, y := mapPin(tab)
		zoom := mapZoom(tab)
		// The protocol wants both deltas, and a zero would not be sent.
		call(tab, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: input.DispatchMouseEventTypeMouseWheel, X: x, Y: y, DeltaX: 1, DeltaY: -100})
		tab.until("the wheel to zoom in", func() (bool, error) { return mapZoom(tab) > 1.1*zoom, nil })
		mapMouse(tab, input.DispatchMouseEventTypeMousePressed, x, y)
		mapMouse(tab, input.DispatchMouseEventTypeMouseMoved, x+60, y+30)
		mapMouse(tab, input.DispatchMouseEventTypeMouseReleased, x+60, y+30)
		if nowX, nowY := mapPin(tab); math.Hypot(nowX-x-60, nowY-y-30) > 1.5 {
			t.Errorf("a zoom on the spot and a drag by 60, 30 moved it by %v, %v", nowX-x, nowY-y)
		}

		address, labels, status := tab.url(), mapLabels(tab), tab.text(".map-status")
		tab.reload()
		mapRests(tab)
		if tab.url() != address || tab.text(".map-status") != status {
			t.Errorf("%s with %q became %s with %q", address, status, tab.url(), tab.text(".map-status"))
		}
		if diff := cmp.Diff(labels, mapLabels(tab)); diff != "" {
			t.Errorf("the labels changed:\n%s", diff)
		}
	})
}

func TestMapByTouch(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, sampleSite(t))
	tab.do(chromedp.EmulateViewport(390, 844, chromedp.EmulateMobile, chromedp.EmulateTouch))
	openMap(tab, "")
	x, y := tab.centre(mapCity)
	touch := func(kind input.DispatchTouchEventType, y float64, xs ...float64) {
		fingers := []*input.TouchPoint{}
		for i, x := range xs {
			id := float64(i)
			fingers = append(fingers, &input.TouchPoint{X: x, Y: y, ID: &id})
		}
		call(tab, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: fingers})
	}
	touch(input.DispatchTouchEventTypeTouchStart, y, x-40, x+40)
	touch(input.DispatchTouchEventTypeTouchMove, y, x-120, x+120)
	touch(input.DispatchTouchEventTypeTouchEnd, y)
	tab.wait(`location.hash.includes("at=")`)
	if zoom := mapZoom(tab); math.Abs(zoom-3) > 0.05 {
		t.Errorf("fingers three times as far apart give the zoom %v", zoom)
	}

	labels := mapLabels(tab)
	label := labels[slices.IndexFunc(labels, func(l mapLabel) bool { return l.ID != "" && l.Left > 0 && l.Right < 390 && l.Top > y-150 })]
	touch(input.DispatchTouchEventTypeTouchStart, (label.Top+label.Bottom)/2, (label.Left+label.Right)/2)
	touch(input.DispatchTouchEventTypeTouchEnd, 0)
	tab.waitFor(mapCardTitle)
	if got := mapState(tab).Get("film"); got != label.ID {
		t.Errorf("a tap on %q chose %s", label.Text, got)
	}
}

func TestMapYearsFilter(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	films, tab := mapFilms(t, site), fileTab(t, site)
	wantLit := func(from, to string) {
		t.Helper()
		if state := mapState(tab); state.Get("from") != from || state.Get("to") != to {
			t.Errorf("the address is %s, want the years %s to %s", tab.url(), from, to)
		}
		within, lit := func(id string) bool { return from <= films[id]["year"] && films[id]["year"] <= to }, 0
		for id := range films {
			if within(id) {
				lit++
			}
		}
		if got, want := tab.text(".map-status"), fmt.Sprintf("%d of %d films lit", lit, len(films)); got != want {
			t.Errorf("the status is %q, want %q", got, want)
		}
		for _, label := range mapLabels(tab) {
			if label.ID != "" && !within(label.ID) {
				t.Errorf("%q is named, though not of %s to %s", label.Text, from, to)
			}
		}
	}
	openMap(tab, "#from=1940&to=1949")
	wantLit("1940", "1949")
	tab.focus(".map [name=to]")
	tab.press(kb.ArrowRight)
	wantLit("1940", "1950")
	tab.click(".map [value=clear]")
	if state := mapState(tab); len(state) > 0 || tab.text(".map-status") != strconv.Itoa(len(films))+" films" {
		t.Errorf("with all lit the state is %v and the status %q", state, tab.text(".map-status"))
	}

	// A film outside the years goes dark on the canvas.
	film := mapFirstNoirish(t, site, true)
	openMap(tab, "#to=1800&film="+film["imdb_id"])
	x, y := mapPin(tab)
	tab.click(".map-card [value=close]")
	mapRests(tab)
	if light := mapLightAt(tab, x, y); light >= mapShining {
		t.Errorf("%s still shines, with the opacity %d", film["title"], light)
	}
}

func TestMapOfGroupsLeadsToFilmsAndClusters(t *testing.T) {
	t.Parallel()
	visit(t, sampleSite(t), func(t *testing.T, tab *tab) {
		openMap(tab, "")
		tab.click(".map [value=groups]")
		const leaning = `.map-labels [data-kind=lit]:not([data-id^=tt])`
		tab.waitFor(leaning)
		mapRests(tab)
		slug := eval[string](tab, js(`document.querySelector(%s).dataset.id`, leaning))
		tab.click(leaning)
		if state := mapState(tab); state.Get("view") != "groups" || state.Get("group") != slug {
			t.Fatalf("a click on %s gives %s", slug, tab.url())
		}
		tab.click(`.map-card a[href^="#group="]`)
		tab.waitFor(".map-status a")
		if got := eval[string](tab, `document.querySelector(".map [name=group]").value`); got != slug {
			t.Errorf("the group lit is %q, want %q", got, slug)
		}
		tab.click(".map-status a")
		tab.waitForPage("clusters/" + slug + ".html")
		tab.waitFor("h1")
	})
}

func TestMapGazetteer(t *testing.T) {
	t.Parallel()
	site := sampleSite(t)
	tab := fileTab(t, site)
	openMap(tab, "")
	tab.click("#gazetteer .of-atlas .onward a")
	tab.wait(js(`document.activeElement.matches(%s) && scrollY < innerHeight / 2`, mapCity))
	if got, want := tab.text(mapCardTitle), tab.text("#gazetteer .of-atlas h3"); got != want {
		t.Errorf("the way to %q opens the card of %q", want, got)
	}
	openMap(tab, "#view=paper")
	tab.click("#gazetteer .of-paper .onward a")
	tab.until("a region to be shown from nearer", func() (bool, error) { return mapState(tab).Has("at") && mapZoom(tab) > 1, nil })

	tab.scriptsOff()
	tab.open("map.html")
	tab.waitFor(".map-picture path.core")
	links := eval[[]string](tab, `[...document.querySelectorAll("#gazetteer a[href^='films/']")].map((a) => a.getAttribute("href"))`)
	for id, film := range mapPaperFilms(t, site) {
		if !slices.Contains(links, "films/"+id+".html") {
			t.Errorf("the gazetteer lacks %s", film["title"])
		}
	}
}

func TestMapExplainsBadLinks(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, sampleSite(t))
	openMap(tab, "#film=tt0000000&group=__proto__&from=x&at=1,y")
	if status := tab.text(".map-status"); !strings.Contains(status, "not on the map") {
		t.Errorf("the status is %q", status)
	}
}

func TestMapShowsOddNamesAsText(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, oddNamesSite(t))
	for _, view := range []string{"", "#view=paper", "#view=groups"} {
		openMap(tab, view)
		if text := tab.text("main"); strings.Contains(strings.ToLower(text), "noir") {
			t.Errorf("a map of Westerns speaks of noir: %s", text)
		}
	}
	openMap(tab, "#view=paper")
	for _, name := range oddNames {
		tab.fill(mapFindBox, name)
		tab.press(kb.Enter)
		if got := tab.text(mapCardTitle); got != name {
			t.Errorf("finding %q opens %q", name, got)
		}
	}
}

func TestMapOfTenThousandMovesAsAPicture(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, largeSite(t))
	openMap(tab, "#view=paper")
	if links := eval[int](tab, `document.querySelectorAll("#gazetteer .of-paper a[href^='films/']").length`); links == 0 || links > 1000 {
		t.Errorf("the gazetteer has %d films", links)
	}
	x, y := tab.centre(mapCity)
	mapMouse(tab, input.DispatchMouseEventTypeMousePressed, x, y)
	mapMouse(tab, input.DispatchMouseEventTypeMouseMoved, x+50, y-20)
	if plateX, plateY := tab.centre(".map-plate"); math.Hypot(plateX-x-50, plateY-y+20) > 1.5 {
		t.Errorf("a drag by 50, -20 moved the picture by %v, %v", plateX-x, plateY-y)
	}
	mapMouse(tab, input.DispatchMouseEventTypeMouseReleased, x+50, y-20)
	tab.wait(`document.querySelector(".map-plate").hidden && !document.querySelector(".map-lights").hidden`)
}
