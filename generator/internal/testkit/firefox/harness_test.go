package firefox

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/noiratlas/noiratlas/generator"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

// patience is how long one step may take before the test fails.
const patience = 60 * time.Second

// Tests share one browser and one site, so they run one after another.
var (
	scratch string
	shared  *Browser
)

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "noiratlas-firefox-"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(scratch)
	m.Run()
	if shared != nil {
		shared.Stop()
	}
}

var start = sync.OnceValue(func() (err error) {
	ctx, cancel := context.WithTimeout(context.Background(), 2*patience)
	defer cancel()
	shared, err = Start(ctx, scratch)
	return err
})

// sampleSite starts the browser, and gives the folder of the sample's site.
func sampleSite(t *testing.T) string {
	t.Helper()
	if Path() == "" {
		testenv.Missing(t, "this test needs Firefox (firefox-esr or firefox) on the PATH")
	}
	cfg := generator.Config{
		Out: filepath.Join(scratch, "site"), CacheDir: filepath.Join(scratch, "cache"), NoCache: true, Offline: true,
		ECharts: filepath.Join(testenv.Root(t), ".ci", "node_modules", "echarts", "dist", "echarts.min.js"),
	}
	if _, err := os.Stat(cfg.ECharts); err != nil {
		testenv.Missing(t, `this test needs the result of "npm ci --prefix .ci": %v`, err)
	}
	if _, err := os.Stat(cfg.Out); err != nil {
		if _, err := generator.Build(t.Context(), cfg); err != nil {
			t.Fatalf("building the site: %v", err)
		}
	}
	if err := start(); err != nil {
		t.Fatalf("starting Firefox: %v", err)
	}
	return cfg.Out
}

// visit walks a journey through the sample, from file:// and from a loopback server below a sub-path.
func visit(t *testing.T, journey func(t *testing.T, tab *tab)) {
	t.Helper()
	dir := sampleSite(t)
	t.Run("file", func(t *testing.T) { journey(t, fileTab(t, dir)) })
	t.Run("subpath", func(t *testing.T) {
		server := httptest.NewServer(http.StripPrefix("/repo/", http.FileServer(http.Dir(dir))))
		t.Cleanup(server.Close)
		journey(t, newTab(t, server.URL+"/repo/"))
	})
}

// A tab is a visitor with storage of their own. A step that fails ends the test, and a script error fails it.
type tab struct {
	t    *testing.T
	id   string
	root string // the site's address, with a final slash
}

func fileTab(t *testing.T, dir string) *tab {
	t.Helper()
	return newTab(t, (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(dir), "/") + "/"}).String())
}

func newTab(t *testing.T, root string) *tab {
	t.Helper()
	tab := &tab{t: t, root: root}
	var made struct{ UserContext, Context string }
	tab.call("browser.createUserContext", Params{}, &made)
	tab.call("browsingContext.create", Params{"type": "tab", "userContext": made.UserContext}, &made)
	tab.id = made.Context
	t.Cleanup(func() {
		tab.call("browser.removeUserContext", Params{"userContext": made.UserContext}, nil)
		for _, fault := range shared.TakeFaults() {
			t.Error(fault)
		}
	})
	return tab
}

func try(method string, params Params, result any) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	return shared.Call(ctx, method, params, result)
}

func (tab *tab) call(method string, params Params, result any) {
	tab.t.Helper()
	if err := try(method, params, result); err != nil {
		tab.t.Fatal(err)
	}
}

// open loads a page anew, given its path from the site's top.
func (tab *tab) open(path string) {
	tab.t.Helper()
	for _, address := range []string{"about:blank", tab.root + path} {
		tab.call("browsingContext.navigate", Params{"context": tab.id, "url": address, "wait": "complete"}, nil)
	}
}

// A remote is a value in the page: a primitive, or an element with its SharedID.
type remote struct {
	Value    json.RawMessage
	SharedID string
}

