package style_test

import (
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestAStyleListsAllItsFilmsAndEachLeadsBack(t *testing.T) {
	b := sitetest.Sample()
	if len(b.Styles()) < 5 {
		t.Fatalf("the sample has %d styles", len(b.Styles()))
	}
	index := b.Open(t, address.StyleIndex).Texts("main a")
	for _, style := range b.Styles() {
		p := b.Open(t, style.Href)
		p.WantTexts("h1", style.Name)
		p.WantSaid(".kicker", phrase.Count(len(style.Films), "film"))
		p.WantSaid("h2", "Where to start", "What sets it apart", "Over the decades")
		listed, want := p.Attributes("#films li a", "href"), b.Hrefs(address.Up, style.Films)
		if !slices.Equal(slices.Sorted(slices.Values(listed)), slices.Sorted(slices.Values(want))) {
			t.Errorf("%s lists %v, want %v", style.Href, listed, want)
		}
		if !slices.Contains(index, style.Name) {
			t.Errorf("the index lacks %s", style.Name)
		}
		for _, film := range b.Hrefs(address.Top, style.Films) {
			b.Open(t, film).WantAttributes(`.hero a[href*="styles/"]`, "href", address.Up+style.Href)
		}
	}
}
