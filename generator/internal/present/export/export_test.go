package export

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/synthetic"
)

func atlasOf(tb testing.TB, films int) *atlas.Atlas {
	tb.Helper()
	rules := vocabulary.Rules{MinUsers: 11, MinFilms: 11, Drop: []dataset.ListedTag{{Tag: "film noir"}}}
	a, err := atlas.Build(atlas.Input{Data: synthetic.Dataset(films, 1)}, atlas.Settings{Rules: rules, MinTags: 5, SplitYear: 1960})
	if err != nil {
		tb.Fatal(err)
	}
	return a
}

func exports(tb testing.TB, a *atlas.Atlas) map[string][]byte {
	tb.Helper()
	var mu sync.Mutex
	files := map[string][]byte{}
	err := Write(&Build{Voice: wording.New(a)}, func(name string, data []byte) error {
		mu.Lock()
		defer mu.Unlock()
		files[name] = data
		return nil
	})
	if err != nil {
		tb.Fatal(err)
	}
	return files
}

func TestTablesAreWholeAndRunNoFormula(t *testing.T) {
	a := atlasOf(t, 2500)
	hostile := []string{"=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r=1", "a \"b\",\n=c"}
	for i := range a.Films {
		a.Films[i].Title, a.Films[i].Countries = hostile[i%len(hostile)], hostile
		a.Films[i].Match.Spacing = [classify.Neighbours]float64{}
	}
	a.Tags[0].Label, a.Dropped[0].Label, a.Dropped[0].Reason, a.Source.Unknown = "=1", "=1", "=1", []dataset.ID{7}
	files := exports(t, a)
	for name, want := range map[string]int{
		"answers": len(a.Films), "films": len(a.Analysed), "noirish": len(a.ByStatus[classify.Noirish]), "tags": len(a.Tags), "dropped": 1, "unknown-ids": 1,
	} {
		rows, err := csv.NewReader(bytes.NewReader(files["data/"+name+".csv"])).ReadAll()
		if err != nil || want == 0 || len(rows) != 1+want {
			t.Fatalf("%s: got %d lines for %d rows, and %v", name, len(rows), want, err)
		}
		for _, cell := range slices.Concat(rows...) {
			if strings.IndexAny(cell, "=+-@\t\r") == 0 {
				t.Fatalf("%s has the cell %q", name, cell)
			}
		}
	}
}

func TestFilmRow(t *testing.T) {
	a := &atlas.Atlas{Theta: classify.PaperTheta, Analysed: []int32{0, 1}, Films: []atlas.Film{{
		Film: dataset.Film{ID: 22100, Title: "M, again"}, Tags: make([]vocabulary.FilmTag, 6),
		Status: classify.Rejected, Score: 100.0 / 3, Stability: 0.125, GenreTag: true,
		Match: classify.Match{Film: [...]int32{1, 0, 1}, Distance: [...]float64{0.1, 0.2, 1.0 / 3}, Spacing: [...]float64{0.1, 0.1, 0.1}},
	}, {Film: dataset.Film{ID: 12345678, Year: 1950}}}}
	got, err := filmsCSV(&Build{Voice: wording.New(a)})
	const want = `imdb_id,title,year,status,tags,ratio,nn1,d1,nn2,d2,nn3,d3,score,stability,noir_tag,tax,cabral,khan
tt0022100,"M, again",,rejected,6,2.111111,tt12345678,0.100000,tt0022100,0.200000,tt12345678,0.333333,33.3333,0.125000,1,1,0,0
tt12345678,,1950,core,`
	if err != nil || !strings.HasPrefix(string(got), want) {
		t.Errorf("got %s, %v", got, err)
	}
	if got := decimal(math.Inf(1)); got != "Inf" {
		t.Errorf("an infinite ratio is %q", got)
	}
}

func TestSummary(t *testing.T) {
	a := atlasOf(t, 1000)
	a.Subgraphs[2].Proved = false
	data := exports(t, a)["data/summary.json"]
	var keys map[string]any
	var s summary
	if json.Unmarshal(data, &keys) != nil || json.Unmarshal(data, &s) != nil {
		t.Fatalf("got %s", data)
	}
	const want = "answers cross_validation eras films format groups inputs largest_subgraph noise_cutoff not_proved settings status stems steps subgraphs tags theta"
	if got := strings.Join(slices.Sorted(maps.Keys(keys)), " "); got != want {
		t.Errorf("got the keys %s", got)
	}
	if s.Format != 1 || len(s.NotProved) != 1 || s.NotProved[0].Subgraph != 2 || s.Settings.Theta != nil || s.CrossValidation.Repeats != 100 ||
		s.Steps.CommonTags != s.Tags+1 || s.Steps.Labelled != s.Status["core"]+s.Status["noise"] {
		t.Errorf("got %s", data)
	}
}

func BenchmarkWrite(b *testing.B) {
	a := atlasOf(b, 40_000)
	for b.Loop() {
		exports(b, a)
	}
}
