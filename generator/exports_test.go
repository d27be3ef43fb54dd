package generator

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
)

func TestCreditsNameEachSourceInUse(t *testing.T) {
	own := func(names string) terms.Source { return terms.OwnFiles(strings.Fields(names)) }
	set := download.Edition{Used: true, Name: "ml-32m", Redistribution: terms.Allowed}
	movieLens := terms.MovieLens("ml-32m", terms.Allowed)
	for name, test := range map[string]struct {
		cfg            Config
		set            download.Edition
		tmdb, stanford bool
		want           []terms.Source
	}{
		"the sample": {want: []terms.Source{terms.Sample}},
		"the publishers' files": {
			Config{MovieLens: "ml-32m", IMDb: "t.gz", Keywords: []string{"k.zip"}, Reviews: []string{"r.tar.gz"}}, set, true, true,
			[]terms.Source{movieLens, terms.IMDb, terms.TMDB, terms.Stanford},
		},
		"IMDb's names alone": {
			Config{MovieLens: "ml-32m", IMDb: noIMDb, People: "n.gz"}, set, false, false, []terms.Source{movieLens, terms.IMDb},
		},
		"own files": {
			cfg:  Config{Tags: []string{"home/t.csv"}, Keywords: []string{"k.csv"}, Reviews: []string{"r.csv"}},
			want: []terms.Source{own("t.csv k.csv r.csv")},
		},
		"own reviews beside Stanford's": {
			cfg: Config{Reviews: []string{"aclimdb", "r.csv"}}, stanford: true,
			want: []terms.Source{terms.Sample, terms.Stanford, own("r.csv")},
		},
	} {
		if diff := cmp.Diff(test.want, test.cfg.credits(test.set, test.tmdb, test.stanford)); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}
