package era_test

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestErasAgreeWithACountOfTags(t *testing.T) {
	b := sitetest.Sample()
	var frequencies [2]map[string]int
	frequencies[0], frequencies[1] = map[string]int{}, map[string]int{}
	decades := map[int]int{}
	for _, film := range b.Members {
		f := &b.Films[film]
		decades[f.Year/10*10]++
		for _, tag := range f.Tags {
			frequencies[min(f.Year/1960, 1)][b.Groups[b.Tags[tag.Tag].Group].Name]++
		}
	}
	p, eras := b.Open(t, address.EraIndex), b.Eras(1960)
	for i, groups := range [][]int32{eras.TopBefore, eras.TopAfter, eras.OnlyAfter} {
		var names, counts []string
		for _, group := range groups {
			name := b.Groups[group].Name
			names, counts = append(names, name), append(counts, strconv.Itoa(frequencies[min(i, 1)][name]))
		}
		table := fmt.Sprintf(".trio table:nth-child(%d) tbody ", i+1)
		p.WantTexts(table+"a", names...)
		p.WantTexts(table+"td", counts...)
	}
	for decade, films := range decades {
		b.Open(t, address.Decade(decade)).WantTexts(".columns .current b", strconv.Itoa(films))
	}
}

func TestADecadesCountriesAreItsOwn(t *testing.T) {
	b := sitetest.Sample()
	for _, decade := range b.Decades() {
		films := b.Period(func(year int) bool { return atlas.Decade(year) == decade }).Films
		best := b.Open(t, address.Decade(decade)).Attributes(".countries td a", "href")
		if len(best) == 0 || slices.ContainsFunc(best, func(href string) bool { return !slices.Contains(b.Hrefs(address.Up, films), href) }) {
			t.Errorf("the countries of the %ds lead to %q", decade, best)
		}
	}
}
