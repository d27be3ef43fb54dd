package export

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
)

func TestCitationsCoverTheBuildThePaperAndTheData(t *testing.T) {
	a := atlasOf(t, 600)
	sum := fmt.Sprintf("%x", sha256.Sum256(exports(t, a)["data/summary.json"]))[:12]
	b := &Build{Voice: wording.New(a), Title: "Fog & {Rain", BaseURL: "https://example.org/a_b/"}
	b.Credits = []terms.Source{terms.MovieLens("ml-32m", terms.Allowed), terms.IMDb, terms.Stanford, terms.OwnFiles([]string{"a.csv"})}
	data, err := citationBib(b)
	if err != nil {
		t.Fatal(err)
	}
	bib := string(data)
	want := []string{"@misc{atlas-" + sum, "@misc{zhu-identifying", "@article{harper2015movielens", "@misc{imdb", "@inproceedings{maas2011learning"}
	if got := regexp.MustCompile(`@[^,]*`).FindAllString(bib, -1); !slices.Equal(got, want) {
		t.Errorf("got the entries %q, want %q", got, want)
	}
	for _, field := range []string{
		`title = "{Fog \& \textbraceleft{}Rain}"`, "url = {https://example.org/a_b/}",
		"author = {F. Maxwell Harper and Joseph A. Konstan}", "journal = {ACM", "booktitle = {Proceedings",
	} {
		if !strings.Contains(bib, field) {
			t.Errorf("%s is not in\n%s", field, bib)
		}
	}
	if got := regexp.MustCompile(`year = \{(\d+)`).FindAllString(bib, -1); len(got) != 2 {
		t.Errorf("only two of the works have a known year, but got %q", got)
	}
}
