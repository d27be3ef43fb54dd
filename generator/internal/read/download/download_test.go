package download

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

func newClient(s *server, cacheDir string) *Client {
	return &Client{
		CacheDir: cacheDir, Mirror: s.url, Publishers: Off,
		patience: patience{attempts: 4, firstWait: time.Millisecond, maxWait: time.Minute, stall: time.Minute},
	}
}

// A kind fetches one of the two kinds of file, and checks it against an edition.
type kind struct {
	file, entry string
	fetch       func(ctx context.Context, c *Client, edition byte) error
}

var kinds = []kind{
	{zipName, setName, func(ctx context.Context, c *Client, edition byte) error {
		dir, err := c.MovieLens(ctx, setName)
		want := members(edition)
		delete(want, "ratings.csv")
		for name, content := range want {
			if err == nil {
				err = compare(filepath.Join(dir, name), content)
			}
		}
		return err
	}},
	{gzipName, "title.basics", func(ctx context.Context, c *Client, edition byte) error {
		path, err := c.IMDb(ctx, gzipName)
		if err != nil {
			return err
		}
		return compare(path, gzipped(edition))
	}},
}

func compare(path string, want []byte) error {
	got, err := os.ReadFile(path)
	if err == nil && !bytes.Equal(got, want) {
		return fmt.Errorf("%s has the wrong content", path)
	}
	return err
}

// forEachKind runs test with a new server and cache for each kind of file.
func forEachKind(t *testing.T, name string, f fault, test func(*testing.T, kind, *server, *Client)) {
	for _, k := range kinds {
		t.Run(path.Join(name, k.file), func(t *testing.T) {
			t.Parallel()
			s := newServer(t, f)
			test(t, k, s, newClient(s, t.TempDir()))
		})
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Fatalf("got error %v, want one with %q", err, part)
	}
}

// wantSentOnce checks that neither the ratings nor the same bytes twice were sent.
func wantSentOnce(t *testing.T, s *server) {
	t.Helper()
	if sent := s.sent.Load(); sent > bulk*5/4 {
		t.Errorf("%d bytes were sent for %d", sent, bulk)
	}
}

func TestFetchThenUseTheCache(t *testing.T) {
	forEachKind(t, "", serve, func(t *testing.T, k kind, s *server, c *Client) {
		var notices []string
		var done, total int64
		c.Notice = func(message string) { notices = append(notices, message) }
		c.Progress = func(_ string, d, n int64) { done, total = d, n }
		must(t, k.fetch(t.Context(), c, 1))
		wantSentOnce(t, s)
		if done != total || total < bulk {
			t.Errorf("progress ended at %d of %d", done, total)
		}
		if left, _ := filepath.Glob(filepath.Join(c.CacheDir, cacheLayout, "*.partial")); len(left) > 0 {
			t.Errorf("left in the cache: %v", left)
		}

		requests := s.requests.Load()
		for _, offline := range []bool{false, true} {
			must(t, k.fetch(t.Context(), &Client{CacheDir: c.CacheDir, Mirror: s.url, Publishers: Off, Offline: offline, Notice: c.Notice}, 1))
		}
		if s.requests.Load() != requests {
			t.Error("a cached file cost a request")
		}
		if len(notices) != 1 || !strings.Contains(notices[0], "commercial use") {
			t.Errorf("got notices %q, want the terms once", notices)
		}
	})
}

