package styles_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/styles"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

var plantedKinds = [][]string{{"heist", "vault", "getaway"}, {"amnesia", "asylum", "hypnosis"}, {"boxing", "bookie", "gym"}}

// planted has 20 labelled films of each kind, in a decade of its own, then three with only a mood, then 90 comedies.
func planted(t *testing.T) *atlas.Atlas {
	t.Helper()
	var table strings.Builder
	table.WriteString("imdb_id,tag,title,year,genres\n")
	for i := range 153 {
		tags, year, genre := []string{"tea", fmt.Sprint("cake", i%4)}, 1950, "Comedy"
		switch {
		case i < 60:
			kind := plantedKinds[i/20]
			tags, year, genre = []string{"atmospheric", kind[0], kind[1+i%2]}, 1940+10*(i/20), "Film-Noir"
		case i < 63:
			tags, genre = []string{"atmospheric"}, "Film-Noir"
		}
		for _, tag := range tags {
			fmt.Fprintf(&table, "tt%07d,%s,Reel %d,%d,%s\n", i+1, tag, i+1, year, genre)
		}
	}
	source := textfile.InFS(sitetest.Folder(map[string]string{"tags.csv": table.String()}).FS, "tags.csv")
	data := sitetest.Must(dataset.Load(t.Context(), dataset.Sources{MoreTags: []textfile.Source{source}}))
	settings := sitetest.MadeUpSettings(0.45)
	settings.Rules, settings.MinTags = vocabulary.Rules{MinUsers: 1, MinFilms: 3}, 2
	return sitetest.Must(atlas.Build(atlas.Input{Data: data}, settings))
}

func TestPlantedKindsBecomeTheStyles(t *testing.T) {
	a := planted(t)
	set := styles.Find(a)
	if len(set.Styles) != len(plantedKinds) || len(set.Unplaced) != 3 {
		t.Fatalf("there are %d styles and %d films of none, want 3 and 3", len(set.Styles), len(set.Unplaced))
	}
	for i, style := range set.Styles {
		kind := int(a.Films[style.Films[0]].ID-1) / 20
		if len(style.Films) != 20 || slices.ContainsFunc(style.Films, func(film int32) bool { return int(a.Films[film].ID-1)/20 != kind }) {
			t.Errorf("%s has the films %v", style.Name, style.Films)
		}
		if !strings.HasPrefix(strings.ToLower(style.Name), plantedKinds[kind][0]) {
			t.Errorf("the films of %q are named %q", plantedKinds[kind], style.Name)
		}
		marks := map[string][2]int{}
		for _, m := range set.Distinctive(a, i) {
			marks[a.Evidence.Traits[m.Trait].Label] = [2]int{m.Here, m.Others}
		}
		want := map[string][2]int{plantedKinds[kind][0]: {20, 0}, plantedKinds[kind][1]: {10, 0}, plantedKinds[kind][2]: {10, 0}}
		if diff := cmp.Diff(want, marks); diff != "" {
			t.Errorf("what sets %s apart:\n%s", style.Name, diff)
		}
		run, _, _, _ := set.Course(a, i).Heyday()
		if want := (styles.Course{{Start: 1940 + 10*kind, Films: 20, All: 20}}); !slices.Equal(run, want) {
			t.Errorf("the heyday of %s is %v, want %v", style.Name, run, want)
		}
	}
}

func TestEachPlausibleFilmHasOnePlace(t *testing.T) {
	a := sitetest.Sample().Atlas
	set := styles.Find(a)
	films := slices.Clone(set.Unplaced)
	for i, style := range set.Styles {
		films = append(films, style.Films...)
		for _, film := range style.Films {
			place, _ := set.Of(film)
			if place.Style != i || len(place.Marks) == 0 || !slices.Contains(a.Films[film].Traits.Index, place.Marks[0]) {
				t.Errorf("%s is in %s by %+v", a.Films[film].Title, style.Name, place)
			}
		}
		for _, trait := range style.Naming {
			if !styles.IsTheme(&a.Evidence.Traits[trait]) {
				t.Errorf("%s is named after what is no theme", style.Name)
			}
		}
		landmarks := set.Landmarks(a, i, 3)
		for _, film := range landmarks {
			if !slices.Contains(style.Films, film) || !a.Films[film].Accepted() {
				t.Errorf("%s starts with %s, a %v", style.Name, a.Films[film].Title, a.Films[film].Answer)
			}
		}
		if len(landmarks) == 0 {
			t.Errorf("%s has no film to start with", style.Name)
		}
	}
	want := a.Answering(score.Canon, score.Yes, score.Maybe)
	if !slices.Equal(slices.Sorted(slices.Values(films)), slices.Sorted(slices.Values(want))) {
		t.Errorf("%d films have a place or none, want each of %d once", len(films), len(want))
	}
}

func TestAHeydayMustStandOut(t *testing.T) {
	for _, c := range []struct {
		name       string
		films, all []int // by decade, from 1940
		want       []int
	}{
		{"even", []int{10, 10, 10}, []int{100, 100, 100}, nil},
		{"z of 2.4", []int{20, 10, 10}, []int{100, 100, 100}, nil},
		{"z of 4.4", []int{30, 10, 10}, []int{100, 100, 100}, []int{1940}},
		{"two decades", []int{2, 30, 30, 2}, []int{100, 100, 100, 100}, []int{1950, 1960}},
		{"too few films", []int{7, 0}, []int{7, 100}, nil},
	} {
		var course styles.Course
		for i := range c.films {
			course = append(course, styles.Decade{Start: 1940 + 10*i, Films: c.films[i], All: c.all[i]})
		}
		run, _, _, _ := course.Heyday()
		var got []int
		for _, d := range run {
			got = append(got, d.Start)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: the heyday is %v, want %v", c.name, got, c.want)
		}
	}
}
