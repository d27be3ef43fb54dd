package atlas_test

import (
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestAFaintLikenessCountsOnlyWithinTheGenre(t *testing.T) {
	a := sitetest.Sample().Atlas
	kindred, faint, alone := a.Kindred(a.Accepted), 0, 0
	for i := range a.Films {
		f, found := &a.Films[i], kindred.Nearest(int32(i), 6)
		if found == nil {
			alone++
		}
		for _, like := range found {
			cosine := 0.0
			profile.Overlap(f.Traits, a.Films[like.Film].Traits, func(_ int32, term float64) { cosine += term })
			if cosine < 0.2 {
				if faint++; !f.Plausible() {
					t.Errorf("%s is offered %s at a cosine of %.2f", f.Name(), a.Films[like.Film].Name(), cosine)
				}
			}
		}
	}
	if faint == 0 || alone == 0 {
		t.Errorf("the sample has %d faint likenesses, and %d films like none", faint, alone)
	}
}