func TestRecovers(t *testing.T) {
	for name, f := range map[string]fault{
		"429":                        first(2, status(http.StatusTooManyRequests, "")),
		"503":                        first(3, status(http.StatusServiceUnavailable, "0")),
		"web page once":              first(1, webPage),
		"ranges ignored":             without("Range", serve),
		"ranges ignored and cut off": without("Range", first(2, breakAfter(bulk/2, nil))),
		"ranges refused": func(s *server, w http.ResponseWriter, r *http.Request) {
			if r.Header.Get("Range") != "" {
				w.WriteHeader(http.StatusNotImplemented)
				return
			}
			serve(s, w, r)
		},
		"ranges without a size": first(1, func(_ *server, w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Range", "bytes 0-511/*")
			w.WriteHeader(http.StatusPartialContent)
		}),
		"a new ETag each time": func(s *server, w http.ResponseWriter, r *http.Request) {
			withETag([]string{fmt.Sprintf(`"%d"`, s.requests.Load())}, serve)(s, w, r)
		},
		"only the first range honoured": laterRanges(without("Range", serve)),
		"later ranges refused":          laterRanges(status(http.StatusForbidden, "")),
		"later ranges fail":             laterRanges(status(http.StatusBadGateway, "")),
		"ranges with the wrong bytes": laterRanges(func(s *server, w http.ResponseWriter, r *http.Request) {
			serve(s, writerFunc{w, func(p []byte) (int, error) { return w.Write(make([]byte, len(p))) }}, r)
		}),
		"labelled as encoded": func(s *server, w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Encoding", "gzip")
			serve(s, w, r)
		},
	} {
		forEachKind(t, name, f, func(t *testing.T, k kind, _ *server, c *Client) {
			must(t, k.fetch(t.Context(), c, 1))
		})
	}
}

func TestResumes(t *testing.T) {
	for name, f := range map[string]fault{
		"cut off more often than it has attempts": breakAfter(bulk/5, nil),
		"weak ETag": withETag([]string{`W/"1"`}, breakAfter(bulk/2, nil)),
		"no ETag":   withETag(nil, breakAfter(bulk/2, nil)),
		"redirect": func(s *server, w http.ResponseWriter, r *http.Request) {
			if r.URL.RawQuery == "" {
				http.Redirect(w, r, r.URL.Path+"?moved", http.StatusFound)
				return
			}
			breakAfter(bulk/2, nil)(s, w, r)
		},
	} {
		forEachKind(t, name, f, func(t *testing.T, k kind, s *server, c *Client) {
			must(t, k.fetch(t.Context(), c, 1))
			wantSentOnce(t, s)
		})
	}
}

func TestStalls(t *testing.T) {
	for name, f := range map[string]fault{"no answer": first(1, silence), "midway": breakAfter(bulk*2/3, silence)} {
		forEachKind(t, name, f, func(t *testing.T, k kind, _ *server, c *Client) {
			c.patience.stall = 200 * time.Millisecond
			var notices string
			c.Notice = func(message string) { notices += message }
			must(t, k.fetch(t.Context(), c, 1))
			if !strings.Contains(notices, "sent nothing for 200ms") {
				t.Errorf("got notices %q", notices)
			}
		})
	}
}

// interrupt stops a run when half of the file is there.
func interrupt(t *testing.T, k kind, s *server, c *Client) {
	s.setFault(breakAfter(bulk/2, silence))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c.Progress = func(_ string, done, _ int64) {
		if done >= bulk/2 {
			cancel()
		}
	}
	if err := k.fetch(ctx, c, 1); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want a cancelled run", err)
	}
	s.setFault(serve)
}

func TestNextRun(t *testing.T) {
	forEachKind(t, "resumes", serve, func(t *testing.T, k kind, s *server, c *Client) {
		interrupt(t, k, s, c)
		must(t, k.fetch(t.Context(), newClient(s, c.CacheDir), 1))
		wantSentOnce(t, s)
	})
	forEachKind(t, "drops an old edition", serve, func(t *testing.T, k kind, s *server, c *Client) {
		interrupt(t, k, s, c)
		s.publish(2)
		s.sent.Store(0)
		must(t, k.fetch(t.Context(), newClient(s, c.CacheDir), 2))
		wantSentOnce(t, s)
	})
	forEachKind(t, "drops damaged parts", serve, func(t *testing.T, k kind, s *server, c *Client) {
		interrupt(t, k, s, c)
		parts, _ := filepath.Glob(filepath.Join(c.entry(k.entry).partial, "t*.part"))
		must(t, os.WriteFile(parts[0], []byte("rubbish"), 0o666))
		must(t, k.fetch(t.Context(), newClient(s, c.CacheDir), 1))
	})
}

func TestFileChangesMidway(t *testing.T) {
	inBody := breakAfter(bulk/2, func(s *server, _ http.ResponseWriter, _ *http.Request) { s.publish(2) })
	afterProbe := func(s *server, w http.ResponseWriter, r *http.Request) {
		if s.requests.Load() == 2 {
			s.publish(2)
		}
		serve(s, w, r)
	}
	for name, f := range map[string]fault{
		"in a body":        inBody,
		"after the probe":  afterProbe,
		"If-Range ignored": without("If-Range", afterProbe),
		"no ETag":          withETag(nil, inBody),
	} {
		forEachKind(t, name, f, func(t *testing.T, k kind, _ *server, c *Client) {
			must(t, k.fetch(t.Context(), c, 2))
		})
	}
}

func TestGivesUp(t *testing.T) {
	for _, test := range []struct {
		want     string
		fault    fault
		requests int64
	}{
		{"404 Not Found", status(http.StatusNotFound, ""), 1},
		{"503 Service Unavailable", status(http.StatusServiceUnavailable, ""), 4},
		{"a pause of 1h0m0s", status(http.StatusTooManyRequests, "3600"), 1},
		{"a pause of", status(http.StatusTooManyRequests, "Fri, 01 Jan 2100 00:00:00 GMT"), 1},
		{"a web page", webPage, 4},
		{"is not a .", status(http.StatusOK, ""), 1},
		{"cut off", breakAfter(100, nil), 4},
	} {
		forEachKind(t, test.want, test.fault, func(t *testing.T, k kind, s *server, c *Client) {
			err := k.fetch(t.Context(), c, 1)
			wantError(t, err, test.want)
			wantError(t, err, s.url+k.file)
			if got := s.requests.Load(); got != test.requests {
				t.Errorf("%d requests, want %d", got, test.requests)
			}
			c.Offline = true
			wantError(t, k.fetch(t.Context(), c, 1), "not in the cache")
		})
	}
}

func TestRetryAfterSetsTheWait(t *testing.T) {
	forEachKind(t, "", status(http.StatusTooManyRequests, "30"), func(t *testing.T, k kind, _ *server, c *Client) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		c.Notice = func(message string) {
			if strings.Contains(message, "again in 30s") {
				cancel()
			}
		}
		if err := k.fetch(ctx, c, 1); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want a wait that is cancelled", err)
		}
	})
}

func TestDamagedFileOnTheServer(t *testing.T) {
	for name, damage := range map[string]func([]byte) []byte{
		"a bit":   func(b []byte) []byte { b[len(b)-bulk/2] ^= 1; return b },
		"cut off": func(b []byte) []byte { return b[:len(b)-bulk/2] },
	} {
		for mode, f := range map[string]fault{"ranges": serve, "whole": without("Range", serve)} {
			forEachKind(t, name+"/"+mode, f, func(t *testing.T, k kind, s *server, c *Client) {
				s.edit(k.file, damage)
				s.edit(zipName+".md5", func([]byte) []byte { return nil })
				wantError(t, k.fetch(t.Context(), c, 1), "damaged")
				if exists(c.entry(k.entry).dir) {
					t.Error("it entered the cache")
				}
			})
		}
	}
}

func TestZipWithoutTags(t *testing.T) {
	s := newServer(t, serve)
	files := members(1)
	delete(files, "tags.csv")
	s.edit(zipName, func([]byte) []byte { return zipped(files) })
	_, err := newClient(s, t.TempDir()).MovieLens(t.Context(), setName)
	wantError(t, err, "holds no tags.csv")
}

func TestDamagedCacheIsFetchedAgain(t *testing.T) {
	forEachKind(t, "", serve, func(t *testing.T, k kind, _ *server, c *Client) {
		must(t, k.fetch(t.Context(), c, 1))
		files, _ := filepath.Glob(filepath.Join(c.entry(k.entry).dir, "[rt]*"))
		if len(files) != 2 {
			t.Fatalf("got %v, want the receipt and one file", files)
		}
		for _, file := range files {
			content, err := os.ReadFile(file)
			must(t, err)
			flipped := bytes.Clone(content)
			flipped[len(flipped)/2] ^= 1
			for _, damaged := range [][]byte{flipped, content[:bytes.IndexByte(content, '\n')+1], nil} {
				must(t, os.WriteFile(file, damaged, 0o666))
				c.Offline = true
				wantError(t, k.fetch(t.Context(), c, 1), "is damaged")
				c.Offline = false
				must(t, k.fetch(t.Context(), c, 1))
			}
		}
	})
}

func TestRefresh(t *testing.T) {
	forEachKind(t, "", serve, func(t *testing.T, k kind, s *server, c *Client) {
		must(t, k.fetch(t.Context(), c, 1))
		s.publish(2)
		refresher := newClient(s, c.CacheDir)
		refresher.Refresh = true

		s.setFault(webPage)
		wantError(t, k.fetch(t.Context(), refresher, 2), "web page")
		must(t, k.fetch(t.Context(), c, 1))

		s.setFault(serve)
		must(t, k.fetch(t.Context(), refresher, 2))
		must(t, k.fetch(t.Context(), c, 2))
	})
}

// Clients share nothing but the cache's file lock, as processes do.
func TestClientsAtOnceDownloadOnce(t *testing.T) {
	forEachKind(t, "", serve, func(t *testing.T, k kind, s *server, c *Client) {
		var clients sync.WaitGroup
		for range 4 {
			clients.Go(func() {
				if err := k.fetch(t.Context(), newClient(s, c.CacheDir), 1); err != nil {
					t.Error(err)
				}
			})
		}
		clients.Wait()
		wantSentOnce(t, s)
	})
}

func TestWrongCalls(t *testing.T) {
	c := &Client{CacheDir: t.TempDir(), Mirror: "/srv/mirror", Publishers: Off}
	_, err := c.MovieLens(t.Context(), "ml-10m")
	wantError(t, err, "choose one of ml-20m, ml-25m, ml-32m, ml-latest, ml-latest-small")
	_, err = c.IMDb(t.Context(), "../title.akas.tsv.gz")
	wantError(t, err, "no IMDb file")
	_, err = c.IMDb(t.Context(), gzipName)
	wantError(t, err, "is not an http")
	c.Offline, c.Refresh = true, true
	_, err = c.IMDb(t.Context(), gzipName)
	wantError(t, err, "cannot be refreshed offline")
}

func TestGroupLensZip(t *testing.T) {
	archive, err := os.ReadFile(testenv.Shared(t, "data/"+zipName))
	must(t, err)
	s := newServer(t, serve)
	s.edit(zipName, func([]byte) []byte { return archive })
	dir, err := newClient(s, t.TempDir()).MovieLens(t.Context(), setName)
	must(t, err)
	if sent := s.sent.Load(); sent > 300_000 {
		t.Errorf("%d of %d bytes were sent", sent, len(archive))
	}
	readme, err := os.ReadFile(filepath.Join(dir, readmeMember))
	must(t, err)
	movies, err := os.ReadFile(filepath.Join(dir, "movies.csv"))
	must(t, err)
	byReadme, _ := Recognize("", readme, 0)
	byCount, _ := Recognize("", nil, bytes.Count(movies, []byte("\n"))-1)
	if byReadme.Name != setName || byCount.Name != setName {
		t.Errorf("recognised as %q and %q", byReadme.Name, byCount.Name)
	}
}

func TestRecognize(t *testing.T) {
	for _, test := range []struct {
		path, readme string
		movies       int
		want         string
	}{
		{"data/ml-25m/", "", 0, "ml-25m"},
		{"ML-20M (1).zip", "", 5, "ml-20m"},
		{"ml-10M100K", "", 0, "ml-10m"},
		{"ml-latest.zip", "", 0, "ml-latest"},
		{"ml-latest-small.zip", "", 0, "ml-latest-small"},
		{"ml-32m", "", 62_423, "ml-25m"},
		{"ml-20m", "This dataset (ml-32m) describes", 62_423, "ml-32m"},
		{"ml-25m/mine", "My own tags", 100, ""},
		{"html-20m", "", 0, ""},
		{"ml-1m", "", 0, ""},
	} {
		set, ok := Recognize(test.path, []byte(test.readme), test.movies)
		if set.Name != test.want || ok != (test.want != "") {
			t.Errorf("%+v: got %q, %v", test, set.Name, ok)
		}
		if closed := slices.Contains([]string{"ml-10m", "ml-20m", "ml-25m"}, set.Name); ok && (set.Redistribution == terms.Forbidden) != closed {
			t.Errorf("%s: Redistribution is %v", set.Name, set.Redistribution)
		}
	}
}
