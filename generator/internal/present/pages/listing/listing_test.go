package listing_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestListingsShelveFilmsByTheirAnswer(t *testing.T) {
	a := sitetest.MadeUp("Film-Noir", nil)
	for i, answer := range []score.Answer{score.Canon, score.Yes, score.Maybe, score.No, score.Unknown} {
		f := &a.Films[a.ByRank[i]]
		f.Year, f.Answer = 1999, answer
	}
	a.Films[a.ByRank[59]].Year = 2001
	b := sitetest.Render(t, a, sitetest.Options{})
	p := b.Open(t, address.Listing("year", "1999"))
	p.WantSaid(".lead", "5 films: 2 are noirs, and 1 more may be.")
	for title, films := range map[string][]int32{"Noirs": a.ByRank[:2], "Maybe noir": a.ByRank[2:3], "Other films": a.ByRank[3:5]} {
		p.WantAttributes(`h2:contains("`+title+`") + .films a`, "href", b.Hrefs(address.Up, films)...)
	}
	b.Open(t, address.Listing("year", "2001")).WantSaid(".lead", "1 film, which is not among the atlas’s noirs.")
	b.Open(t, address.Listing("status", "core")).WantTexts("h1", "The paper’s core")
}

func TestOnlyIMDbRulesOutSeriesAndShorts(t *testing.T) {
	for _, byIMDb := range []bool{false, true} {
		a := *sitetest.Tiny()
		a.Source.LabelledByIMDb = byIMDb
		b := sitetest.Render(t, &a, sitetest.Options{})
		for _, name := range []string{address.FilmIndex, address.NotFound, "search/head.js"} {
			text := string(b.Files[name])
			if !strings.Contains(text, "covers 60 films from 1940 to 1970") || strings.Contains(text, "series and shorts") != byIMDb {
				t.Errorf("with IMDb %v, %s does not say truly which films there are", byIMDb, name)
			}
		}
	}
}

func TestListingsHoldEveryFilmOnce(t *testing.T) {
	b := sitetest.Sample()
	for _, kind := range []string{"letter", "year"} {
		var listed []string
		for _, name := range b.Pages() {
			if strings.HasPrefix(name, "films/"+kind+"-") {
				listed = append(listed, b.Open(t, name).Attributes(".films a", "href")...)
			}
		}
		if slices.Sort(listed); !slices.Equal(listed, slices.Sorted(slices.Values(b.Hrefs(address.Up, b.ByRank)))) {
			t.Errorf("the listings by %s have %d entries for %d films", kind, len(listed), len(b.Films))
		}
	}
}
