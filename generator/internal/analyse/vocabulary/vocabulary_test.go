package vocabulary

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/synthetic"
)

type use struct {
	tag        string
	film, user int32
}

func datasetOf(uses ...use) *dataset.Dataset {
	data := &dataset.Dataset{Films: make([]dataset.Film, 10), Users: 10, Genre: "Film-Noir"}
	for _, u := range uses {
		if !slices.Contains(data.Spellings, u.tag) {
			data.Spellings = append(data.Spellings, u.tag)
		}
		data.Uses = append(data.Uses, dataset.Use{Film: u.film, User: u.user, Spelling: int32(slices.Index(data.Spellings, u.tag))})
	}
	return data
}

func labels(v *Vocabulary) (kept []string) {
	for _, tag := range v.Tags {
		kept = append(kept, tag.Label)
	}
	return kept
}

func wantEqual[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func TestStem(t *testing.T) {
	for tag, want := range map[string]string{
		"Zombies": "zombi", "zombie": "zombi", "funny!": "funni", "noire": "noir", "  Neo-Noir ": "neo noir",
		"Palme d’Or": "palm dor", "don't": "dont", "rock`n`roll": "rocknrol", "snake_case": "snake case",
		"heroin": "heroin", "strong Heroines": "strong heroine", "having": "have", "AFI 100 (Laughs)": "afi 100 laugh",
		"CAFE\u0301": "café", "ΟΔΟΣ": "οδος", "黒澤": "黒澤", "8½": "8½", "?!": "",
		"काला": "काला", "किला": "किला", "ข้าว": "ข้าว", "עֶרֶב": "עֶרֶב", "தமிழ் படம்": "தமிழ் படம்", "İstanbul": "istanbul", "love❤️": "love", "\u0301": "",
	} {
		if got := newStemmer().stem(tag); got != want {
			t.Errorf("%q: got %q, want %q", tag, got, want)
		}
	}
}

func TestNamesGenre(t *testing.T) {
	for _, c := range []struct {
		genre, tag string
		want       bool
	}{
		{"Film-Noir", "Neo-Noir", true}, {"Film-Noir", "Renoir", false}, {"Film-Noir", "film", false},
		{"War", "world wars", true}, {"War", "award", false}, {"Sci-Fi", "classic sci fi", true},
	} {
		if got := NamesGenre(c.genre)(newStemmer().stem(c.tag)); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestThresholdsApplyBeforeSpacesMerge(t *testing.T) {
	v := Build(datasetOf(
		use{"Art House", 0, 0}, use{"art  house", 1, 1}, use{"art-house", 1, 2}, use{"art-house", 1, 2}, use{"ART HOUSE", 1, 1},
		use{"arthouse", 1, 3}, use{"arthouse", 2, 4}, use{"arthouse", 2, 4},
		use{"anti hero", 3, 0}, use{"antihero", 4, 1},
		use{"one user", 5, 0}, use{"one user", 6, 0}, use{"one film", 7, 0}, use{"one film", 7, 1},
		use{"...", 8, 0}, use{"...", 9, 1}, use{"tech noir", 2, 0},
	), Rules{MinUsers: 2, MinFilms: 2})
	wantEqual(t, []Tag{{Key: "arthous", Label: "art house", Uses: 8, Films: 3}}, v.Tags)
	wantEqual(t, []Film{{0, []FilmTag{{0, 1}}, false}, {1, []FilmTag{{0, 3}}, false}, {2, []FilmTag{{0, 1}}, true}}, v.Films)
	wantEqual(t, []int{7, 2}, []int{len(v.Stems), v.CommonStems})
}

func TestListsMatchByKeyAndKeepWins(t *testing.T) {
	v := Build(datasetOf(use{"Blu-Ray", 0, 0}, use{"Tom Hanks", 1, 0}, use{"criterion", 2, 0}, use{"rain", 3, 0}), Rules{
		Names: []dataset.ListedTag{{Tag: "tom hanks", Reason: "An actor."}},
		Drop:  []dataset.ListedTag{{Tag: "bluray"}, {Tag: "criterion"}},
		Keep:  []dataset.ListedTag{{Tag: "Criterions"}, {Tag: "snow"}},
	})
	wantEqual(t, []string{"criterion", "rain"}, labels(v))
	wantEqual(t, []DroppedTag{
		{Tag{Key: "bluray", Label: "blu-ray", Uses: 1, Films: 1}, listedReason, false},
		{Tag{Key: "tomhank", Label: "tom hanks", Uses: 1, Films: 1}, "An actor.", true},
	}, v.Dropped)
	wantEqual(t, []string{"snow"}, v.KeptInVain)
	wantEqual(t, 2, len(v.Films))
}

func TestPeopleNeedEvidence(t *testing.T) {
	data := datasetOf(
		use{"Ida Lupino", 0, 0}, use{"james bond", 1, 0}, use{"south africa", 2, 0}, use{"water fall", 3, 0},
		use{"cher", 4, 0}, use{"cher", 5, 0}, use{"rain", 6, 0}, use{"rain", 6, 1}, use{"Fritz Lang", 7, 0},
	)
	rules := Rules{Keep: []dataset.ListedTag{{Tag: "fritz lang"}}}
	for name, films := range map[string][]int32{
		"Ida Lupino": {0}, "James Bond": {9}, "South Africa": {1}, "Waters Falls": {3}, "Cher": {4, 5}, "Rain": {6, 7}, "Fritz Lang": {7},
	} {
		rules.People = append(rules.People, dataset.Person{Name: name, KnownFor: films})
	}
	wantEqual(t, []string{"fritz lang", "james bond", "rain", "south africa", "water fall"}, labels(Build(data, rules)))
	spelled := Spelled(data.Spellings)
	wantEqual(t, []bool{true, false}, []bool{spelled("IDA LUPINO"), spelled("Waters Falls")})
}

func TestOrderOfRowsPlaysNoPart(t *testing.T) {
	data, rules := synthetic.Dataset(300, 1), Rules{MinUsers: 3, MinFilms: 3}
	want := Build(data, rules)
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(data.Uses), func(i, j int) { data.Uses[i], data.Uses[j] = data.Uses[j], data.Uses[i] })
	wantEqual(t, want, Build(data, rules))
}

func BenchmarkBuild(b *testing.B) {
	data := synthetic.Dataset(40_000, 1)
	for b.Loop() {
		Build(data, Rules{MinUsers: 11, MinFilms: 11})
	}
}
