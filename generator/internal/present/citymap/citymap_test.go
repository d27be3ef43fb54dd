package citymap

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

const motifsOfTheme = 6

// themed makes an atlas whose films take turns among themes. Each has the group
// "everywhere", the group "theme N", and two of the groups "motif N.M".
func themed(films, themes int) *atlas.Atlas {
	a, random := &atlas.Atlas{}, rand.New(rand.NewPCG(1, 2))
	add := func(name string) {
		a.Tags = append(a.Tags, atlas.Tag{Tag: vocabulary.Tag{Label: name}, Group: int32(len(a.Groups))})
		a.Groups = append(a.Groups, atlas.Group{Name: name, Tags: []int32{int32(len(a.Groups))}})
	}
	add("everywhere")
	for theme := range themes {
		add(fmt.Sprint("theme ", theme))
		for motif := range motifsOfTheme {
			add(fmt.Sprintf("motif %d.%d", theme, motif))
		}
	}
	profiles := make([]profile.Profile, films)
	for i := range int32(films) {
		theme, motifs := 1+i%int32(themes)*(1+motifsOfTheme), random.Perm(motifsOfTheme)
		groups := []int32{0, theme, theme + 1 + int32(motifs[0]), theme + 1 + int32(motifs[1])}
		f := atlas.Film{Score: 100 * random.Float64(), Status: classify.Core}
		f.Title = "Twin"
		f.Match.Film = [classify.Neighbours]int32{(i + 1) % int32(films), (i + 2) % int32(films), 0}
		f.Match.Distance = [classify.Neighbours]float64{0.1, 0.2, profile.Unrelated}
		for _, group := range groups {
			f.Tags = append(f.Tags, vocabulary.FilmTag{Tag: group, Users: 1})
			a.Groups[group].Films = append(a.Groups[group].Films, i)
			a.Groups[group].Members++
		}
		profiles[i] = profile.Count(groups)
		a.Films, a.Members = append(a.Films, f), append(a.Members, i)
	}
	profile.Weigh(profiles, len(a.Groups))
	for i := range a.Films {
		a.Films[i].Profile = profiles[i]
	}
	return a
}

func TestDistrictsAreNamedAfterTheirOwnTheme(t *testing.T) {
	const themes = 5
	m := Paper(themed(200, themes), "")
	for _, district := range m.Districts {
		theme := int(m.Markers[district.Markers[0]].Item) % themes
		if district.Name != fmt.Sprint("theme ", theme) && !strings.HasPrefix(district.Name, fmt.Sprintf("motif %d.", theme)) {
			t.Errorf("a district of theme %d is named %q", theme, district.Name)
		}
	}
}

func TestRegionsDivideTheMapUnderNamesOfTheirOwn(t *testing.T) {
	for _, films := range []int{0, 1, 2, 4, 30, 300} {
		a := themed(films, 2) // more regions than groups, and one title for all films
		for kind, m := range map[string]*Map{"films": Paper(a, ""), "groups": Groups(a, "")} {
			named := map[string]bool{"": true}
			for _, region := range slices.Concat(m.Districts, m.Quarters) {
				if named[region.Name] {
					t.Errorf("%d films, map of %s: the name %q is empty or used twice", films, kind, region.Name)
				}
				named[region.Name] = true
			}
			for i, marker := range m.Markers {
				if !slices.Contains(m.Districts[marker.District].Markers, i) {
					t.Errorf("%d films, map of %s: marker %d is not in its district", films, kind, i)
				}
				if marker.Quarter >= 0 && m.Markers[m.Quarters[marker.Quarter].Markers[0]].District != marker.District {
					t.Errorf("%d films, map of %s: quarter %d lies in two districts", films, kind, marker.Quarter)
				}
			}
		}
	}
}

func TestTiesAreTheRelatedNearestCoreFilms(t *testing.T) {
	a := themed(40, 2)
	m := Paper(a, "")
	for _, marker := range m.Markers {
		var tied []int32
		for _, tie := range marker.Ties {
			tied = append(tied, m.Markers[tie].Item)
		}
		if want := a.Films[marker.Item].Match.Film[:2]; !slices.Equal(tied, want) {
			t.Errorf("film %d is tied to %v, want %v", marker.Item, tied, want)
		}
	}
}

func TestMapsRepeat(t *testing.T) {
	a := themed(60, 3)
	for _, draw := range []func(*atlas.Atlas, cache.Dir) *Map{Paper, Groups} {
		if diff := cmp.Diff(draw(a, ""), draw(a, ""), cmp.AllowUnexported(Term{})); diff != "" {
			t.Error(diff)
		}
	}
}

func TestANameGoesToTheStrongestClaim(t *testing.T) {
	regions := []Region{
		{Terms: []Term{{Label: "heist", weight: 2}, {Label: "paris", weight: 1}}},
		{Terms: []Term{{Label: "heist", weight: 3}}},
		{Terms: []Term{{Label: "murder", weight: 9}}},
		{},
	}
	name(regions, map[string]bool{"murder": true}, func(*Region) string { return "around M" })
	for i, want := range []string{"paris", "heist", "around M", "around M 2"} {
		if regions[i].Name != want {
			t.Errorf("region %d is named %q, want %q", i, regions[i].Name, want)
		}
	}
}

func TestStreetsMatchBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	points := make([]layout.Point, 150)
	for i := range points {
		points[i] = layout.Point{X: random.Float64(), Y: random.Float64()}
	}
	var want [][2]int
	for i, from := range points {
		for j, to := range points[:i] {
			length, nearerFrom, nearerTo, nearerBoth := squareDistance(from, to), -1, -1, 0 // each is nearer to itself
			for _, other := range points {
				a, b := squareDistance(other, from) < length, squareDistance(other, to) < length
				if a {
					nearerFrom++
				}
				if b {
					nearerTo++
				}
				if a && b {
					nearerBoth++
				}
			}
			if nearerBoth == 0 && min(nearerFrom, nearerTo) < streetReach {
				want = append(want, [2]int{j, i})
			}
		}
	}
	slices.SortFunc(want, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	if diff := cmp.Diff(want, streets(points)); diff != "" {
		t.Error(diff)
	}
}

func BenchmarkPaper(b *testing.B) {
	a := themed(1250, 150)
	for b.Loop() {
		Paper(a, "")
	}
}

func BenchmarkGroups(b *testing.B) {
	a := themed(1250, 150)
	for b.Loop() {
		Groups(a, "")
	}
}
