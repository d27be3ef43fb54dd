package generator_test

import (
	"encoding/json"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/noiratlas/noiratlas/generator"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

func config20M(t *testing.T) generator.Config {
	t.Helper()
	return generator.Config{
		MovieLens: testenv.Shared(t, "data/ml-20m"), IMDb: testenv.Shared(t, "data/imdb/title.basics.tsv.gz"),
		Drop: testenv.Shared(t, "reference/drop.txt"),
		Out:  filepath.Join(t.TempDir(), "site"), CacheDir: t.TempDir(), Offline: true,
	}
}

func analyzed(t *testing.T, cfg generator.Config) *generator.Result {
	t.Helper()
	result, err := generator.Analyze(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestExpectedResults(t *testing.T) {
	for folder, minUsers := range map[string]int{"ml-20m": 11, "ml-20m-all-users": 1} {
		t.Run(folder, func(t *testing.T) {
			cfg := config20M(t)
			cfg.MinUsers, cfg.Theta = minUsers, "paper"
			want, got := testenv.Shared(t, "expected/"+folder), analyzed(t, cfg).Path
			compareTags(t, readRows(t, want, "tags.csv"), readRows(t, got, "tags.csv"))
			compareFilms(t, readRows(t, want, "films.csv.gz"), readRows(t, got, "films.csv"))
			summary := readSummary(t, got)
			for key, value := range readSummary(t, want) {
				if diff := cmp.Diff(value, summary[key]); diff != "" {
					t.Errorf("summary.json, %s (-want +got)\n%s", key, diff)
				}
			}
		})
	}
}

// The ranges are those of four seeds of an independent implementation. The fine vote is
// won with about a tenth of the votes, so one seed may stray by two steps; the median may not.
func TestCrossValidationOnMovieLens20M(t *testing.T) {
	cfg := config20M(t)
	var chosen [4][]float64
	for seed := range uint64(3) {
		cfg.Seed = &seed
		for i, theta := range analyzed(t, cfg).Theta {
			chosen[i] = append(chosen[i], math.Round(100*theta))
		}
	}
	for i, limits := range [][2]float64{{145, 147}, {37, 38}, {39, 40}, {42, 51}} {
		slices.Sort(chosen[i])
		low, median, high := chosen[i][0], chosen[i][1], chosen[i][2]
		if low < limits[0]-2 || high > limits[1]+2 || median < limits[0] || median > limits[1] {
			t.Errorf("threshold %d is %v hundredths, want about %v", i+1, chosen[i], limits)
		}
	}
}

// keyedRows holds a table's cells by the first cell of the row, and then by column.
type keyedRows map[string]map[string]string

func compareTags(t *testing.T, want, got keyedRows) {
	for _, column := range []string{"subgraph", "group"} {
		if diff := cmp.Diff(want.partition(column), got.partition(column)); diff != "" {
			t.Errorf("tags by %s (-want +got)\n%s", column, diff)
		}
	}
	for key, tag := range want {
		if tag["films"] != got[key]["films"] || !sameNumber(tag["modularity"], got[key]["modularity"]) {
			t.Fatalf("got %v, want %v", got[key], tag)
		}
	}
}

func compareFilms(t *testing.T, want, got keyedRows) {
	if len(got) != len(want) {
		t.Errorf("got %d films, want %d", len(got), len(want))
	}
	for id, film := range want {
		same := film["status"] == got[id]["status"] && film["tags"] == got[id]["tags"]
		for _, column := range []string{"d1", "d2", "d3", "ratio"} {
			same = same && sameNumber(film[column], got[id][column])
		}
		same = same && (film["nn1"] == got[id]["nn1"] || sameNumber(film["d1"], film["d2"]))
		if !same {
			t.Fatalf("got %v, want %v", got[id], film)
		}
	}
}

// partition lists which keys share a value of the column, whatever that value is.
func (rows keyedRows) partition(column string) []string {
	parts := map[string]string{}
	for _, key := range slices.Sorted(maps.Keys(rows)) {
		parts[rows[key][column]] += key + " "
	}
	return slices.Sorted(maps.Values(parts))
}

func sameNumber(a, b string) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	return errX == nil && errY == nil && math.Abs(x-y) <= 2e-6
}

func readRows(t *testing.T, folder, name string) keyedRows {
	t.Helper()
	header, records := testenv.Table(t, filepath.Join(folder, name))
	rows := keyedRows{}
	for _, record := range records {
		rows[record[0]] = map[string]string{}
		for i, column := range header {
			rows[record[0]][column] = record[i]
		}
	}
	return rows
}

func readSummary(t *testing.T, folder string) (summary map[string]any) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(folder, "summary.json"))
	if err == nil {
		err = json.Unmarshal(data, &summary)
	}
	if err != nil {
		t.Fatal(err)
	}
	return summary
}
