package score

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/taggraph"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/synthetic"
)

type (
	described = synthetic.Described
	votes     = map[string]int
)

var (
	typical  = []string{"detective", "shadows", "betrayal", "femme fatale", "rain"}
	foreign  = []string{"slapstick", "wedding", "puppy"}
	ordinary = []string{"train", "island", "doctor", "winter", "hotel", "horse", "school", "farm", "ship", "desert", "piano"}
)

// isOfGenre is the truth about a film of the town.
func isOfGenre(film int) bool { return film%10 == 0 && film < 1000 }

// town makes 1,000 films. Of each four of the genre, the first few are labelled, and of each three one is called noir.
func town(labelledOfFour int) *synthetic.Catalogue {
	c := synthetic.NewCatalogue("Film-Noir")
	for i := range 1000 {
		d := described{Tags: votes{ordinary[i%11]: 1, ordinary[i/11%11]: 2}, Keywords: []string{ordinary[i/3%11]}}
		d.Year, d.Genres = 1940+i%59, []string{"Drama"}
		if n := i / 10; isOfGenre(i) {
			d.Labelled = n%4 < labelledOfFour
			d.Tags[typical[n%5]], d.Tags[typical[n/5%5]] = 3, 2
			d.Keywords = append(d.Keywords, typical[n/7%5])
			d.Reviews, d.Words = 4, votes{"shadows": 3, "the": 4}
			if n%3 == 0 {
				d.Tags["film noir"] = 2
			}
		} else if i%2 == 1 {
			d.Tags[foreign[i%3]], d.Genres = 2, []string{"Comedy"}
			d.Reviews, d.Words = 4, votes{"wedding": 3, "the": 4}
		}
		c.Add(d)
	}
	return c
}

func input(c *synthetic.Catalogue) Input {
	rules := vocabulary.Rules{MinUsers: 1, MinFilms: 1}
	kept := vocabulary.Build(c.Data, rules)
	groupOf := make([]int32, len(kept.Tags))
	for i, tag := range kept.Tags {
		if tag.Label != "detective" && tag.Label != "rain" { // these two share a group
			groupOf[i] = int32(i + 1)
		}
	}
	in := evidence.Input{Data: c.Data, Vocabulary: kept, Rules: rules, Keywords: c.Keywords, Reviews: c.Reviews}
	return Input{evidence.Gather(in), groupOf}
}

func TestFindsTheUnlabelledFilmsOfTheGenre(t *testing.T) {
	for _, sources := range []evidence.Sources{evidence.All, evidence.Tags, evidence.Keywords} {
		in := input(town(2))
		in.Evidence = in.Evidence.Only(sources)
		result := Learn(in)
		lowestHidden, highestOther := 100.0, 0.0
		for film, score := range result.Scores {
			if isOfGenre(film) {
				lowestHidden = min(lowestHidden, score)
			} else {
				highestOther = max(highestOther, score)
			}
		}
		if lowestHidden <= highestOther || highestOther >= MaybeFrom {
			t.Errorf("sources %b: a film of the genre scores %v, and an unrelated one %v", sources, lowestHidden, highestOther)
		}
	}
}

func TestEachKindOfEvidenceRaisesTheScore(t *testing.T) {
	c := town(2)
	d := described{Tags: votes{"puppy": 1, "train": 3}}
	d.Genres = []string{"Comedy"}
	first := c.Add(d)
	for _, step := range []func(){
		func() { d.Genres = nil },
		func() { delete(d.Tags, "puppy") },
		func() { d.Tags["shadows"] = 1 },
		func() { d.Tags["shadows"] = 9 },
		func() { d.Keywords = []string{"betrayal"} },
		func() { d.Reviews, d.Words = 6, votes{"shadows": 4} },
		func() { d.Tags["neo-noir"] = 1 },
		func() { d.Tags["neo-noir"] = 9 },
		func() { d.Keywords = append(d.Keywords, "film noir") },
		func() { d.Testimony = 3 },
		func() { d.Genres = []string{"Film-Noir"} },
	} {
		step()
		c.Add(d)
	}
	scores := Learn(input(c)).Scores[first:]
	for i := 1; i < len(scores); i++ {
		if scores[i] <= scores[i-1] {
			t.Errorf("step %d does not rise: %v", i, scores)
		}
	}
}

