package browser

import (
	"os"
	"path/filepath"
	"unicode/utf8"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// centre scrolls to the selector's first element and returns its middle, in the viewport's pixels.
func (tab *tab) centre(selector string) (x, y float64) {
	tab.t.Helper()
	tab.waitFor(selector)
	point := eval[[2]float64](tab, js(`{
		const element = document.querySelector(%s);
		element.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
		const box = element.getClientRects()[0];
		[box.x + box.width / 2, box.y + box.height / 2];
	}`, selector))
	return point[0], point[1]
}

// click presses the mouse on the selector's first element, or on whatever covers it.
func (tab *tab) click(selector string) {
	tab.t.Helper()
	tab.clickAt(tab.centre(selector))
}

func (tab *tab) clickAt(x, y float64) {
	tab.t.Helper()
	tab.hoverAt(x, y)
	tab.do(chromedp.MouseClickXY(x, y))
}

func (tab *tab) hoverAt(x, y float64) {
	tab.t.Helper()
	tab.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
}

func (tab *tab) focus(selector string) {
	tab.t.Helper()
	tab.waitFor(selector)
	tab.run(js("document.querySelector(%s).focus()", selector))
}

// typeText types into whatever has the focus, a key at a time.
func (tab *tab) typeText(text string) {
	tab.t.Helper()
	for _, key := range text {
		tab.press(string(key))
	}
}

// press presses a key of chromedp's package kb, such as kb.Enter.
func (tab *tab) press(key string) {
	tab.t.Helper()
	r, _ := utf8.DecodeRuneInString(key)
	events := kb.Encode(r)
	down, up := events[0], events[len(events)-1]
	// As on a keyboard, the text comes with the key, so that a page which handles the key keeps it from being typed.
	if len(events) > 2 {
		down.Text = events[1].Text
	}
	for _, event := range []*input.DispatchKeyEventParams{down, up} {
		call(tab, input.DispatchKeyEvent, *event)
	}
}

// fill pastes text over what a field holds.
func (tab *tab) fill(selector, text string) {
	tab.t.Helper()
	tab.focus(selector)
	tab.run("document.activeElement.select()")
	call(tab, input.InsertText, input.InsertTextParams{Text: text})
}

// choose picks the option of a select element that has the value.
func (tab *tab) choose(selector, value string) {
	tab.t.Helper()
	tab.focus(selector)
	tab.run(js(`{
		const select = document.activeElement;
		select.value = %s;
		if (select.selectedIndex < 0) throw new Error("no such option");
		for (const type of ["input", "change"]) select.dispatchEvent(new Event(type, { bubbles: true }));
	}`, value))
}

// download clicks the selector's first element and returns the path of the file that it saves as name.
func (tab *tab) download(selector, name string) string {
	tab.t.Helper()
	dir := tab.t.TempDir()
	if _, err := chromedp.CallBrowser(tab.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior:         browser.SetDownloadBehaviorBehaviorAllow,
		BrowserContextID: chromedp.FromContext(tab.ctx).BrowserContextID,
		DownloadPath:     dir,
	}); err != nil {
		tab.t.Fatal(err)
	}
	tab.click(selector)
	path := filepath.Join(dir, name)
	tab.until("the download of "+name, func() (bool, error) {
		info, err := os.Stat(path)
		return err == nil && info.Size() > 0, err
	})
	return path
}
