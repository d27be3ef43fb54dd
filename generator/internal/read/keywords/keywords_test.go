package keywords

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/supplement"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

var data = &dataset.Dataset{Films: []dataset.Film{
	{ID: 1, TMDBID: 2, Title: "Alpha", Year: 1941},
	{ID: 2, TMDBID: 1, Title: "Beta", Year: 1942},
	{ID: 3, TMDBID: 3, Title: "Gamma", Year: 1943},
}}

func sources(texts ...string) (all []textfile.Source) {
	for _, text := range texts {
		all = append(all, textfile.Source{Name: "k.csv", Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }})
	}
	return all
}

func mustRead(t *testing.T, texts ...string) *Set {
	t.Helper()
	set, err := Read(t.Context(), sources(texts...), data)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func (s *Set) String() string {
	var films []string
	for _, keywords := range s.OfFilm {
		var words []string
		for _, k := range keywords {
			words = append(words, s.Spellings[k])
		}
		films = append(films, strings.Join(words, "+"))
	}
	return strings.Join(films, " / ")
}

const kaggle = `id,keywords
2,"[{'id': 5, 'name': 'heist'}, {'id': 6, 'name': ""thieves' den""}]"
1,"[{'id': 7, 'name': 'paris, france'}]"
3,[]
2,"[{'id': 5, 'name': '\xa0heist'}]"
99,"[{'id': 8, 'name': 'other'}]"
`

func TestEveryFormGivesTheSameKeywords(t *testing.T) {
	for name, text := range map[string]string{
		"TMDB through Kaggle": kaggle,
		"TMDB in JSON Lines": `{"id": 2, "keywords": [{"id": 5, "name": "heist"}, {"id": 6, "name": "thieves' den"}]}
			{"id": 1, "keywords": [{"name": "paris, france", "id": 7}]}
			{"id": 99, "keywords": []}`,
		"TMDB with hard spaces": strings.ReplaceAll(kaggle, ", '", ",\u00a0'"),
		"one a row":             "imdb_id,keyword\ntt0000001,thieves' den\n1,heist\n2,\"paris, france\"\n1,heist\n9,other\n",
		"bars":                  "tmdbId,keywords\n1,\"paris, france\"\n2,heist | thieves'  den\n3,NA\n99,other\n",
		"numbered rows":         "id;Title;Year;Keywords\n1;Alpha;1941;heist|thieves' den\n2;Beta;1942;paris, france\n3;Omega;1999;other\n",
		"JSON in cells":         "imdb_id\tkeywords\n1\t[\"heist\", \"thieves' den\"]\n2\t[\"paris, france\"]\n9\t[\"other\"]\n",
	} {
		set := mustRead(t, text)
		if got := set.String(); got != "heist+thieves' den / paris, france / " || len(set.Spellings) != 3 {
			t.Errorf("%s: %s from %q", name, got, set.Spellings)
		}
		if set.FromTMDB != strings.HasPrefix(name, "TMDB") {
			t.Errorf("%s: FromTMDB is %v", name, set.FromTMDB)
		}
		if len(set.Warnings) != 1 || !strings.Contains(set.Warnings[0], "skipped 1 row whose film") {
			t.Errorf("%s: %q", name, set.Warnings)
		}
	}
}

func TestCommasSeparateWhereNothingElseDoes(t *testing.T) {
	for _, column := range []string{"keyword", "keywords"} {
		if got := mustRead(t, "imdb_id,"+column+"\n1,\"b, a\"\n2,\"c,d\"\n3,e\n").String(); got != "a+b / c+d / e" {
			t.Errorf("%s: %s", column, got)
		}
	}
}

func TestFilesAddUpInAnyOrder(t *testing.T) {
	const own = "imdb_id,keyword\n3,alibi\n1,heist\n"
	for _, set := range []*Set{mustRead(t, kaggle, own), mustRead(t, own, kaggle, own)} {
		if got := set.String(); got != "heist+thieves' den / paris, france / alibi" || !slices.IsSorted(set.Spellings) {
			t.Errorf("%s from %q", got, set.Spellings)
		}
		if set.FromTMDB || !set.SomeFromTMDB || len(set.Inputs) != 2 {
			t.Errorf("%#v", set)
		}
	}
}

func TestBadInput(t *testing.T) {
	for text, want := range map[string]string{
		"":                                    "is empty",
		"id,keywords\n1,\"[{'id': 1, 'na\"\n": "list of keywords is cut off",
		"id,keyword\n1,\"a\n2,b\"\n":          "line 2: a quote opens",
		"id,keywords\n":                       "no rows",
		"imdb_id,rating\n1,4\n":               "names the columns",
		"imdb_id,keyword\nx,y\n":              "no row can be used",
		kaggle[:len(kaggle)-5]:                "line 6: a quote opens",
		"imdb_id,keyword\n1," + strings.Repeat("x", 1001): "limit of 1,000 bytes",
	} {
		if _, err := Read(t.Context(), sources(text), data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

func TestCacheFollowsTheFile(t *testing.T) {
	dir := cache.Dir(t.TempDir())
	for _, keyword := range []string{"a", "a", "b"} {
		set, err := ReadCached(t.Context(), sources("imdb_id,keyword\n2,"+keyword), supplement.Loaded(data), dir)
		if err != nil || set.String() != " / "+keyword+" / " {
			t.Errorf("want %s, got %v, %v", keyword, set, err)
		}
	}
}

// The figures are those of Python's own parser for the lists, less one keyword that is blank.
func TestKaggleOnMovieLens20M(t *testing.T) {
	src, err := dataset.OpenMovieLens(testenv.Shared(t, "data/ml-20m"))
	if err != nil {
		t.Fatal(err)
	}
	src.IMDb = textfile.Path(testenv.Shared(t, "data/imdb/title.basics.tsv.gz"))
	films, err := dataset.Load(t.Context(), src)
	if err != nil {
		t.Fatal(err)
	}
	set, err := Read(t.Context(), []textfile.Source{textfile.Path(testenv.Shared(t, "data/tmdb/keywords.csv.zip"))}, films)
	if err != nil {
		t.Fatal(err)
	}
	if set.Films() != 15812 || len(set.Spellings) != 15896 || !set.FromTMDB {
		t.Errorf("%d keywords for %d films; from TMDB: %v", len(set.Spellings), set.Films(), set.FromTMDB)
	}
}
