package discoveries_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

// withDiscoveries renders the sample so that no source speaks for n of its unlabelled noirs, and one does for the rest.
func withDiscoveries(t *testing.T, n int) (*sitetest.Site, []int32) {
	t.Helper()
	a := *sitetest.Sample().Atlas
	a.Films = slices.Clone(a.Films)
	found := a.Answering(score.Yes)
	for i, film := range found {
		f := &a.Films[film]
		if f.Evidence = new(*f.Evidence); i < n {
			f.Evidence.Testimony = evidence.Testimony{}
			f.Reasons = slices.DeleteFunc(slices.Clone(f.Reasons), func(r score.Reason) bool { return r.Testimony })
		} else {
			f.Evidence.Testimony.Genre = "Film-Noir"
		}
	}
	return sitetest.Render(t, &a, sitetest.Options{}), found[:n]
}

func TestManyDiscoveriesAreDivided(t *testing.T) {
	b, found := withDiscoveries(t, 30)
	decades, countries := map[int][]int32{}, map[string][]int32{}
	for _, film := range found {
		f := &b.Films[film]
		decades[atlas.Decade(f.Year)] = append(decades[atlas.Decade(f.Year)], film)
		for _, country := range f.Countries {
			countries[country] = append(countries[country], film)
		}
	}
	p := b.Open(t, address.Discoveries)
	p.WantSaid(".lead", "30 films")
	p.WantAttributes(".cards a", "href", b.Open(t, address.Home).Attributes(".cards a", "href")...)
	for decade, films := range decades {
		p.WantAttributes(fmt.Sprintf("#decade-%d a", decade), "href", b.Hrefs(address.Top, films)...)
	}
	for country, films := range countries {
		p.WantAttributes("#country-"+address.Slug(country)+" a", "href", b.Hrefs(address.Top, films)...)
	}
}

func TestFewDiscoveriesAreShownOnce(t *testing.T) {
	for n, lead := range map[int]string{0: "There are none", 1: "1 film that", 5: "5 films that"} {
		b, found := withDiscoveries(t, n)
		p := b.Open(t, address.Discoveries)
		p.WantSaid(".lead", lead)
		shown := p.Attributes(`main a[href^="films/"]`, "href")
		if slices.Sort(shown); !slices.Equal(shown, slices.Sorted(slices.Values(b.Hrefs(address.Top, found)))) {
			t.Errorf("%d discoveries are shown as %q", n, shown)
		}
		if offered := len(b.Open(t, address.Home).All(`main a[href="discoveries.html"]`)) > 0; offered != (n > 0) {
			t.Errorf("with %d discoveries, the front page's link to them is there: %v", n, offered)
		}
	}
}
