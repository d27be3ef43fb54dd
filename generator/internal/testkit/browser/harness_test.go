package browser

import (
	"context"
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

	"github.com/chromedp/chromedp"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/headless"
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

var startChromium = sync.OnceValues(func() (context.Context, error) {
	var browser context.Context
	browser, stopChromium = headless.New()
	return browser, chromedp.Do(browser)
})

// chromium returns the one browser that all tests share.
func chromium(t testing.TB) context.Context {
	t.Helper()
	if headless.Path() == "" {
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