func TestKeywordsCountAsTagsDo(t *testing.T) {
	c := town(2)
	tagged := c.Add(described{Tags: votes{"detective": 1, "shadows": 1, "train": 1}})
	keyed := c.Add(described{Keywords: []string{"detective", "shadows", "train"}})
	if s := Learn(input(c)).Scores; s[tagged] != s[keyed] || s[keyed] < 5 {
		t.Errorf("%v by tags, %v by keywords", s[tagged], s[keyed])
	}
}

func TestAnswers(t *testing.T) {
	c := town(2)
	crime := votes{"detective": 3, "shadows": 3, "betrayal": 3, "femme fatale": 3}
	cases := []struct {
		name string
		film described
		want Answer
	}{
		{"a label alone", described{Film: dataset.Film{Labelled: true}}, Canon},
		{"nothing", described{}, Unknown},
		{"one bland keyword", described{Keywords: []string{"train"}}, Unknown},
		{"a comedy", described{Tags: votes{"puppy": 2, "wedding": 2, "train": 1}}, No},
		{"a comedy with a stray vote", described{Tags: votes{"puppy": 2, "wedding": 2, "noir": 1}}, No},
		{"one vote and one telling tag", described{Tags: votes{"noir": 1, "shadows": 9}}, Maybe},
		{"one user's two tags", described{Tags: votes{"noir": 1, "film noir": 1, "shadows": 9, "train": 1, "farm": 1}}, Maybe},
		{"looks it and is called it", described{Tags: crime, Keywords: []string{"neo-noir"}, Reviews: 9, Testimony: 5}, Yes},
	}
	for _, k := range cases {
		c.Add(k.film)
	}
	result := Learn(input(c))
	for i, k := range cases {
		if got := result.Answers[1000+i]; got != k.want {
			t.Errorf("%s: %v at %v, want %v", k.name, got, result.Scores[1000+i], k.want)
		}
	}
}

func TestFewPassWhereTheLabelsAreComplete(t *testing.T) {
	learn := func(labelledOfFour int) (completeness float64, yes int) {
		c := town(labelledOfFour)
		for i := range 40 { // called noir, and a little like one
			c.Add(described{Tags: votes{typical[i%5]: 1, ordinary[i%11]: 1 + i/11, "noir": 4}})
		}
		result := Learn(input(c))
		for _, answer := range result.Answers[1000:] {
			yes += int(oneIf(answer == Yes))
		}
		return result.Completeness, yes
	}
	low, many := learn(1)
	high, few := learn(4)
	if math.Abs(low-0.25) > 0.12 || high < 0.9 || many < 30 || few > 8 {
		t.Errorf("a quarter labelled: completeness %v, %d pass; all labelled: %v, %d", low, many, high, few)
	}
}

func TestCompleteness(t *testing.T) {
	sure := func(n, decade int, labelled bool) []film {
		return slices.Repeat([]film{{decade: decade, labelled: labelled, witnesses: witnesses{Tag: 1}}}, n)
	}
	for _, c := range []struct {
		name            string
		missed, decade  int
		silence, counts float64
	}{
		{"silence tells nothing", 80, 194, 0, 80},
		{"silence tells", 80, 194, math.Ln2 / 2, 40},
		{"silence tells much", 80, 194, 9, 20},
		{"few are missed", 10, 194, 9, 10},
		{"the label is out of use", 80, 199, 9, 80},
	} {
		got := completeness(slices.Concat(sure(40, 194, true), sure(c.missed, c.decade, false)), c.silence)
		if want := 41 / (42 + c.counts); math.Abs(got-want) > 1e-12 {
			t.Errorf("%s: %v, want %v", c.name, got, want)
		}
	}
}

