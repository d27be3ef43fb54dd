package browser

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// A watch records what a tab asks for, and what goes wrong in it.
type watch struct {
	site string

	mutex     sync.Mutex
	addresses map[network.RequestID]string
	paths     []string
	faults    []string
}

func newWatch(site string) *watch {
	return &watch{site: site, addresses: map[network.RequestID]string{}}
}

func (w *watch) see(ctx context.Context, event any) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	fault := func(format string, args ...any) { w.faults = append(w.faults, fmt.Sprintf(format, args...)) }
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		address := e.Request.URL
		w.addresses[e.RequestID] = address
		if path, ours := strings.CutPrefix(address, w.site); ours {
			w.paths = append(w.paths, path)
		} else if scheme, _, _ := strings.Cut(address, ":"); scheme != "data" && scheme != "blob" && scheme != "about" {
			fault("request outside the site: %s", address)
		}
	case *network.EventResponseReceived:
		if e.Response.Status >= 400 {
			fault("failed request: %s: status %d", e.Response.URL, e.Response.Status)
		}
	case *network.EventLoadingFailed:
		// Leaving a page cancels its requests, and with scripts off the browser refuses to load them.
		if !e.Canceled && e.ErrorText != "" {
			fault("failed request: %s: %s", w.addresses[e.RequestID], e.ErrorText)
		}
	case *runtime.EventExceptionThrown:
		fault("exception: %v", &chromedp.ExceptionError{ExceptionDetails: e.ExceptionDetails})
	case *runtime.EventConsoleAPICalled:
		if e.Type == "error" || e.Type == "assert" {
			var parts []string
			for _, arg := range e.Args {
				parts = append(parts, string(arg.Value)+arg.Description)
			}
			fault("console error: %s", strings.Join(parts, " "))
		}
	case *log.EventEntryAdded:
		if e.Entry.Level == "error" && e.Entry.Source != "network" {
			fault("console error: %s", e.Entry.Text)
		}
	case *page.EventJavascriptDialogOpening:
		fault("dialog: %s", e.Message)
		// A listener may send no command. If this one fails, so does the test's next step.
		go func() { _, _ = chromedp.Call(ctx, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{}) }()
	}
}

// requests lists what the tab has asked the site for, by path from its top.
func (w *watch) requests() []string {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return slices.Clone(w.paths)
}

// takeFaults returns what has gone wrong so far, which then no longer fails the test.
func (w *watch) takeFaults() []string {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	faults := w.faults
	w.faults = nil
	return faults
}
