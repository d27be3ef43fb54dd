package browser

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func handmadeSite(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range map[string]string{
		"index.html": `<link rel="icon" href="data:,"><script src="a.js"></script><input><a href="index.html?next">on</a>`,
		"a.js":       `document.title = "scripted"`,
		"icon.html":  `<link rel="icon" href="icon.svg"><script>window.hashAtLoad = location.hash</script>`,
		"state.html": `<link rel="icon" href="data:,"><script defer src="a.js"></script>`,
		"icon.svg":   `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>`,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestHarnessNoticesFaults(t *testing.T) {
	t.Parallel()
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))
	defer other.Close()
	visit(t, handmadeSite(t), func(_ *testing.T, tab *tab) {
		tab.open("index.html")
		for _, c := range []struct{ script, fault string }{
			{`console.error("oh")`, "console error"},
			{`setTimeout(() => { throw new Error("oh"); })`, "exception"},
			{`setTimeout(() => Promise.reject(new Error("oh")))`, "exception"},
			{`alert("oh")`, "dialog"},
			{`new Image().src = "absent.png"`, "failed request"},
			{js(`new Image().src = %s`, other.URL), "request outside the site"},
		} {
			tab.run(c.script)
			tab.until(c.fault, func() (bool, error) {
				return strings.Contains(strings.Join(tab.takeFaults(), "\n"), c.fault), nil
			})
		}
		tab.open("index.html")
		tab.takeFaults()
	})
}

func TestHarnessActsAsAVisitor(t *testing.T) {
	t.Parallel()
	visit(t, handmadeSite(t), func(t *testing.T, tab *tab) {
		tab.open("index.html#a=1")
		tab.fill("input", "日本")
		tab.typeText(" é!")
		tab.press(kb.Backspace)
		if got := eval[string](tab, `document.title + document.activeElement.value`); got != "scripted日本 é" {
			t.Errorf("title and field read %q", got)
		}
		if got := tab.requests(); !slices.Equal(got, []string{"index.html", "a.js"}) {
			t.Errorf("requests are %q", got)
		}
		for _, scheme := range []string{"dark", "light"} {
			tab.colourScheme(scheme)
			tab.wait(js("matchMedia(%s).matches", "(prefers-color-scheme: "+scheme+")"))
		}
		tab.scriptsOff()
		tab.click("a")
		tab.waitForPage("index.html?next")
		if title := eval[string](tab, "document.title"); title != "" {
			t.Errorf("a script ran and set the title %q", title)
		}
	})
}

// Chromium asks for a page's icon after the page has loaded, so often when the next one is there.
func TestHarnessOpensPagesAnewWithoutFaults(t *testing.T) {
	t.Parallel()
	visit(t, handmadeSite(t), func(t *testing.T, tab *tab) {
		for i := range 20 {
			tab.open("icon.html#passing")
			hash := "#" + strconv.Itoa(i)
			tab.open("icon.html" + hash)
			if got := eval[string](tab, "hashAtLoad"); got != hash {
				t.Fatalf("the page was loaded with %q, want %q", got, hash)
			}
		}
	})
}

// Pages keep their state in the address, and word of a change to it can arrive while the next page loads.
func TestHarnessWaitsForAPageDespiteAChangeOfAddress(t *testing.T) {
	t.Parallel()
	visit(t, handmadeSite(t), func(t *testing.T, tab *tab) {
		tab.open("state.html")
		for name, load := range map[string]func(){"reload": tab.reload, "open": func() { tab.open("state.html") }} {
			for range 10 {
				tab.run(`document.title = "old"; onbeforeunload = () => history.replaceState(null, "", "#a=1")`)
				load()
				if got := eval[string](tab, "document.title"); got != "scripted" {
					t.Fatalf("after %s the title is %q, want that of the new page's script", name, got)
				}
			}
		}
	})
}