func TestLooksLevelOffWhereSilenceTells(t *testing.T) {
	s := scale{origin: 2, gap: 4}
	if got, _ := s.resemblance(14, 0); got != 3 {
		t.Errorf("with no silence: %v, want 3", got)
	}
	const blank, silence = -0.5, 0.5
	previous := math.Inf(-1)
	for _, logOdds := range []float64{-2, 1, 3, 6, 14} {
		got, worth := s.resemblance(logOdds, silence)
		if got <= previous || got >= ceiling/silence || math.Abs(blank+worth*logOdds-got) > 1e-12 {
			t.Errorf("log-odds of %v, worth %v each, give %v", logOdds, worth, got)
		}
		previous = got
	}
}

func TestGenresAloneRankAFilmButAnswerNothing(t *testing.T) {
	c := town(2)
	for i := range c.Data.Films {
		if isOfGenre(i) {
			c.Data.Films[i].Genres = []string{"Crime", "Drama"}
		}
	}
	add := func(genres ...string) int { return c.Add(described{Film: dataset.Film{Genres: genres}}) }
	grim, light, plain := add("Crime", "Drama"), add("Comedy", "Crime"), add("Drama")
	r := Learn(input(c))
	if s := r.Scores; !(s[grim] > s[light] && s[light] > 0 && s[plain] == 0) || r.Answers[grim] != Unknown {
		t.Errorf("the scores are %v, and the first is a %v", s[grim:], r.Answers[grim])
	}
}

func TestGenresCountInPairs(t *testing.T) {
	c := synthetic.NewCatalogue("Film-Noir")
	add := func(labelled bool, genres ...string) int {
		return c.Add(described{Film: dataset.Film{Labelled: labelled, Genres: genres}, Reviews: 9})
	}
	for range 50 { // no genre tells anything by itself
		add(true, "Crime", "Drama")
		add(true, "Mystery", "Comedy")
		add(false, "Crime", "Comedy")
		add(false, "Mystery", "Drama")
	}
	grim, light := add(false, "Drama", "Crime"), add(false, "Crime", "Comedy")
	r := Learn(input(c))
	for film, sign := range map[int]float64{grim: 1, light: -1} {
		if !slices.ContainsFunc(r.Reasons[film], func(r Reason) bool { return r.Label == "Crime" && sign*r.Effect > 0 }) {
			t.Errorf("%v: the reasons are %+v", c.Data.Films[film].Genres, r.Reasons[film])
		}
	}
}

func TestARareTraitCountsButIsNoReason(t *testing.T) {
	c := town(2)
	c.Add(described{Film: dataset.Film{Labelled: true}, Keywords: []string{"train", "farm", "ship", "falcon"}})
	c.Add(described{Keywords: []string{"train", "farm", "ship", "pigeon"}})
	linked, other := c.Add(described{Keywords: []string{"falcon"}}), c.Add(described{Keywords: []string{"pigeon"}})
	if r := Learn(input(c)); r.Scores[linked] < 1.05*r.Scores[other] || len(r.Reasons[linked]) > 0 {
		t.Errorf("the scores are %v, for the reasons %v", r.Scores[linked:], r.Reasons[linked])
	}
}

func TestALabelEarnsItsFilmNothing(t *testing.T) {
	for _, byIMDb := range []bool{true, false} {
		scoreOf := func(labelled bool) float64 {
			c := town(2)
			c.Data.LabelledByIMDb = byIMDb
			d := described{Tags: votes{"shadows": 1, "train": 2, "farm": 2, "ship": 2, "lighthouse": 2}}
			if d.Labelled = labelled; labelled && !byIMDb {
				d.Genres = []string{"Film-Noir"}
			}
			at := c.Add(d)
			return Learn(input(c)).Scores[at]
		}
		if with, without := scoreOf(true), scoreOf(false); math.Abs(with/without-1) > 0.1 {
			t.Errorf("by IMDb %v: %v with the label, %v without", byIMDb, with, without)
		}
	}
}

