package evidence

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"gonum.org/v1/gonum/floats"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/synthetic"
)

type (
	described = synthetic.Described
	votes     = map[string]int
)

var keepAll = vocabulary.Rules{MinUsers: 1, MinFilms: 1}

func inputOf(genre string, rules vocabulary.Rules, films ...described) Input {
	c := synthetic.NewCatalogue(genre)
	for _, film := range films {
		c.Add(film)
	}
	return Input{c.Data, vocabulary.Build(c.Data, rules), rules, c.Keywords, c.Reviews}
}

func spellings(mentions []Mention) (texts []string) {
	for _, m := range mentions {
		texts = append(texts, m.Spelling)
	}
	return texts
}

func check(t *testing.T, want, got any, options ...cmp.Option) {
	t.Helper()
	if diff := cmp.Diff(want, got, options...); diff != "" {
		t.Error(diff)
	}
}

func TestEachFilmKeepsItsOwnSpelling(t *testing.T) {
	in := inputOf("Film-Noir", keepAll,
		described{Tags: votes{"Anime": 3, "animals": 1, "robots": 4}},
		described{Tags: votes{"animals": 2}},
		described{Keywords: []string{"animals", "robot"}},
	)
	e := Gather(in)
	robots, anime := e.Films[0].Tags[0].Trait, e.Films[0].Tags[1].Trait
	check(t, []Mention{{robots, 4, "robots"}, {anime, 3, "anime"}}, e.Films[0].Tags)
	check(t, []Mention{{anime, 1, "animals"}, {robots, 1, "robot"}}, e.Films[2].Keywords)
	check(t, Trait{Label: "animals", Films: 3, Tag: 0}, e.Traits[anime])
	check(t, []string{"anime", "animals", "robot", "robots"},
		[]string{e.Spelling(0, anime), e.Spelling(1, anime), e.Spelling(1, robots), e.Spelling(0, robots)})
}

func TestWhichTagsAreUsable(t *testing.T) {
	rules := vocabulary.Rules{MinUsers: 5, MinFilms: 2, Drop: []dataset.ListedTag{{Tag: "on dvd"}, {Tag: "seen"}}}
	e := Gather(inputOf("Film-Noir", rules,
		described{Tags: votes{"kept": 6, "shared": 2, "personal": 1, "one film": 3, "keyword": 1, "tech noir": 1, "On DVD": 2, "seen": 9, "?": 2}},
		described{Tags: votes{"kept": 1, "shared": 1, "personal": 1, "On DVD": 1, "seen": 9}, Keywords: []string{"keywords", "on dvd"}},
		described{Tags: votes{"personal": 1, "seen": 1}, Film: dataset.Film{Genres: []string{"Crime"}}},
	))
	check(t, []string{"kept", "shared", "keyword", "tech noir"}, spellings(e.Films[0].Tags))
	check(t, []string{"keywords"}, spellings(e.Films[1].Keywords))
	check(t, []bool{true, true, false}, []bool{e.Films[0].Usable(), e.Films[1].Usable(), e.Films[2].Usable()})
}

func TestWhatNamesAGenre(t *testing.T) {
	for genre, stances := range map[string]map[string]stance{
		"Film-Noir": {
			"noir": affirms, "neo-noir": affirms, "neonoir": affirms, "noirish": affirms, "film noirs": affirms, "noir thriller": affirms,
			"jean renoir": silent, "philippe noiret": silent, "pinot noir": confuses, "not a noir": confuses, "non-noir": confuses,
		},
		"Musical": {"rock musical": affirms, "music": silent, "musician": silent},
		"Sci-Fi":  {"sci-fi": affirms, "scifi cult": affirms, "sci fi": affirms, "science": silent},
		"War":     {"anti-war": affirms, "warden": silent, "award": silent},
	} {
		for spelling, want := range stances {
			if got := nameOf(genre).stanceOf(spelling); got != want {
				t.Errorf("%s, %q: got %v, want %v", genre, spelling, got, want)
			}
		}
	}
}

func TestTestimony(t *testing.T) {
	called := described{Tags: votes{"musicals": 3, "rock musical": 2, "music": 9}, Keywords: []string{"stage musical"}, Reviews: 7, Testimony: 2}
	called.Genres = []string{"Drama", "Musical"}
	in := inputOf("Musical", keepAll, called, described{Tags: votes{"music": 4, "not a musical": 2}})
	e := Gather(in)
	check(t, Testimony{Votes: 3, Spelling: "musicals", Keywords: []string{"stage musical"}, Reviewers: 2, Genre: "Musical"}, e.Films[0].Testimony)
	check(t, []bool{true, false}, []bool{e.Films[0].Testimony.Any(), e.Films[1].Testimony.Any()})

	in.Data.LabelledByIMDb = false
	check(t, "", Gather(in).Films[0].Testimony.Genre)
}

func TestTheGenreUnderAnotherNameIsNoTrait(t *testing.T) {
	e := Gather(inputOf("Family", keepAll, described{Film: dataset.Film{Genres: []string{"Children", "Comedy"}}}))
	check(t, []Trait{{Label: "Comedy", Films: 1, Tag: -1, IsGenre: true, Unfit: true}}, e.Traits)
	check(t, "Children", e.Films[0].Testimony.Genre)
}

