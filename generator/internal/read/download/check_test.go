package download

import (
	"crypto/md5"
	"fmt"
	"net/http"
	"strings"
	"testing"
)

var modes = map[string]fault{"ranges": serve, "whole": without("Range", serve)}

// lookalike is a zip with a README and so many movies.
func lookalike(readme string, movies int) []byte {
	return zipped(map[string][]byte{
		"README.txt": []byte(readme), "links.csv": {}, "tags.csv": {},
		"movies.csv": []byte("movieId,title,genres\r\n" + strings.Repeat("1,M (1931),Crime\r\n", movies)),
	})
}

func TestWholeZipIsCheckedByMD5(t *testing.T) {
	archive := lookalike("", 27_278)
	right, wrong := fmt.Sprintf("%X", md5.Sum(archive)), strings.Repeat("0", 32)
	for _, test := range []struct{ set, beside, want string }{
		{"ml-20m", "MD5 (ml-20m.zip) = " + right, ""},
		{"ml-20m", "MD5 (ml-20m.zip) = " + wrong, "not " + wrong},
		{"ml-20m", wrong + "  ml-20m.zip\n", "not " + wrong},
		{"ml-20m", "<html>" + wrong, ""},
		{"ml-25m", right, "not 6b51fb2759a8657d3bfcbfc42b592ada"}, // the pin wins
		{"ml-25m", "", "not 6b51fb2759a8657d3bfcbfc42b592ada"},
	} {
		s := newServer(t, without("Range", serve))
		s.edit(test.set+".zip", func([]byte) []byte { return archive })
		s.edit(test.set+".zip.md5", func(b []byte) []byte { return append(b, test.beside...) })
		_, err := newClient(s, t.TempDir()).MovieLens(t.Context(), test.set)
		if test.want == "" {
			must(t, err)
		} else {
			wantError(t, err, test.want)
		}
	}
}

func TestAnotherSetIsRefused(t *testing.T) {
	for _, test := range []struct {
		set     string
		archive []byte
		want    string
	}{
		{"ml-32m", lookalike("This dataset (ml-32m)", 87_585), "bytes, not 238950008"},
		{"ml-20m", lookalike("", 9_742), "9742 movies, not 27278"},
		{"ml-20m", lookalike("This dataset (ml-25m)", 27_278), "its README calls it ml-25m"},
		{"ml-latest", lookalike("This dataset (ml-latest-small)", 9_742), "its README calls it ml-latest-small"},
		{"ml-20m", lookalike("This dataset (ml-20m)", 27_278), ""},
		{"ml-latest-small", lookalike("This dataset (ml-latest-small)", 10_000), ""}, // a later edition
	} {
		for mode, f := range modes {
			t.Run(test.set+"/"+mode, func(t *testing.T) {
				s := newServer(t, f)
				s.edit(test.set+".zip", func([]byte) []byte { return test.archive })
				s.edit(test.set+".zip.md5", func([]byte) []byte { return fmt.Appendf(nil, "%x", md5.Sum(test.archive)) })
				c := newClient(s, t.TempDir())
				_, err := c.MovieLens(t.Context(), test.set)
				if test.want == "" {
					must(t, err)
					return
				}
				wantError(t, err, test.want)
				if exists(c.entry(test.set).dir) {
					t.Error("it entered the cache")
				}
			})
		}
	}
}

func TestReviewsAreCheckedByTheirPin(t *testing.T) {
	archive := gzipped(1)
	for mode, f := range modes {
		t.Run(mode, func(t *testing.T) {
			s := newServer(t, f)
			s.edit(stanfordFile, func([]byte) []byte { return archive })
			c := newClient(s, t.TempDir())
			var notices string
			c.Notice = func(message string) { notices += message }
			_, err := c.Reviews(t.Context())
			wantError(t, err, "not 7c2ac02c03563afcf9b574c7e56c153a")
			if !strings.Contains(notices, "no licence") || !strings.Contains(notices, "Maas") {
				t.Errorf("got notices %q, want the terms", notices)
			}

			_, err = c.getGzip(t.Context(), stanford, fmt.Sprintf("%x", md5.Sum(archive)))
			must(t, err)
			c.Offline = true
			path, err := c.Reviews(t.Context())
			must(t, err)
			must(t, compare(path, archive))
		})
	}
}

func TestWhatTheMirrorLacksComesFromThePublisher(t *testing.T) {
	forEachKind(t, "", serve, func(t *testing.T, k kind, mirror *server, c *Client) {
		publisher := newServer(t, serve)
		publisher.publish(2)
		c.Publishers, c.Refresh = publisher.url, true
		must(t, k.fetch(t.Context(), c, 1))
		mirror.setFault(status(http.StatusForbidden, ""))
		wantError(t, k.fetch(t.Context(), c, 1), "403")
		if publisher.requests.Load() > 0 {
			t.Error("the publisher was asked for what the mirror has or refuses")
		}

		mirror.setFault(status(http.StatusNotFound, ""))
		must(t, k.fetch(t.Context(), c, 2))
		publisher.setFault(status(http.StatusForbidden, ""))
		err := k.fetch(t.Context(), c, 2)
		wantError(t, err, publisher.url+k.file+": the server answers 403")
		wantError(t, err, mirror.url+k.file+", the server answers 404")

		c.Mirror, c.Publishers = "", Off
		wantError(t, k.fetch(t.Context(), c, 2), "there is no mirror")
	})
}
