package listing_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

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
