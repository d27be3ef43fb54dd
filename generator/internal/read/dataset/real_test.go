package dataset

import (
	"encoding/csv"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

func realSources(t *testing.T, set string) Sources {
	t.Helper()
	src, err := OpenMovieLens(testenv.Shared(t, "data/"+set))
	if err != nil {
		t.Fatal(err)
	}
	src.IMDb = textfile.Path(testenv.Shared(t, "data/imdb/title.basics.tsv.gz"))
	return src
}

// The figures are those of the same join in pandas, less six tags that are only space.
func TestMovieLens20M(t *testing.T) {
	d := load(t, realSources(t, "ml-20m"))
	wantEqual(t, []int{18962, 420826, 18610, 3655}, []int{len(d.Films), len(d.Uses), len(d.Spellings), d.Users})
}

func TestDatEqualsCSV(t *testing.T) {
	asCSV := func(src textfile.Source, header ...string) textfile.Source {
		data, err := os.ReadFile(src.Name)
		if err != nil {
			t.Fatal(err)
		}
		rows := [][]string{header}
		for line := range strings.Lines(string(data)) {
			rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "::"))
		}
		var out strings.Builder
		_ = csv.NewWriter(&out).WriteAll(rows)
		return file(src.Name, out.String())
	}
	src := realSources(t, "ml-10m")
	src.Links = textfile.Path(testenv.Shared(t, "data/ml-20m/links.csv"))
	want := load(t, src)
	src.Movies, src.Tags = asCSV(src.Movies, "movieId", "title", "genres"), asCSV(src.Tags, "userId", "movieId", "tag", "timestamp")
	got := load(t, src)
	want.Inputs, want.Warnings, got.Inputs, got.Warnings = nil, nil, nil, nil
	if len(want.Uses) < 80_000 || !reflect.DeepEqual(want, got) {
		t.Errorf("the .dat files give %+v and %d uses, the CSV %+v and %d", want.Counts, len(want.Uses), got.Counts, len(got.Uses))
	}
}
