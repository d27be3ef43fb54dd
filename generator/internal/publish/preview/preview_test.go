package preview

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	dir, fsys := t.TempDir(), fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	if err := os.CopyFS(dir, fsys); err != nil {
		t.Fatal(err)
	}
	return dir
}

func ask(site *Handler, method, url string) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	site.ServeHTTP(response, httptest.NewRequest(method, url, nil))
	return response
}

func TestServesAsAHostWould(t *testing.T) {
	dir := folderOf(t, map[string]string{
		"outside.txt":           "private",
		"site/index.html":       "home",
		"site/films/index.html": "films",
		"site/data/a.csv":       "a,b",
		"site/.git/config":      "private",
		"site/404.html":         `<head><a href="/repo/index.html">`,
	})
	var site Handler
	site.Show(NewVersion(filepath.Join(dir, "site"), "https://example.org/repo/"))
	const notFound = `<head><base href="/"><a href="/index.html"><script`
	for _, c := range []struct {
		method, url string
		status      int
		start       string
	}{
		{"GET", "http://localhost:1/", http.StatusOK, "home<script"},
		{"GET", "http://127.0.0.1:1/index.html", http.StatusOK, "home<script"},
		{"GET", "http://[::1]:1/films/", http.StatusOK, "films<script"},
		{"GET", "http://localhost/films", http.StatusFound, `<a href="/films/">`},
		{"GET", "http://localhost/data/a.csv", http.StatusOK, "a,b"},
		{"GET", "http://localhost" + scriptPath, http.StatusOK, "// Reloads"},
		{"GET", "http://localhost/data/", http.StatusNotFound, notFound},
		{"GET", "http://localhost/no/such/page.html", http.StatusNotFound, notFound},
		{"GET", "http://localhost/.git/config", http.StatusNotFound, notFound},
		{"GET", "http://localhost/../outside.txt", http.StatusNotFound, notFound},
		{"GET", "http://example.org/", http.StatusForbidden, "This preview"},
		{"POST", "http://localhost/", http.StatusMethodNotAllowed, "This preview"},
	} {
		if got := ask(&site, c.method, c.url); got.Code != c.status || !strings.HasPrefix(got.Body.String(), c.start) {
			t.Errorf("%s %s: got %d %q, want %d %q", c.method, c.url, got.Code, got.Body, c.status, c.start)
		}
	}
}

func TestPagesLearnOfANewBuild(t *testing.T) {
	dir := folderOf(t, map[string]string{"index.html": "home"})
	var site Handler
	site.Show(NewVersion(dir, ""))
	page := ask(&site, "GET", "http://localhost/").Body.String()
	isCurrent := func() bool {
		return strings.Contains(page, `data-build="`+ask(&site, "GET", "http://localhost"+buildPath).Body.String()+`"`)
	}
	if !isCurrent() {
		t.Error("a fresh page would reload")
	}
	if site.Show(NewVersion(dir, "")); isCurrent() {
		t.Error("a stale page would not reload")
	}
}

func TestFingerprint(t *testing.T) {
	dir := folderOf(t, map[string]string{"films/a.md": "a"})
	write := func(name string) func() error {
		return func() error { return os.WriteFile(filepath.Join(dir, name), []byte("longer"), 0o644) }
	}
	for _, c := range []struct {
		what    string
		do      func() error
		changes bool
	}{
		{"an edit", write("films/a.md"), true},
		{"a new file", write("b.md"), true},
		{"a swap file", write(".b.md.swp"), false},
		{"a backup", write("b.md~"), false},
		{"a new name", func() error { return os.Rename(filepath.Join(dir, "b.md"), filepath.Join(dir, "c.md")) }, true},
		{"a removal", func() error { return os.Remove(filepath.Join(dir, "c.md")) }, true},
	} {
		before := Fingerprint([]string{dir})
		if err := c.do(); err != nil {
			t.Fatal(err)
		}
		if changed := Fingerprint([]string{dir}) != before; changed != c.changes {
			t.Errorf("after %s: changed is %v", c.what, changed)
		}
	}
}

func TestADraftIsServedBeforeTheFolder(t *testing.T) {
	var site Handler
	written := NewVersion(folderOf(t, map[string]string{"index.html": "old", "films/a.html": "old"}), "")
	site.Show(written)
	waiting := make(chan string)
	go func() { waiting <- ask(&site, "GET", "http://localhost"+buildPath+"?shown="+written.id).Body.String() }()

	next := NewVersion(written.dir, "")
	site.Show(next.Drafted(func(name string) ([]byte, bool) { return []byte("new"), name == "index.html" }))
	if told := <-waiting; told != next.id {
		t.Errorf("an open page was told of the version %q, want %q", told, next.id)
	}
	want := func(path, start string) {
		t.Helper()
		if got := ask(&site, "GET", "http://localhost"+path).Body.String(); !strings.HasPrefix(got, start) {
			t.Errorf("%s is %q, want %q", path, got, start)
		}
	}
	want("/", "new")
	want("/films/a.html", "old")
	site.Replace(written, written)
	want("/", "new")
	site.Replace(next, written)
	want("/", "old")
}
