package browser

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// patience is how long one step may take before the test fails.
const patience = 30 * time.Second

// A tab is a visitor with storage of their own. A step that fails ends the test.
type tab struct {
	t    testing.TB
	ctx  context.Context
	root string // the site's address, with a final slash
	*watch
}

func newTab(t testing.TB, root string) *tab {
	t.Helper()
	watch := newWatch(root)
	ctx, closeTab := chromedp.NewContext(chromium(t), chromedp.WithNewBrowserContext())
	t.Cleanup(func() {
		closeTab()
		for _, fault := range watch.takeFaults() {
			t.Error(fault)
		}
	})
	if err := chromedp.Listen(ctx, func(event any) { watch.see(ctx, event) }); err != nil {
		t.Fatalf("opening a tab: %v", err)
	}
	tab := &tab{t, ctx, root, watch}
	call(tab, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	tab.viewport(1280, 800)
	return tab
}

// try runs any chromedp action.
func try[T any](tab *tab, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(tab.ctx, patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

// do runs chromedp actions that must succeed.
func (tab *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	tab.t.Helper()
	if _, err := try(tab, chromedp.Steps(actions...)); err != nil {
		tab.t.Fatal(err)
	}
}

// call sends a command of the DevTools protocol.
func call[P, R any](tab *tab, command cdp.Command[P, R], params P) (result R) {
	tab.t.Helper()
	tab.do(chromedp.Func(func(ctx context.Context, target *chromedp.Target) (err error) {
		result, err = cdp.Call(ctx, target, command, params)
		return err
	}))
	return result
}

// open loads a page anew, given its path from the site's top, such as "map.html#film=tt0022100".
func (tab *tab) open(path string) {
	tab.t.Helper()
	if strings.Contains(path, "#") {
		// Otherwise the page that is open might only see its hash change.
		tab.leave()
	}
	tab.load(chromedp.Navigate(tab.root + path))
}

// load returns once the page that a navigation leads to has loaded. chromedp alone stops waiting
// when it hears, however late, that the last page rewrote its address.
func (tab *tab) load(navigation chromedp.Action[chromedp.Void]) {
	tab.t.Helper()
	tab.wait(`window.outgoing = true`)
	tab.do(navigation)
	tab.wait(`!window.outgoing && document.readyState === "complete"`)
}

// leave has the page itself go to a blank one, which thus keeps its origin. A blank page that the browser opens
// has none, and logs an error when the late request for the last page's icon falls to it.
func (tab *tab) leave() {
	tab.t.Helper()
	tab.wait(`location.href === "about:blank" ? document.readyState === "complete"
		: void (window.leavingFor ??= location.href = "about:blank")`)
}

func (tab *tab) reload() {
	tab.t.Helper()
	tab.load(chromedp.Reload())
}

// url is the page's address from the site's top, with its hash.
func (tab *tab) url() string {
	tab.t.Helper()
	return strings.TrimPrefix(eval[string](tab, "location.href"), tab.root)
}

func (tab *tab) viewport(width, height int64) {
	tab.t.Helper()
	tab.do(chromedp.EmulateViewport(width, height))
}

// colourScheme sets the system's preference to "light" or "dark".
func (tab *tab) colourScheme(scheme string) {
	tab.t.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
}

// scriptsOff holds for the pages opened after it. The test's own expressions still run.
func (tab *tab) scriptsOff() {
	tab.t.Helper()
	call(tab, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
}

// js formats a script. Each %s in it becomes the JSON of a value.
func js(format string, values ...any) string {
	literals := make([]any, len(values))
	for i, value := range values {
		literal, err := json.Marshal(value)
		if err != nil {
			panic(err)
		}
		literals[i] = literal
	}
	return fmt.Sprintf(format, literals...)
}

// eval returns the value of a script, or of the promise that it gives.
func eval[T any](tab *tab, script string) T {
	tab.t.Helper()
	value, err := try(tab, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	if err != nil {
		tab.t.Fatalf("%.300s: %v", script, err)
	}
	return value
}

// run runs a script for its effect.
func (tab *tab) run(script string) {
	tab.t.Helper()
	eval[chromedp.Void](tab, script)
}

// until returns once check holds. An error on the way is only a reason to ask again.
func (tab *tab) until(what string, check func() (bool, error)) {
	tab.t.Helper()
	poll := time.NewTicker(10 * time.Millisecond)
	defer poll.Stop()
	for start := time.Now(); ; <-poll.C {
		met, err := check()
		if met {
			return
		}
		if time.Since(start) > patience {
			tab.t.Fatalf("on %s, waited in vain for %s (last error: %v)", tab.url(), what, err)
		}
	}
}

// wait returns once an expression is truthy. It outlasts navigations, and works with scripts off.
func (tab *tab) wait(condition string) {
	tab.t.Helper()
	tab.until(condition, func() (bool, error) { return try(tab, chromedp.Evaluate[bool]("Boolean("+condition+")")) })
}

// waitFor returns once the selector's first element is shown.
func (tab *tab) waitFor(selector string) {
	tab.t.Helper()
	tab.wait(js("document.querySelector(%s)?.checkVisibility()", selector))
}

// waitForPage returns once a page has loaded whose address from the site's top begins with prefix.
func (tab *tab) waitForPage(prefix string) {
	tab.t.Helper()
	tab.wait(js(`location.href.startsWith(%s) && document.readyState === "complete"`, tab.root+prefix))
}

// text waits for the selector's first element and returns its text, with single spaces.
func (tab *tab) text(selector string) string {
	tab.t.Helper()
	tab.waitFor(selector)
	return strings.Join(strings.Fields(eval[string](tab, js("document.querySelector(%s).textContent", selector))), " ")
}

// texts returns the text of each of the selector's elements that is shown now.
func (tab *tab) texts(selector string) []string {
	tab.t.Helper()
	return eval[[]string](tab, js(`[...document.querySelectorAll(%s)].filter((e) => e.checkVisibility())
		.map((e) => e.textContent.replace(/\s+/g, " ").trim())`, selector))
}

func (tab *tab) scrollsSideways() bool {
	tab.t.Helper()
	return eval[bool](tab, "document.documentElement.scrollWidth > document.documentElement.clientWidth")
}