func TestTheYearIsNoEvidence(t *testing.T) {
	c := town(2)
	for i := range c.Data.Films {
		if c.Data.Films[i].Labelled {
			c.Data.Films[i].Year = 1945
		}
	}
	tags := votes{"shadows": 1, "train": 3}
	old, recent := c.Add(described{Film: dataset.Film{Year: 1945}, Tags: tags}), c.Add(described{Film: dataset.Film{Year: 1995}, Tags: tags})
	if s := Learn(input(c)).Scores; math.Abs(s[old]/s[recent]-1) > 0.03 {
		t.Errorf("the same film scores %v in 1945 and %v in 1995", s[old], s[recent])
	}
}

func TestWithNoKnownFilmNothingIsAnswered(t *testing.T) {
	c := synthetic.NewCatalogue("Film-Noir")
	c.Add(described{Tags: votes{"rain": 2, "train": 1, "farm": 1}})
	want := Result{Scores: []float64{0}, Answers: []Answer{Unknown}, Reasons: [][]Reason{nil}}
	if diff := cmp.Diff(want, Learn(input(c))); diff != "" {
		t.Error(diff)
	}
}

func TestReasonsNameTheirSource(t *testing.T) {
	c := town(2)
	d := described{
		Tags:     votes{"Detectives": 4, "neo-noir": 4, "puppy": 2, "boring": 9},
		Keywords: []string{"betrayal", "detective", "tech noir", "duringcreditsstinger"},
		Reviews:  10, Testimony: 2, Words: votes{"shadows": 5, "the": 10},
	}
	d.Genres = []string{"Comedy", "Film-Noir"}
	at := c.Add(d)
	got := Learn(input(c)).Reasons[at]
	for i := range got {
		got[i].Effect = math.Copysign(1, got[i].Effect)
	}
	if !slices.IsSortedFunc(got, func(a, b Reason) int { return int(b.Effect - a.Effect) }) {
		t.Errorf("a reason against comes before one for: %v", got)
	}
	want := []Reason{
		{Kind: Tag, Testimony: true, Label: "neo-noir", Count: 4, Effect: 1},
		{Kind: Genre, Testimony: true, Label: "Film-Noir", Count: 1, Effect: 1},
		{Kind: Keyword, Testimony: true, Label: "tech noir", Count: 1, Effect: 1},
		{Kind: ReviewWord, Testimony: true, Label: "noir", Count: 2, Effect: 1},
		{Kind: Tag, Label: "detectives", Count: 4, Effect: 1},
		{Kind: Keyword, Label: "betrayal", Count: 1, Effect: 1},
		{Kind: ReviewWord, Label: "shadows", Count: 5, Effect: 1},
		{Kind: Tag, Label: "puppy", Count: 2, Effect: -1},
		{Kind: Genre, Label: "Comedy", Count: 1, Effect: -1},
	}
	byLabel := cmpopts.SortSlices(func(a, b Reason) bool { return a.Label < b.Label })
	if diff := cmp.Diff(want, got, byLabel, cmpopts.IgnoreFields(Reason{}, "Trait", "Tag")); diff != "" {
		t.Error(diff)
	}
}

func TestReasonsAccountForTheScore(t *testing.T) {
	c := town(2)
	// Few enough reasons that all are shown, and low enough that the log-odds are linear in them.
	first := c.Add(described{Tags: votes{"detective": 1, "rain": 2, "puppy": 9}, Keywords: []string{"rain"}})
	c.Add(described{Tags: votes{"puppy": 1}, Reviews: 3, Words: votes{"shadows": 2}})
	c.Add(described{Film: dataset.Film{Genres: []string{"Comedy"}}, Tags: votes{"wedding": 5, "noir": 1}})
	result := Learn(input(c))
	var effects, logOdds [3]float64
	for i := range effects {
		for _, reason := range result.Reasons[first+i] {
			effects[i] += reason.Effect
		}
		logOdds[i] = math.Log(result.Scores[first+i] / (100 - result.Scores[first+i]))
	}
	a, b := (logOdds[0]-logOdds[1])/(effects[0]-effects[1]), (logOdds[2]-logOdds[1])/(effects[2]-effects[1])
	if !(a > 0 && math.Abs(a/b-1) < 1e-3) {
		t.Errorf("the reasons %+v do not explain the log-odds %v", result.Reasons[first:], logOdds)
	}
}

