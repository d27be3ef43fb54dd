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

// A Version is one state of a site.
type Version struct {
	id, dir, basePath string
	draft             func(name string) (data []byte, found bool)
}

// NewVersion is the site in dir. baseURL is the address that it was built for, with a final slash, or "".
func NewVersion(dir, baseURL string) Version {
	v := Version{id: rand.Text(), dir: dir, basePath: "/"}
	if base, err := url.Parse(baseURL); err == nil && base.Path != "" {
		v.basePath = base.EscapedPath()
	}
	return v
}

// Drafted is v before it is written. The folder gives only the files that draft does not.
func (v Version) Drafted(draft func(name string) (data []byte, found bool)) Version {
	v.draft = draft
	return v
}

// A Handler serves a site. [Handler.Show] must be called before it does.
type Handler struct{ current atomic.Pointer[showing] }

type showing struct {
	Version
	ended chan struct{}
}

// Show serves v from now on, and has open pages reload.
func (h *Handler) Show(v Version) {
	if old := h.current.Swap(&showing{v, make(chan struct{})}); old != nil {
		close(old.ended)
	}
}

// Replace shows next if old, drafted or not, is still being shown. Pages reload unless the two are one version.
func (h *Handler) Replace(old, next Version) {
	if s := h.current.Load(); s.id == old.id && h.current.CompareAndSwap(s, &showing{next, make(chan struct{})}) {
		close(s.ended)
	}
}

func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Cache-Control", "no-store")
	switch v := h.current.Load(); {
	case !isLoopback(r.Host):
		// Another site could point its own name here, and read this one.
		http.Error(w, "This preview answers only to localhost.", http.StatusForbidden)
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "This preview is read-only.", http.StatusMethodNotAllowed)
	case r.URL.Path == scriptPath:
		http.ServeContent(w, r, scriptPath, time.Time{}, bytes.NewReader(reloadScript))
	case r.URL.Path == buildPath:
		// A page that names its version gets no answer until there is another.
		for ; v.id == r.URL.Query().Get("shown"); v = h.current.Load() {
			select {
			case <-v.ended:
			case <-r.Context().Done():
				return
			}
		}
		fmt.Fprint(w, v.id)
	default:
		v.serve(w, r)
	}
}

func isLoopback(hostAndPort string) bool {
	host := (&url.URL{Host: hostAndPort}).Hostname()
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}

func (v *Version) read(name string) ([]byte, bool) {
	if v.draft != nil {
		if data, found := v.draft(name); found {
			return data, true
		}
	}
	// A build swaps the whole folder, so it is opened anew each time.
	root, err := os.OpenRoot(v.dir)
	if err != nil {
		return nil, false
	}
	defer root.Close()
	data, err := fs.ReadFile(root.FS(), name)
	return data, err == nil
}

func (v *Version) serve(w http.ResponseWriter, r *http.Request) {
	clean := path.Clean("/" + r.URL.Path)
	name := path.Join(".", clean)
	if strings.Contains(clean, "/.") {
		v.notFound(w, r)
		return
	}
	data, found := v.read(name)
	if !found {
		name = path.Join(name, "index.html")
		data, found = v.read(name)
		if found && !strings.HasSuffix(r.URL.Path, "/") {
			// Relative links need the slash.
			http.Redirect(w, r, (&url.URL{Path: strings.TrimSuffix(clean, "/") + "/", RawQuery: r.URL.RawQuery}).String(), http.StatusFound)
			return
		}
	}
	switch {
	case !found:
		v.notFound(w, r)
	case path.Ext(name) == ".html":
		v.page(w, http.StatusOK, name, data)
	default:
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
	}
}

const notFoundPage = "404.html"

func (v *Version) notFound(w http.ResponseWriter, r *http.Request) {
	if data, found := v.read(notFoundPage); found {
		v.page(w, http.StatusNotFound, notFoundPage, data)
	} else {
		http.NotFound(w, r)
	}
}

func (v *Version) page(w http.ResponseWriter, status int, name string, data []byte) {
	page := string(data)
	if name == notFoundPage {
		// This page shows at any depth, so it alone links by the published path.
		page = strings.ReplaceAll(page, `="`+v.basePath, `="/`)
		page = strings.Replace(page, "<head>", `<head><base href="/">`, 1)
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = io.WriteString(w, page+`<script src="`+scriptPath+`" data-build="`+v.id+`"></script>`) // the reader may have left
}
