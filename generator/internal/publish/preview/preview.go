// Package preview serves a site's folder as a static host would, for a look
// before publishing, and reloads the open pages after each build.
package preview

import (
	"bytes"
	"crypto/rand"
	_ "embed"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"os"
	"path"
	"strings"
	"sync/atomic"
	"time"
)

// No site can have these paths, since dot files are not served.
const (
	scriptPath = "/.preview/reload.js"
	buildPath  = "/.preview/build"
)

//go:embed reload.js
var reloadScript []byte

// A Site is the handler. [Site.Show] must be called before it serves.
type Site struct{ current atomic.Pointer[build] }

type build struct{ id, dir, basePath string }

// Show serves dir from now on, and has open pages reload. baseURL is the address
// that the site was built for, with a final slash, or "".
func (s *Site) Show(dir, baseURL string) {
	b := &build{id: rand.Text(), dir: dir, basePath: "/"}
	if base, err := url.Parse(baseURL); err == nil && base.Path != "" {
		b.basePath = base.EscapedPath()
	}
	s.current.Store(b)
}

func (s *Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	switch b := s.current.Load(); {
	case !isLoopback(r.Host):
		// Another site could point its own name here, and read this one.
		http.Error(w, "This preview answers only to localhost.", http.StatusForbidden)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "This preview is read-only.", http.StatusMethodNotAllowed)
	case r.URL.Path == scriptPath:
		http.ServeContent(w, r, scriptPath, time.Time{}, bytes.NewReader(reloadScript))
	case r.URL.Path == buildPath:
		fmt.Fprint(w, b.id)
	default:
		b.serve(w, r)
	}
}

func isLoopback(hostAndPort string) bool {
	host := (&url.URL{Host: hostAndPort}).Hostname()
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}

func (b *build) serve(w http.ResponseWriter, r *http.Request) {
	// A build swaps the whole folder, so it is opened anew each time.
	root, err := os.OpenRoot(b.dir)
	if err != nil {
		http.Error(w, err.Error(), http.StatusServiceUnavailable)
		return
	}
	defer root.Close()
	files := root.FS()

	clean := path.Clean("/" + r.URL.Path)
	name := path.Join(".", clean)
	if strings.Contains(clean, "/.") {
		b.notFound(w, r, files)
		return
	}
	if info, err := fs.Stat(files, name); err == nil && info.IsDir() {
		if !strings.HasSuffix(r.URL.Path, "/") {
			// Relative links need the slash.
			http.Redirect(w, r, (&url.URL{Path: strings.TrimSuffix(clean, "/") + "/", RawQuery: r.URL.RawQuery}).String(), http.StatusFound)
			return
		}
		name = path.Join(name, "index.html")
	}
	data, err := fs.ReadFile(files, name)
	switch {
	case err != nil:
		b.notFound(w, r, files)
	case path.Ext(name) == ".html":
		b.page(w, http.StatusOK, name, data)
	default:
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
	}
}

const notFoundPage = "404.html"

func (b *build) notFound(w http.ResponseWriter, r *http.Request, files fs.FS) {
	if data, err := fs.ReadFile(files, notFoundPage); err == nil {
		b.page(w, http.StatusNotFound, notFoundPage, data)
	} else {
		http.NotFound(w, r)
	}
}

func (b *build) page(w http.ResponseWriter, status int, name string, data []byte) {
	page := string(data)
	if name == notFoundPage {
		// This page shows at any depth, so it alone links by the published path.
		page = strings.ReplaceAll(page, `="`+b.basePath, `="/`)
		page = strings.Replace(page, "<head>", `<head><base href="/">`, 1)
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = io.WriteString(w, page+`<script src="`+scriptPath+`" data-build="`+b.id+`"></script>`) // the reader may have left
}
