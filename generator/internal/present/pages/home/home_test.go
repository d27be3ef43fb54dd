package home_test

import (
	"fmt"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestHomeAndDiscoveries(t *testing.T) {
	b := sitetest.Sample()
	found := b.Discoveries()
	if len(found) == 0 {
		t.Fatal("the sample has no discoveries")
	}
	home := b.Open(t, "index.html")
	home.WantTexts(".figures b", phrase.Number(len(b.Films)), phrase.Number(len(b.Groups)), phrase.Number(b.Labelled()), phrase.Number(len(b.ByStatus[classify.Noirish])))
	home.WantAttributes("section:first-of-type .cards a", "href", b.Hrefs(address.Top, ranking.First(found, 8))...)

	decades, countries := map[int][]int32{}, map[string][]int32{}
	for _, film := range found {
		f := &b.Films[film]
		decades[f.Year/10*10] = append(decades[f.Year/10*10], film)
		for _, country := range f.Countries {
			countries[country] = append(countries[country], film)
		}
	}
	p := b.Open(t, "discoveries.html")
	p.WantSaid(".lead", phrase.Count(len(found), "film"))
	for decade, films := range decades {
		p.WantAttributes(fmt.Sprintf("#decade-%d a", decade), "href", b.Hrefs(address.Top, films)...)
	}
	for country, films := range countries {
		p.WantAttributes("#country-"+address.Slug(country)+" a", "href", b.Hrefs(address.Top, films)...)
	}
}
