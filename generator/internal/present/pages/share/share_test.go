package share_test

import (
	"bytes"
	"image/png"
	"net/url"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

// imageOf gives the file that a page names as its picture.
func imageOf(t *testing.T, b *sitetest.Site, name string) string {
	t.Helper()
	urls := b.Open(t, name).Attributes(`[property="og:image"]`, "content")
	if len(urls) != 1 || !strings.HasPrefix(urls[0], sitetest.BaseURL) {
		t.Fatalf("%s has the pictures %q", name, urls)
	}
	file := sitetest.Must(url.PathUnescape(strings.TrimPrefix(urls[0], sitetest.BaseURL)))
	if size, err := png.DecodeConfig(bytes.NewReader(b.Files[file])); err != nil || size.Width != 1200 || size.Height != 630 {
		t.Fatalf("%s is %d by %d, and %v", file, size.Width, size.Height, err)
	}
	return file
}

func pictures(b *sitetest.Site) map[string]bool {
	distinct := map[string]bool{}
	for name, data := range b.Files {
		if strings.HasPrefix(name, "share/") {
			distinct[string(data)] = true
		}
	}
	return distinct
}

func TestAcceptedFilmsAndStylesHaveTheirOwnPicture(t *testing.T) {
	a := sitetest.Must(atlas.Build(sitetest.SampleInput(), sitetest.Sample().Settings))
	undrawable := &a.Films[a.Accepted[0]]
	undrawable.Title = "天国と地獄"
	b := sitetest.Render(t, a, sitetest.Options{BaseURL: sitetest.BaseURL, Title: "黒"})

	for i := range a.Films {
		f, want := &a.Films[i], page.SiteImage
		if f.Accepted() && f != undrawable {
			want = "share/" + f.ID.String() + ".png"
		}
		if got := imageOf(t, b, address.Film(f)); got != want {
			t.Errorf("%s, a %v, has the picture %s", f.Title, f.Answer, got)
		}
	}
	for _, style := range b.Styles() {
		if got := imageOf(t, b, style.Href); got != "share/style-"+style.Slug+".png" {
			t.Errorf("%s has the picture %s", style.Href, got)
		}
	}
	for _, name := range []string{address.Home, address.StyleIndex, address.FilmIndex} {
		if got := imageOf(t, b, name); got != page.SiteImage {
			t.Errorf("%s has the picture %s", name, got)
		}
	}
	if got, want := len(pictures(b)), 1+len(b.Styles())+len(a.Accepted)-1; got != want || len(b.Styles()) == 0 {
		t.Errorf("there are %d distinct pictures, want %d", got, want)
	}
}

func TestOnlyTheSurestThousandFilmsHaveOne(t *testing.T) {
	for rank, want := range map[int]bool{1000: true, 1001: false} {
		f := atlas.Film{Answer: score.Canon, Rank: rank}
		if f.Title = "M"; (page.FilmImage(&f) != "") != want {
			t.Errorf("rank %d: want %t", rank, want)
		}
	}
}

func TestNoPicturesWithoutAnAddress(t *testing.T) {
	b := sitetest.Render(t, sitetest.Tiny(), sitetest.Options{})
	b.Open(t, address.Home).WantAttributes(`[property="og:image"]`, "content")
	if n := len(pictures(b)); n > 0 {
		t.Errorf("there are %d pictures", n)
	}
}
