package atlas

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/synthetic"
)

var defaults = Settings{Rules: vocabulary.Rules{MinUsers: 11, MinFilms: 11}, MinTags: 5, SplitYear: 1960}

// datasetOf makes a film of each row of tags. A row that starts with * is labelled.
func datasetOf(rows ...string) *dataset.Dataset {
	data := &dataset.Dataset{Users: 1, Genre: "Film-Noir", LabelledByIMDb: true}
	for i, row := range rows {
		row, labelled := strings.CutPrefix(row, "*")
		data.Films = append(data.Films, dataset.Film{ID: dataset.ID(i + 1), Title: fmt.Sprint("Film ", i), Labelled: labelled})
		for tag := range strings.FieldsSeq(row) {
			if !slices.Contains(data.Spellings, tag) {
				data.Spellings = append(data.Spellings, tag)
			}
			data.Uses = append(data.Uses, dataset.Use{Film: int32(i), Spelling: int32(slices.Index(data.Spellings, tag))})
		}
	}
	data.Counts = dataset.Counts{Titles: len(rows), Narrative: len(rows), Tagged: min(len(rows), len(data.Uses))}
	return data
}

func build(tb testing.TB, data *dataset.Dataset, settings Settings) *Atlas {
	tb.Helper()
	a, err := Build(Input{Data: data}, settings)
	if err != nil {
		tb.Fatal(err)
	}
	return a
}

func TestShortagesNameTheStepAndTheRemedy(t *testing.T) {
	four := slices.Repeat([]string{"*fog"}, 4)
	for _, c := range []struct {
		rows         []string
		rules        vocabulary.Rules
		step, remedy string
	}{
		{rows: []string{"*", ""}, step: "1 (films): of 2 titles, 2 are narrative films and none has a tag", remedy: "--links"},
		{rows: []string{"fog", "sun"}, step: "1 (films): none of the 2 films has the genre Film-Noir", remedy: "--genre"},
		{four, vocabulary.Rules{MinUsers: 2}, "2 (tags): none of the", "Lower --min-users (now 2), or"},
		{four, vocabulary.Rules{Drop: []dataset.ListedTag{{Tag: "fog"}}}, "2 (tags): every tag", "--keep"},
		{[]string{"*fog", "sun", "sun"}, vocabulary.Rules{MinFilms: 2}, "2 (tags): no Film-Noir film", "--min-films (now 2)"},
		{rows: four[:3], step: "5 (core and noise): the core has 3 of the 3 films", remedy: "needs 4. Use a larger data set"},
		{rows: four, step: "7 (thresholds): the core has 4 films", remedy: "--theta paper"},
		{rows: append([]string{"*fog"}, four...), step: "7 (thresholds): no labelled film is noise", remedy: "--theta paper"},
	} {
		_, err := Build(Input{Data: datasetOf(c.rows...)}, Settings{Rules: c.rules, MinTags: 1})
		if err == nil || !strings.Contains(err.Error(), "at step "+c.step) || !strings.Contains(err.Error(), c.remedy) {
			t.Errorf("got %v, want %q and %q", err, c.step, c.remedy)
		}
	}
}

func TestIdenticalProfiles(t *testing.T) {
	a := build(t, datasetOf("*fog", "*fog", "*fog", "*fog", "fog", "sun"), Settings{Theta: &classify.PaperTheta})
	twin, stranger := &a.Films[4], &a.Films[5]
	if twin.Status != classify.Noirish || twin.Match.Ratio() != 1 || twin.Match.Film != [...]int32{0, 1, 2} || twin.Stability != 1 {
		t.Errorf("the twin is %+v", twin)
	}
	if stranger.Status != classify.Rejected || !math.IsInf(stranger.Match.Ratio(), 1) {
		t.Errorf("the stranger is %+v", stranger)
	}
}

func TestOneGroupOnEveryFilmLeavesNoneNoirish(t *testing.T) {
	a := build(t, datasetOf("*fog", "*fog", "*fog", "*fog", "fog"), Settings{Theta: &classify.Theta{9, 9, 9, 9}})
	if a.Films[4].Status != classify.Rejected {
		t.Errorf("got %v", a.Films[4].Status)
	}
}

// Tiny inputs are full of ties, twins, zero vectors and cores of four or five.
func TestTinyInputsGiveAShortageOrSoundResults(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	built := 0
	for round := range 200 {
		rows, tags := make([]string, 5+random.IntN(15)), 1+random.IntN(14)
		for i := range rows {
			rows[i] = []string{"", "*"}[random.IntN(2)]
			for range 1 + random.IntN(3) {
				rows[i] += fmt.Sprint(" t", random.IntN(tags))
			}
		}
		settings := Settings{MinTags: random.IntN(3)}
		if round%5 > 0 {
			settings.Theta = &classify.Theta{1.26, 0.45, 0.5, 0.55}
		}
		a, err := Build(Input{Data: datasetOf(rows...)}, settings)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "too little data") {
				t.Fatalf("%q: %v", rows, err)
			}
			continue
		}
		built++
		for i := range a.Films {
			f := &a.Films[i]
			tests := a.Tests(f)
			passes := !slices.ContainsFunc(tests[:], func(test Test) bool { return !test.Passed })
			if math.IsNaN(f.Match.Ratio()+f.ToCentre+f.Score+f.Stability) || f.Judged() && passes != (f.Status == classify.Noirish) {
				t.Fatalf("%q: got %+v", rows, f)
			}
		}
	}
	if built < 80 {
		t.Errorf("only %d inputs were enough", built)
	}
}

func TestEras(t *testing.T) {
	data := datasetOf("*fog rain", "*fog", "*fog rain", "*neon", "*neon", "*neon", "*neon", "sun")
	for i, year := range []int{1959, 1940, 1960, 1980, 1981, 1982, 0, 1990} {
		data.Films[i].Year = year
	}
	a := build(t, data, Settings{Theta: &classify.PaperTheta})
	a.Members = []int32{0, 1, 2, 3, 4, 5, 6}
	const fog, neon = 0, 1
	e := a.Eras(1960)
	got := []any{e.Before.Frequency, e.After.Frequency, e.TopBefore, e.TopAfter, e.OnlyAfter, a.Decades()}
	want := []any{[]int{3, 0, 0}, []int{2, 3, 0}, []int32{fog}, []int32{neon, fog}, []int32{neon}, []int{1940, 1950, 1960, 1980}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOneCoreGivesTheSameAtlas(t *testing.T) {
	data := synthetic.Dataset(1000, 1)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	want := build(t, data, defaults)
	runtime.GOMAXPROCS(1)
	if !reflect.DeepEqual(want, build(t, data, defaults)) {
		t.Error("the atlases differ")
	}
}

func BenchmarkBuild(b *testing.B) {
	data := synthetic.Dataset(40_000, 1)
	for b.Loop() {
		build(b, data, defaults)
	}
}

func BenchmarkProfiles(b *testing.B) {
	a := build(b, synthetic.Dataset(40_000, 1), defaults)
	for b.Loop() {
		clear(a.Groups)
		a.weighProfiles()
	}
}
