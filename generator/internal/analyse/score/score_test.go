package score

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// Tags come in groups of four. The first tag names the genre, the rest of the
// first two groups are typical of it, and the third group is foreign to it.
const (
	naming    = 0
	typical   = 4
	foreign   = 8
	ordinary  = 12
	groupSize = 4
)

// isOfGenre is the truth about a synthetic film.
func isOfGenre(film int) bool { return film%10 == 0 }

// synthetic makes films with up to perFilm random tags beside the telling ones.
// Every second film of the genre is labelled.
func synthetic(films, tags, perFilm int) Input {
	random := rand.New(rand.NewPCG(1, 0))
	in := Input{Data: &dataset.Dataset{Genre: "Film-Noir", LabelledByIMDb: true}, Vocabulary: &vocabulary.Vocabulary{}}
	for tag := range tags {
		in.Vocabulary.Tags = append(in.Vocabulary.Tags, vocabulary.Tag{Label: fmt.Sprint("tag ", tag), NamesGenre: tag == naming})
		in.GroupOf = append(in.GroupOf, int32(tag/groupSize))
	}
	for i := range films {
		film := dataset.Film{Year: 1940 + random.IntN(60), Labelled: i%20 == 0, Genres: []string{"Drama"}}
		votes := map[int32]int32{}
		if isOfGenre(i) {
			votes[1+random.Int32N(3)], votes[typical+random.Int32N(groupSize)] = 2, 3
		} else if random.IntN(2) == 0 {
			votes[foreign+random.Int32N(groupSize)], film.Genres = 2, []string{"Comedy"}
		}
		for range 1 + random.IntN(perFilm) {
			votes[ordinary+random.Int32N(int32(tags-ordinary))]++
		}
		in.add(film, votes)
	}
	return in
}

// add appends a film and returns its index.
func (in *Input) add(film dataset.Film, votes map[int32]int32) int {
	row := vocabulary.Film{Source: int32(len(in.Data.Films))}
	for tag, users := range votes {
		row.Tags = append(row.Tags, vocabulary.FilmTag{Tag: tag, Users: users})
	}
	slices.SortFunc(row.Tags, func(a, b vocabulary.FilmTag) int { return cmp.Compare(a.Tag, b.Tag) })
	in.Data.Films, in.Vocabulary.Films = append(in.Data.Films, film), append(in.Vocabulary.Films, row)
	in.Core = append(in.Core, false)
	return len(in.Core) - 1
}

func TestFindsTheUnlabelledFilmsOfTheGenre(t *testing.T) {
	var hidden, rest []float64
	for film, score := range Learn(synthetic(1000, 100, 6)).Scores {
		if !isOfGenre(film) {
			rest = append(rest, score)
		} else if film%20 != 0 {
			hidden = append(hidden, score)
		}
	}
	slices.Sort(hidden)
	slices.Sort(rest)
	if hidden[0] <= slices.Max(rest) {
		t.Errorf("a hidden film scores %v, and an unrelated one %v", hidden[0], slices.Max(rest))
	}
	if a, b := hidden[len(hidden)/2], rest[len(rest)/2]; math.Abs(a-50) > 10 || math.Abs(b-2) > 0.5 {
		t.Errorf("the medians are %v and %v, want about 50 and 2", a, b)
	}
}

func TestEachKindOfEvidenceRaisesTheScore(t *testing.T) {
	in := synthetic(1000, 100, 6)
	rising := []int{
		in.add(dataset.Film{Genres: []string{"Comedy"}}, map[int32]int32{foreign: 1, ordinary: 3}),
		in.add(dataset.Film{}, map[int32]int32{foreign: 1, ordinary: 3}),
		in.add(dataset.Film{}, map[int32]int32{typical: 1, ordinary: 3}),
		in.add(dataset.Film{}, map[int32]int32{typical: 9, ordinary: 3}),
		in.add(dataset.Film{}, map[int32]int32{typical: 9, ordinary: 3, naming: 1}),
		in.add(dataset.Film{}, map[int32]int32{typical: 9, ordinary: 3, naming: 9}),
		in.add(dataset.Film{Genres: []string{"film-noir"}}, map[int32]int32{typical: 9, ordinary: 3, naming: 9}),
	}
	scores := Learn(in).Scores[rising[0]:]
	for i := 1; i < len(rising); i++ {
		if scores[i] <= scores[i-1] {
			t.Errorf("step %d does not rise: %v", i, scores)
		}
	}
}