func TestWhichTraitsAreFit(t *testing.T) {
	film := described{
		Tags:     votes{"heist": 1, "boring": 1, "Classics": 1, "great acting": 1, "nudity (topless)": 1, "humphrey bogart": 1, "ann other": 1, "setting:la": 1, "noir": 1},
		Keywords: []string{"great depression", "duringcreditsstinger", "woman director", "independent film", "based on novel", "bad"},
	}
	film.Directors = []string{"Ann Other"}
	var fit []string
	for _, trait := range Gather(inputOf("Film-Noir", keepAll, film, film, film, described{Keywords: []string{"umbrella"}})).Traits {
		if !trait.Unfit {
			fit = append(fit, trait.Label)
		}
	}
	check(t, []string{"great depression", "heist"}, fit)
}

func TestARareTraitLinksSeveralFilms(t *testing.T) {
	twice := described{Keywords: []string{"umbrella", "heist", "tech noir"}}
	var rare []string
	for _, trait := range Gather(inputOf("Film-Noir", keepAll, twice, twice, described{Keywords: []string{"heist", "hat"}})).Traits {
		if trait.Rare {
			rare = append(rare, trait.Label)
		}
	}
	check(t, []string{"umbrella"}, rare)
}

func TestAGenreOfTheLabelledFilmsIsEvidence(t *testing.T) {
	of := func(labelled bool, genres ...string) []described {
		return []described{{Film: dataset.Film{Labelled: labelled, Genres: genres}}}
	}
	for labels, want := range map[int][]bool{leastSuspectLabels: {true, false}, leastSuspectLabels - 1: {false, false}} {
		films := slices.Concat(of(false, "Crime"), slices.Repeat(of(false, "Drama"), 40), slices.Repeat(of(true, "Crime", "Drama"), labels))
		e := Gather(inputOf("Film-Noir", keepAll, films...))
		check(t, want, []bool{e.Films[0].Usable(), e.Films[1].Usable()})
	}
}

func TestWhichWordsOfReviewsCount(t *testing.T) {
	films := slices.Repeat([]described{{Reviews: 2, Words: votes{"saw": 2}}}, 30)
	for range 2 {
		films = append(films, described{
			Tags: votes{"murder": 1, "saw": 1, "rain": 1, "marlowe": 1, "noir": 1}, Reviews: 20,
			Words: votes{"the": 20, "murder": 9, "saw": 9, "rain": 3, "marlowe": 9, "noir": 9},
		})
	}
	in := inputOf("Film-Noir", keepAll, films...)
	in.Reviews.Capitalised = make([]float32, len(in.Reviews.Words))
	in.Reviews.Capitalised[slices.Index(in.Reviews.Words, "marlowe")] = 0.9
	check(t, []string{"murder"}, spellings(Gather(in).Films[30].Words))
}

func TestOnlyIsLikeGatheringWithout(t *testing.T) {
	film := described{Tags: votes{"rain": 2, "noir": 1}, Keywords: []string{"heist", "neo-noir"}, Reviews: 3, Testimony: 1}
	in := inputOf("Film-Noir", vocabulary.Rules{MinUsers: 9}, film, film, described{Tags: votes{"heist": 1}})
	all := Gather(in)
	in.Keywords, in.Reviews = nil, nil
	check(t, Gather(in), all.Only(Tags), cmpopts.IgnoreUnexported(Evidence{}))
	check(t, Testimony{Keywords: []string{"neo-noir"}}, all.Only(Keywords).Films[0].Testimony)
}

func TestProfiles(t *testing.T) {
	e := Gather(inputOf("Film-Noir", keepAll,
		described{Tags: votes{"heist": 5, "rain": 1, "boring": 9, "noir": 9}, Film: dataset.Film{Genres: []string{"Crime", "Film-Noir"}}},
		described{Tags: votes{"heist": 4, "rain": 1}, Keywords: []string{"heists"}, Film: dataset.Film{Genres: []string{"Crime"}}},
		described{Tags: votes{"boring": 1, "noir": 1}},
	))
	p := e.Profiles()
	check(t, p[0], p[1])
	if length := floats.Norm(p[0].Weight, 2); math.Abs(length-1) > 1e-12 || len(p[0].Index) != 3 || !slices.IsSorted(p[0].Index) || len(p[2].Index) > 0 {
		t.Errorf("the profiles are %v", p)
	}
	var shared []string
	for _, trait := range e.Shared(p[0], p[1]) {
		shared = append(shared, e.Traits[trait].Label)
	}
	check(t, []string{"heist", "rain"}, shared)
}

func TestVotesAgreeWithTheVocabularyInAnyOrderOfRows(t *testing.T) {
	data, rules := synthetic.Dataset(1000, 1), vocabulary.Rules{MinUsers: 11, MinFilms: 11}
	in := Input{Data: data, Vocabulary: vocabulary.Build(data, rules), Rules: rules}
	e := Gather(in)
	for _, film := range in.Vocabulary.Films {
		var kept []vocabulary.FilmTag
		for _, m := range e.Films[film.Source].Tags {
			if tag := e.Traits[m.Trait].Tag; tag >= 0 {
				kept = append(kept, vocabulary.FilmTag{Tag: tag, Users: m.Votes})
			}
		}
		check(t, film.Tags, kept, cmpopts.SortSlices(func(a, b vocabulary.FilmTag) bool { return a.Tag < b.Tag }))
	}
	rand.New(rand.NewPCG(1, 0)).Shuffle(len(data.Uses), func(i, j int) { data.Uses[i], data.Uses[j] = data.Uses[j], data.Uses[i] })
	check(t, e.Films, Gather(in).Films)
}
