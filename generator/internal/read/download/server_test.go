package download

import (
	"archive/zip"
	"bytes"
	"crypto/md5"
	"fmt"
	"hash/crc32"
	"maps"
	"math/rand/v2"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/klauspost/compress/gzip"
)

// TestMain keeps every test on this machine.
func TestMain(m *testing.M) {
	http.DefaultClient.Transport = loopbackOnly{}
	os.Exit(m.Run())
}

type loopbackOnly struct{}

func (loopbackOnly) RoundTrip(r *http.Request) (*http.Response, error) {
	if !net.ParseIP(r.URL.Hostname()).IsLoopback() {
		panic("a test asked for " + r.URL.String())
	}
	return http.DefaultTransport.RoundTrip(r)
}

const (
	setName  = "ml-latest-small"
	zipName  = setName + ".zip"
	gzipName = "title.basics.tsv.gz"
	bulk     = 100_000 // the size of what a test downloads
)

// Editions from this one on are small, for a test that downloads them hundreds of times.
const small = 10

func sizeOf(edition byte) int {
	if edition >= small {
		return 1000
	}
	return bulk
}

// noise does not compress.
func noise(seed byte, size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(data)
	return data
}

// members are those of a set, in an edition.
func members(edition byte) map[string][]byte {
	return map[string][]byte{
		"README.txt":  []byte("This dataset (ml-latest-small) is made up."),
		"links.csv":   {},
		"movies.csv":  fmt.Appendf(nil, "movieId,title,genres\n%d,M (1931),Crime\n", edition),
		"ratings.csv": noise(0, 5*sizeOf(edition)),
		"tags.csv":    noise(edition, sizeOf(edition)),
	}
}

func zipped(files map[string][]byte) []byte {
	var b bytes.Buffer
	zw := zip.NewWriter(&b)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: setName + "/" + name, Method: zip.Deflate}
		if name == "links.csv" {
			header.Method = zip.Store
		}
		w, _ := zw.CreateHeader(header)
		_, _ = w.Write(files[name])
	}
	zw.Close()
	return b.Bytes()
}

func gzipped(edition byte) []byte {
	var b bytes.Buffer
	zw := gzip.NewWriter(&b)
	_, _ = zw.Write(noise(edition, sizeOf(edition)))
	zw.Close()
	return b.Bytes()
}

// A fault answers a request in its own way. serve is the right way.
type fault func(s *server, w http.ResponseWriter, r *http.Request)

// A server is a mirror that can misbehave.
type server struct {
	url            string
	requests, sent atomic.Int64

	mu    sync.Mutex
	files map[string][]byte
	fault fault
}

func newServer(t *testing.T, f fault) *server {
	s := &server{fault: f}
	s.publish(1)
	h := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.requests.Add(1)
		s.mu.Lock()
		f := s.fault
		s.mu.Unlock()
		f(s, w, r)
	}))
	t.Cleanup(h.Close)
	s.url = h.URL + "/mirror/"
	return s
}

func (s *server) publish(edition byte) {
	archive := zipped(members(edition))
	s.mu.Lock()
	defer s.mu.Unlock()
	s.files = map[string][]byte{
		zipName:          archive,
		zipName + ".md5": fmt.Appendf(nil, "%x  %s\n", md5.Sum(archive), zipName),
		gzipName:         gzipped(edition),
	}
}

// edit replaces a file by what change makes of a copy; nil removes it.
func (s *server) edit(name string, change func([]byte) []byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.files[name] = change(bytes.Clone(s.files[name]))
}

func (s *server) setFault(f fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.fault = f
}

func serve(s *server, w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	data := s.files[path.Base(r.URL.Path)]
	s.mu.Unlock()
	if data == nil || path.Dir(r.URL.Path) != "/mirror" {
		http.NotFound(w, r)
		return
	}
	if _, set := w.Header()["Etag"]; !set {
		w.Header().Set("ETag", fmt.Sprintf(`"%x"`, crc32.ChecksumIEEE(data)))
	}
	http.ServeContent(writerFunc{w, func(p []byte) (int, error) {
		n, err := w.Write(p)
		s.sent.Add(int64(n))
		return n, err
	}}, r, "", time.Time{}, bytes.NewReader(data))
}

type writerFunc struct {
	http.ResponseWriter
	write func([]byte) (int, error)
}

func (w writerFunc) Write(p []byte) (int, error) { return w.write(p) }

// first applies f to the first n requests.
func first(n int64, f fault) fault {
	return func(s *server, w http.ResponseWriter, r *http.Request) {
		if s.requests.Load() <= n {
			f(s, w, r)
		} else {
			serve(s, w, r)
		}
	}
}

// laterRanges applies f to each request for a range but the probe.
func laterRanges(f fault) fault {
	return func(s *server, w http.ResponseWriter, r *http.Request) {
		if asked := r.Header.Get("Range"); asked != "" && asked != "bytes=0-511" {
			f(s, w, r)
		} else {
			serve(s, w, r)
		}
	}
}

func status(code int, retryAfter string) fault {
	return func(_ *server, w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", retryAfter)
		w.WriteHeader(code)
	}
}

func webPage(_ *server, w http.ResponseWriter, _ *http.Request) {
	fmt.Fprint(w, "\n<!DOCTYPE html><title>Sign in to the guest network</title>")
}

func silence(_ *server, _ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

// breakAfter sends at most limit bytes of a body, calls then, and drops the connection.
func breakAfter(limit int, then fault) fault {
	return func(s *server, w http.ResponseWriter, r *http.Request) {
		left := limit
		serve(s, writerFunc{w, func(p []byte) (int, error) {
			if len(p) <= left {
				left -= len(p)
				return w.Write(p)
			}
			_, _ = w.Write(p[:left])
			s.sent.Add(int64(left))
			w.(http.Flusher).Flush()
			if then != nil {
				then(s, w, r)
			}
			panic(http.ErrAbortHandler)
		}}, r)
	}
}

// without hides a request header from f.
func without(header string, f fault) fault {
	return func(s *server, w http.ResponseWriter, r *http.Request) {
		r.Header.Del(header)
		f(s, w, r)
	}
}

func withETag(values []string, f fault) fault {
	return func(s *server, w http.ResponseWriter, r *http.Request) {
		w.Header()["Etag"] = values
		f(s, w, r)
	}
}