func TestStrongest(t *testing.T) {
	all := []Reason{{Testimony: true, Trait: -1, Effect: 0.5}, {Trait: 3, Label: "again", Effect: 5.5}}
	for i, effect := range []float64{2, -1, 0, 6, -4, 1, 5, -2, 3, 4, -3} {
		all = append(all, Reason{Trait: int32(i), Label: ordinary[i], Effect: effect})
	}
	var got []float64
	for _, reason := range strongest(all) {
		got = append(got, reason.Effect)
	}
	if want := []float64{6, 5, 4, 3, 2, 0.5, -4, -3, -2}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLandmarks(t *testing.T) {
	l := limits{yes: 0.8, maybe: 0.2}
	var got []float64
	for _, standing := range []float64{-1, 0.2, 0.8, 2.8} {
		got = append(got, l.score(&film{Film: &evidence.Film{Reviews: leastPieces}, resemblance: standing}))
	}
	if want := []float64{1.9608, MaybeFrom, YesFrom, 90}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Tiny inputs reach the corners: no film, all films known, a tag on every film, only testimony.
func TestOnAnyInputTheAnswerFollowsTheScore(t *testing.T) {
	word := rapid.SampledFrom([]string{"noir", "rain", "shadows", "puppy", "boring"})
	rapid.Check(t, func(t *rapid.T) {
		c := synthetic.NewCatalogue("Film-Noir")
		c.Data.LabelledByIMDb = rapid.Bool().Draw(t, "by IMDb")
		for range rapid.IntRange(0, 8).Draw(t, "films") {
			d := described{
				Tags:     rapid.MapOfN(word, rapid.IntRange(1, 50), 0, 5).Draw(t, "tags"),
				Keywords: rapid.SliceOfDistinct(word, rapid.ID).Draw(t, "keywords"),
				Reviews:  rapid.IntRange(0, 4).Draw(t, "reviews"),
			}
			if d.Reviews > 0 {
				d.Testimony = rapid.IntRange(0, d.Reviews).Draw(t, "testimony")
				d.Words = rapid.MapOfN(word, rapid.IntRange(1, d.Reviews), 0, 5).Draw(t, "words")
			}
			d.Labelled = rapid.Bool().Draw(t, "labelled")
			d.Genres = rapid.SliceOfDistinct(rapid.SampledFrom([]string{"Film-Noir", "Crime"}), rapid.ID).Draw(t, "genres")
			c.Add(d)
		}
		result := Learn(input(c))
		for film, score := range result.Scores {
			answer, labelled := result.Answers[film], c.Data.Films[film].Labelled
			follows := (answer == Yes) == (score >= YesFrom) && (answer >= Maybe) == (score >= MaybeFrom)
			if !(score >= 0 && score < 100) || labelled != (answer == Canon) || !labelled && !follows {
				t.Fatalf("film %d scores %v and is a %v", film, score, answer)
			}
			for _, r := range result.Reasons[film] {
				if !(math.Abs(r.Effect) > 0) || math.IsInf(r.Effect, 0) || r.Label == "" || r.Label == "boring" {
					t.Fatalf("film %d has the reason %+v", film, r)
				}
			}
		}
	})
}

func TestOneCoreGivesTheSameResult(t *testing.T) {
	want := Learn(input(town(2)))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if diff := cmp.Diff(want, Learn(input(town(2)))); diff != "" {
		t.Error(diff)
	}
}

func BenchmarkGatherAndLearn(b *testing.B) {
	data, rules := synthetic.Dataset(38_000, 1), vocabulary.Rules{MinUsers: 11, MinFilms: 11}
	kept := vocabulary.Build(data, rules)
	graph, err := taggraph.Build(kept.Films, len(kept.Tags))
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		Learn(Input{evidence.Gather(evidence.Input{Data: data, Vocabulary: kept, Rules: rules}), graph.GroupOf})
	}
}