func TestALabelEarnsItsFilmNothing(t *testing.T) {
	for _, byIMDb := range []bool{true, false} {
		scoreOf := func(labelled bool) float64 {
			in := synthetic(1000, 100, 6)
			in.Data.LabelledByIMDb = byIMDb
			film := dataset.Film{Labelled: labelled}
			if labelled && !byIMDb {
				film.Genres = []string{"Film-Noir"}
			}
			at := in.add(film, map[int32]int32{typical: 1, 20: 2, 40: 2, 60: 2, 80: 2})
			return Learn(in).Scores[at]
		}
		if with, without := scoreOf(true), scoreOf(false); math.Abs(with/without-1) > 0.05 {
			t.Errorf("by IMDb %v: %v with the label, %v without", byIMDb, with, without)
		}
	}
}

func TestTheGenreUnderAnotherNameIsNoEvidence(t *testing.T) {
	in := synthetic(200, 40, 6)
	in.Data.Genre, in.Data.LabelledByIMDb = "Family", false
	want := Learn(in)
	for i := range in.Data.Films {
		if film := &in.Data.Films[i]; film.Labelled {
			film.Genres = append(film.Genres, "Children")
		}
	}
	if diff := gocmp.Diff(want, Learn(in)); diff != "" {
		t.Error(diff)
	}
}

func TestWhichRareTagsCount(t *testing.T) {
	for name, c := range map[string]struct {
		stem   string
		users  int
		counts bool
	}{
		"shared":          {"wet street", 2, true},
		"personal":        {"wet street", 1, false},
		"dropped":         {"on dvd", 2, false},
		"names the genre": {"tech noir", 2, false},
	} {
		in := synthetic(200, 40, 6)
		v := in.Vocabulary
		v.Stems, v.StemOf, v.TagOf = []string{c.stem}, []int32{0}, []int32{-1}
		v.Dropped = []vocabulary.DroppedTag{{Tag: vocabulary.Tag{Key: "ondvd"}}}
		const unlabelled = 1
		for i, film := range []int32{0, 20, 40, 60, unlabelled} {
			in.Data.Uses = append(in.Data.Uses, dataset.Use{Film: film, User: int32(i % c.users)})
		}
		raises := slices.ContainsFunc(Learn(in).Reasons[unlabelled], func(r Reason) bool { return r.Kind == RareTags && r.Effect > 0 })
		if raises != c.counts {
			t.Errorf("%s: the tag raises the score: %v, want %v", name, raises, c.counts)
		}
	}
}

func TestTheYearIsNoEvidence(t *testing.T) {
	in := synthetic(1000, 100, 6)
	for i := range in.Data.Films {
		if in.Data.Films[i].Labelled {
			in.Data.Films[i].Year = 1945
		}
	}
	votes := map[int32]int32{typical: 1, ordinary: 3}
	old, recent := in.add(dataset.Film{Year: 1945}, votes), in.add(dataset.Film{Year: 1995}, votes)
	if s := Learn(in).Scores; math.Abs(s[old]/s[recent]-1) > 0.03 {
		t.Errorf("the same film scores %v in 1945 and %v in 1995", s[old], s[recent])
	}
}

func TestWithNoKnownFilmAllScoreZero(t *testing.T) {
	in := synthetic(50, 20, 3)
	for i := range in.Data.Films {
		in.Data.Films[i].Labelled = false
	}
	if diff := gocmp.Diff(Result{make([]float64, 50), make([][]Reason, 50)}, Learn(in)); diff != "" {
		t.Error(diff)
	}
}