func (tab *tab) evaluate(expression string) (remote, error) {
	var outcome struct {
		Result           remote
		ExceptionDetails *struct{ Text string }
	}
	err := try("script.evaluate", Params{"expression": expression, "target": Params{"context": tab.id}, "awaitPromise": true}, &outcome)
	if outcome.ExceptionDetails != nil {
		err = errors.New(outcome.ExceptionDetails.Text)
	}
	return outcome.Result, err
}

// wait returns an expression's value once it is truthy. It outlasts navigations.
func (tab *tab) wait(format string, args ...any) remote {
	tab.t.Helper()
	expression := fmt.Sprintf(format, args...)
	for start := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		value, err := tab.evaluate("(async () => (await (" + expression + ")) || undefined)()")
		if value.Value != nil {
			return value
		}
		if time.Since(start) > patience {
			where, _ := tab.evaluate("location.href")
			tab.t.Fatalf("on %s, waited in vain for %s (last error: %v)", where.Value, expression, err)
		}
	}
}

// element waits for the first of the selector's elements that is shown.
func (tab *tab) element(selector string) Params {
	tab.t.Helper()
	return Params{"sharedId": tab.wait("[...document.querySelectorAll(%q)].find((e) => e.checkVisibility())", selector).SharedID}
}

// waitForText returns once one of the selector's elements is shown and holds the text.
func (tab *tab) waitForText(selector, text string) {
	tab.t.Helper()
	tab.wait("[...document.querySelectorAll(%q)].some((e) => e.checkVisibility() && e.textContent.includes(%q))", selector, text)
}

func (tab *tab) waitForPage(path string) {
	tab.t.Helper()
	tab.wait(`location.href.startsWith(%q) && document.readyState === "complete"`, tab.root+path)
}

func (tab *tab) perform(kind string, actions ...Params) {
	tab.t.Helper()
	tab.call("input.performActions", Params{"context": tab.id, "actions": []Params{{"type": kind, "id": kind, "actions": actions}}}, nil)
}

func (tab *tab) click(selector string) {
	tab.t.Helper()
	element := tab.element(selector)
	scroll := `(e) => e.scrollIntoView({ block: "center", behavior: "instant" })`
	tab.call("script.callFunction", Params{"functionDeclaration": scroll, "arguments": []Params{element}, "target": Params{"context": tab.id}, "awaitPromise": false}, nil)
	tab.perform("pointer", Params{"type": "pointerMove", "x": 0, "y": 0, "origin": Params{"type": "element", "element": element}},
		Params{"type": "pointerDown", "button": 0}, Params{"type": "pointerUp", "button": 0})
}

// enter is the Enter key, for typeText.
const enter = "\ue007"

// typeText types into whatever has the focus.
func (tab *tab) typeText(text string) {
	tab.t.Helper()
	var actions []Params
	for _, key := range text {
		actions = append(actions, Params{"type": "keyDown", "value": string(key)}, Params{"type": "keyUp", "value": string(key)})
	}
	tab.perform("key", actions...)
}

func (tab *tab) chooseFile(selector, path string) {
	tab.t.Helper()
	tab.call("input.setFiles", Params{"context": tab.id, "element": tab.element(selector), "files": []string{path}}, nil)
}

func TestScriptErrorsAreNoticed(t *testing.T) {
	sampleSite(t)
	dir := t.TempDir()
	const page = `<script>missing()</script><script>Promise.reject(new Error("unhandled"))</script><script>console.error("logged")</script>`
	if err := os.WriteFile(filepath.Join(dir, "faulty.html"), []byte(page), 0o600); err != nil {
		t.Fatal(err)
	}
	tab, faults := fileTab(t, dir), ""
	tab.open("faulty.html")
	for _, want := range []string{"missing", "unhandled", "logged"} {
		for start := time.Now(); !strings.Contains(faults, want); faults += strings.Join(shared.TakeFaults(), "\n") {
			if tab.wait("true"); time.Since(start) > patience {
				t.Fatalf("the faults %q lack %q", faults, want)
			}
		}
	}
}
