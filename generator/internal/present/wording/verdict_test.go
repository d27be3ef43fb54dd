package wording_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// atlasOf has a film for each row of tags. A star marks a labelled one.
func atlasOf(genre string, minTags int, theta classify.Theta, rows ...string) (*atlas.Atlas, error) {
	data := &dataset.Dataset{Genre: genre, LabelledByIMDb: true, Users: 1}
	for i, tags := range rows {
		tags, labelled := strings.CutPrefix(tags, "*")
		data.Films = append(data.Films, dataset.Film{ID: dataset.ID(i + 1), Title: fmt.Sprint("Film ", i), Labelled: labelled})
		for tag := range strings.FieldsSeq(tags) {
			if !slices.Contains(data.Spellings, tag) {
				data.Spellings = append(data.Spellings, tag)
			}
			data.Uses = append(data.Uses, dataset.Use{Film: int32(i), Spelling: int32(slices.Index(data.Spellings, tag))})
		}
	}
	data.Counts.Tagged = len(data.Films)
	return atlas.Build(atlas.Input{Data: data}, atlas.Settings{Rules: vocabulary.Rules{MinUsers: 1, MinFilms: 1}, MinTags: minTags, Theta: &theta})
}

func fogAtlas(t *testing.T, genre string) *wording.Voice {
	const fog = "fog rain"
	a, err := atlasOf(genre, 2, classify.PaperTheta, "*"+fog, "*"+fog, "*"+fog, "*"+fog, "*"+fog, "*"+fog, "*fog", "*sun sea", fog, "sun sea", "rain")
	if err != nil {
		t.Fatal(err)
	}
	return wording.New(a)
}

func wantText(t *testing.T, got any, want string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(got), want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSentenceForEachStatus(t *testing.T) {
	noir, war := fogAtlas(t, "Film-Noir"), fogAtlas(t, "War")
	for film, want := range map[int][2]string{
		0:  {"IMDb labels it noir, and its tags are so true to type that it is one of the 6 noirs", "one of the 6 war films"},
		6:  {"with 1 tag where the method needs 2", "IMDb labels it war"},
		7:  {"stray too far from the typical noir (0.455, where the limit is 0.045)", "the typical war film"},
		8:  {"does not label it noir, but its tags put it close to Film 0, above all through “fog”.", "does not label it war"},
		9:  {"It is not noirish: none of its tags", "not war-ish: none of its tags has anything in common with any core war film."},
		10: {"it has 1 tag, and a verdict needs 2.", "too little to go on"},
	} {
		wantText(t, noir.Sentence(&noir.Films[film]), want[0])
		wantText(t, war.Sentence(&war.Films[film]), want[1])
	}
	wantText(t, noir.Sentence(&atlas.Film{Status: classify.Noise, Tags: noir.Films[0].Tags, ToCentre: noir.Cutoff + 1e-4}), "(0.0453, where the limit is 0.0452)")
}

func TestRejectionsSayWhatFailed(t *testing.T) {
	a := fogAtlas(t, "Film-Noir")
	for want, c := range map[string]struct{ nearest, third, spacing float64 }{
		"only just misses being noirish: its third nearest noir is 0.0002 too far away.": {0.4, 0.4302, 0.4},
		"its third nearest noir is exactly at the limit.":                                {0.4, 0.43, 0.4},
		"something of Film 0, but is not noirish: its distance ratio is 0.740 too high.": {0.4, 0.4, 0.2},
		"its distance ratio is infinite":                                                 {0.4, 0.4, 0},
		"it fails two of the four tests.":                                                {0.4, 0.49, 0.2},
		"it fails all four tests.":                                                       {0.49, 0.49, 0.2},
	} {
		f := &atlas.Film{Status: classify.Rejected, Tags: a.Films[0].Tags}
		f.Match.Distance, f.Match.Spacing = [...]float64{c.nearest, c.nearest, c.third}, [...]float64{c.spacing, c.spacing, c.spacing}
		wantText(t, a.Sentence(f), want)
	}
}

func TestConfidenceFollowsTheVerdict(t *testing.T) {
	a := fogAtlas(t, "Film-Noir")
	missing := func(by float64) classify.Match {
		distance := a.Theta[3] * by
		return classify.Match{Distance: [3]float64{0.01, 0.01, distance}, Spacing: [3]float64{1, 1, 1}}
	}
	for want, f := range map[string]atlas.Film{
		"The miss is narrow, but steady: it passes in none of 200": {Status: classify.Rejected, Match: missing(1.01)},
		"A firm verdict: it passes in every one of 200":            {Status: classify.Noirish, Stability: 1},
		"A firm verdict: it passes in none of 200":                 {Status: classify.Rejected, Match: missing(1.1)},
		"A toss-up: it passes in 100 of 200":                       {Status: classify.Rejected, Stability: 0.5},
		"A fragile verdict: it passes in 29 of 200":                {Status: classify.Noirish, Stability: 0.145},
	} {
		f.Tags = a.Films[0].Tags
		wantText(t, a.Confidence(&f), want)
	}
}

func TestSentencesOnTinyInputsReadWell(t *testing.T) {
	random, built := rand.New(rand.NewPCG(1, 2)), 0
	for range 200 {
		rows := make([]string, 12)
		for i := range rows {
			rows[i] = []string{"", "*"}[random.IntN(2)]
			for range 1 + random.IntN(3) {
				rows[i] += fmt.Sprint(" t", random.IntN(7))
			}
		}
		a, err := atlasOf("Film-Noir", random.IntN(3), classify.Theta{1.26, 0.45, 0.5, 0.55}, rows...)
		if err != nil {
			continue
		}
		built++
		voice := wording.New(a)
		for i := range a.Films {
			if text := voice.Sentence(&a.Films[i]).String(); strings.ContainsAny(text, "∞{}") || strings.Contains(text, " .") || strings.Contains(text, "0.000 ") {
				t.Fatalf("%q: %s", rows, text)
			}
		}
	}
	if built < 50 {
		t.Errorf("only %d inputs were enough", built)
	}
}
