package page_test

import (
	"math"
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestStrikingPrefersAFullCaseAndAnotherStyle(t *testing.T) {
	sample := sitetest.Sample()
	a := *sample.Atlas
	a.Films, a.Lift = slices.Clone(a.Films), slices.Clone(a.Lift)
	k := page.NewKit(&a, page.Origin{})
	one, other := k.Styles()[0].Films, k.Styles()[1].Films

	// The styles are settled, so each film can now be given any case: the sum of these weights.
	a.Lift[0], a.Lift[1] = math.E, math.E
	give := func(f *atlas.Film, weights ...float64) {
		f.Traits = profile.Vector{Index: []int32{0, 1}[:len(weights)], Weight: weights}
	}
	give(&a.Films[one[0]], 1)
	give(&a.Films[one[1]], 0.7, 0.7)
	give(&a.Films[other[0]], 0.95)
	give(&a.Films[other[1]], 0.2)
	films := []int32{one[0], one[1], other[0], other[1]}
	if got, want := k.Striking(films, 3), []int32{one[1], other[0], one[0]}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
