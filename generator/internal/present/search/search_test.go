package search

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"slices"
	"sort"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

func TestOneTypoKeepsASpellingKey(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		letter := rapid.RuneFrom([]rune("abcdeя"))
		word := rapid.SliceOfN(letter, 4, 7).Draw(t, "word")
		at, typed := rapid.IntRange(0, len(word)-2).Draw(t, "at"), slices.Clone(word)
		switch rapid.IntRange(0, 3).Draw(t, "typo") {
		case 0:
			typed[at] = letter.Draw(t, "wrong")
		case 1:
			typed = slices.Delete(typed, at, at+1)
		case 2:
			typed = slices.Insert(typed, at, letter.Draw(t, "added"))
		default:
			typed[at], typed[at+1] = typed[at+1], typed[at]
		}
		keys := spellingKeys(string(word))
		if !slices.ContainsFunc(spellingKeys(string(typed)), func(key string) bool { return slices.Contains(keys, key) }) {
			t.Fatalf("%q and %q share no key", string(word), string(typed))
		}
	})
}

// holds reports whether a browser that looks up key finds the page.
func holds(files []File, key, page string) bool {
	bounds := files[0].Value.(head).Entries
	piece := sort.Search(len(bounds), func(i int) bool { return bounds[i] > key }) - 1
	return slices.ContainsFunc(files[1+piece].Value.([]string), func(record string) bool { return strings.Split(record, "\t")[1] == page })
}

func TestCommonWordsKeepTheBestKnown(t *testing.T) {
	var entries []Entry
	for i := range 2000 {
		entries = append(entries, Entry{Page: strconv.Itoa(i), Fame: i, Names: []string{"The Night w" + strconv.Itoa(i)}})
	}
	entries = append(entries, Entry{Page: "obscure", Names: []string{"Night,\tThe", "夜"}})
	files := Index(entries, "")
	if got := files[0].Value.(head).Common; !slices.Equal(got, []string{"the", "night"}) {
		t.Errorf("common words are %q", got)
	}
	for _, c := range []struct {
		key, page string
		want      bool
	}{
		{"night", "1999", true}, {"night", "900", false}, {"night", "obscure", true}, {"夜", "obscure", true},
		{"w900", "900", true}, {"nightw900", "900", true}, {"thenightw900", "900", true},
	} {
		if got := holds(files, c.key, c.page); got != c.want {
			t.Errorf("the piece of %q holds %s: %v, want %v", c.key, c.page, got, c.want)
		}
	}
	if diff := cmp.Diff(files, Index(entries, "")); diff != "" {
		t.Errorf("a second index differs:\n%s", diff)
	}
}

// movieLens returns as many titles of MovieLens 25M as its atlas has.
func movieLens(tb testing.TB) []Entry {
	file, err := os.Open(testenv.Shared(tb, "data/ml-25m/movies.csv"))
	if err != nil {
		tb.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		tb.Fatal(err)
	}
	entries := make([]Entry, 40_000)
	for i, row := range rows[1 : 1+len(entries)] {
		names := strings.Split(row[1], " (")
		entries[i] = Entry{Page: strconv.Itoa(1_000_000 + i), Names: names[:max(1, len(names)-1)], Fame: i * 37 % 100, Year: 1950, Score: "10"}
	}
	return entries
}

func TestPiecesAreSmallAndHoldEveryTitle(t *testing.T) {
	entries := movieLens(t)
	files := Index(entries, "")
	for i, file := range files {
		most := 16_000
		if i == 0 {
			most = 40_000
		}
		if data, err := json.Marshal(file.Value); err != nil || len(data) > most {
			t.Errorf("%s takes %d bytes, over %d (error: %v)", file.Path, len(data), most, err)
		}
	}
	for _, e := range entries {
		if key := strings.Join(fold.Words(e.Names[0]), ""); !holds(files, key, e.Page) {
			t.Fatalf("%q is not under %q", e.Names[0], key)
		}
	}
}

func BenchmarkIndex(b *testing.B) {
	entries := movieLens(b)
	for b.Loop() {
		for _, file := range Index(entries, "") {
			if _, err := json.Marshal(file.Value); err != nil {
				b.Fatal(err)
			}
		}
	}
}
