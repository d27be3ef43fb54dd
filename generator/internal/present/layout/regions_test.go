package layout

import (
	"math"
	"slices"
	"testing"
)

func TestRegions(t *testing.T) {
	line := []Point{{0, 0}, {10, 0}, {1, 0}, {30, 0}, {12, 0}}
	for _, test := range []struct {
		points []Point
		count  int
		want   []int
	}{
		{nil, 3, nil},
		{line[:1], 3, []int{0}},
		{line, 0, []int{0, 0, 0, 0, 0}},
		{line, 2, []int{0, 0, 0, 1, 0}},
		{line, 3, []int{0, 1, 0, 2, 1}},
		{line, 9, []int{0, 1, 2, 3, 4}},
		{[]Point{{1, 1}, {2, 2}, {1, 1}, {1, 1}, {2, 2}}, 2, []int{0, 1, 0, 0, 1}},
	} {
		if got := Regions(test.points, test.count); !slices.Equal(got, test.want) {
			t.Errorf("Regions(%v, %d) = %v, want %v", test.points, test.count, got, test.want)
		}
	}
}

// Each count must join the two regions of the next that add the least spread.
func TestRegionsFollowWardsRule(t *testing.T) {
	points := scatter(40, 1)
	spread := func(regions []int, a, b int) (sum float64) {
		var members []Point
		for i, region := range regions {
			if region == a || region == b {
				members = append(members, points[i])
			}
		}
		recentre(members)
		for _, p := range members {
			sum += p.square()
		}
		return sum
	}
	for count := len(points); count > 1; count-- {
		regions := Regions(points, count)
		least, first, second := math.Inf(1), 0, 0
		for b := range count {
			for a := range b {
				if cost := spread(regions, a, b) - spread(regions, a, a) - spread(regions, b, b); cost < least {
					least, first, second = cost, a, b
				}
			}
		}
		for i, region := range regions {
			if region == second {
				regions[i] = first
			} else if region > second {
				regions[i]--
			}
		}
		if got := Regions(points, count-1); !slices.Equal(got, regions) {
			t.Fatalf("%d regions: got %v, want %v", count-1, got, regions)
		}
	}
}

func TestRegionsOfALargeMapAreItsIslandsAndNest(t *testing.T) {
	points := scatter(7000, 1)
	for i := range points {
		points[i].X += 1e4 * float64(i%3)
	}
	islands, parts := Regions(points, 3), Regions(points, 40)
	islandOf := map[int]int{}
	for i, part := range parts {
		if _, seen := islandOf[part]; !seen {
			if part != len(islandOf) {
				t.Fatalf("region %d comes before region %d", part, len(islandOf))
			}
			islandOf[part] = islands[i]
		}
		if islands[i] != i%3 || islandOf[part] != i%3 {
			t.Fatalf("point %d is on island %d, and its region on %d; want %d", i, islands[i], islandOf[part], i%3)
		}
	}
	if len(islandOf) != 40 {
		t.Errorf("got %d regions, want 40", len(islandOf))
	}
}

func BenchmarkRegions(b *testing.B) {
	points := scatter(10_000, 1)
	for b.Loop() {
		Regions(points, 60)
	}
}
