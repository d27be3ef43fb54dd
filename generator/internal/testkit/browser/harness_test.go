package browser

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

// scratch holds the sites of this run.
var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "noiratlas-browser-"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(scratch)
	defer func() { stopChromium() }()
	m.Run()
}

var stopChromium = func() {}

func findChromium() string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

var startChromium = sync.OnceValues(func() (context.Context, error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(findChromium()),
		chromedp.DisableGPU,
		chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-smooth-scrolling", true),
		// Starting renderers is much of a test's cost. These would start one for each window's toolbar or each page.
		chromedp.Flag("disable-site-isolation-trials", true),
		chromedp.Flag("disable-features", "Translate,InitialWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup,"+
			"WebUIOmniboxFullPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess,RenderDocument,ProactivelySwapBrowsingInstance"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		// No request can leave the machine.
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
	)
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	browser, stopBrowser := chromedp.NewContext(allocator)
	stopChromium = func() {
		stopBrowser()
		stopAllocator()
	}
	return browser, chromedp.Do(browser)
})

// chromium returns the one browser that all tests share.
func chromium(t testing.TB) context.Context {
	t.Helper()
	if findChromium() == "" {
		testenv.Missing(t, "this test needs Chromium on the PATH")
	}
	browser, err := startChromium()
	if err != nil {
		t.Fatalf("starting Chromium: %v", err)
	}
	return browser
}

// visit walks a journey through the site in dir, once from each place where a site must work.
func visit(t *testing.T, dir string, journey func(t *testing.T, tab *tab)) {
	t.Helper()
	t.Run("file", func(t *testing.T) { journey(t, fileTab(t, dir)) })
	t.Run("subpath", func(t *testing.T) { journey(t, servedTab(t, dir)) })
}

// fileTab is a blank tab whose pages come from file://.
func fileTab(t testing.TB, dir string) *tab {
	t.Helper()
	root := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(dir), "/") + "/"}
	return newTab(t, root.String())
}

// servedTab is a blank tab whose pages come from a loopback server, below a sub-path.
func servedTab(t testing.TB, dir string) *tab {
	t.Helper()
	const subPath = "/some/repo/"
	// Like a static host, and unlike http.FileServer, it serves index.html under that name.
	files := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		file, err := os.OpenInRoot(dir, r.URL.Path)
		if err != nil {
			http.NotFound(w, r)
			return
		}
		defer file.Close()
		http.ServeContent(w, r, r.URL.Path, time.Time{}, file)
	})
	server := httptest.NewServer(http.StripPrefix(subPath, files))
	t.Cleanup(server.Close)
	return newTab(t, server.URL+subPath)
}