func TestReasonsAccountForTheScore(t *testing.T) {
	in := synthetic(1000, 100, 6)
	// Few enough reasons that all are shown; two share a group, and one names the genre.
	films := []int{
		in.add(dataset.Film{Genres: []string{"Comedy", "Film-Noir"}}, map[int32]int32{naming: 2, 1: 1, typical: 1, typical + 1: 4, foreign: 2}),
		in.add(dataset.Film{}, map[int32]int32{foreign: 1}),
	}
	result := Learn(in)
	var labels []string
	for _, reason := range result.Reasons[films[0]] {
		labels = append(labels, reason.Label)
	}
	if diff := gocmp.Diff([]string{"tag 0", "Film-Noir", "tag 5", "tag 1", "tag 4", "tag 8", "Comedy"}, labels); diff != "" {
		t.Error(diff)
	}
	total := func(film int) (sum float64) {
		for _, reason := range result.Reasons[film] {
			sum += reason.Effect
		}
		return sum
	}
	low := result.Scores[films[1]]
	base := math.Log(low/(100-low))/4 - total(films[1])
	if want := percent(base + total(films[0])); math.Abs(result.Scores[films[0]]-want) > 1e-9 {
		t.Errorf("the score is %v, but its reasons give %v", result.Scores[films[0]], want)
	}
}

func TestStrongest(t *testing.T) {
	var all []Reason
	for _, effect := range []float64{2, -1, 0, 6, -4, 1, 5, -2, 3, 4, -3} {
		all = append(all, Reason{Effect: effect})
	}
	var got []float64
	for _, reason := range strongest(all) {
		got = append(got, reason.Effect)
	}
	if want := []float64{6, 5, 4, 3, 2, -4, -3, -2}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPercent(t *testing.T) {
	got := []float64{percent(-1), percent(0), percent(0.75), percent(2), percent(4.5)}
	if diff := gocmp.Diff([]float64{1.8, 50, 80, 90, 95}, got, cmpopts.EquateApprox(0, 0.01)); diff != "" {
		t.Error(diff)
	}
}

// Tiny inputs reach the corners: no film, all films known, a tag on every film, only naming tags.
func TestAnyInputGivesScoresInRange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := synthetic(0, 6, 1)
		in.Data.LabelledByIMDb = rapid.Bool().Draw(t, "by IMDb")
		for range rapid.IntRange(0, 8).Draw(t, "films") {
			in.add(dataset.Film{
				Year:     rapid.SampledFrom([]int{0, 1950}).Draw(t, "year"),
				Labelled: rapid.Bool().Draw(t, "labelled"),
				Genres:   rapid.SliceOfDistinct(rapid.SampledFrom([]string{"Film-Noir", "Crime"}), rapid.ID).Draw(t, "genres"),
			}, rapid.MapOfN(rapid.Int32Range(0, 5), rapid.Int32Range(1, 5000), 1, 6).Draw(t, "votes"))
		}
		result := Learn(in)
		for film, score := range result.Scores {
			if !(score >= 0 && score < 100) {
				t.Fatalf("film %d scores %v", film, score)
			}
			for _, r := range result.Reasons[film] {
				if !(math.Abs(r.Effect) > 0) || math.IsInf(r.Effect, 0) || (r.Kind == Tag) != (r.Tag >= 0) {
					t.Fatalf("film %d has the reason %+v", film, r)
				}
			}
		}
	})
}

func TestOneCoreGivesTheSameResult(t *testing.T) {
	in := synthetic(1000, 100, 6)
	want := Learn(in)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if diff := gocmp.Diff(want, Learn(in)); diff != "" {
		t.Error(diff)
	}
}

func BenchmarkLearn(b *testing.B) {
	in := synthetic(38_000, 2800, 24)
	b.ReportAllocs()
	for b.Loop() {
		Learn(in)
	}
}
