package dataset

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

const (
	moviesCSV = `movieId,title,genres
7,Big Sleep (duplicate) (1945),Drama
1,"Big Sleep, The (1946)",Crime|Film-Noir
2,"Samouraï, Le (a.k.a. The Godson) (1967) ",Crime
3,Shoah (1985),Documentary
4,Some Series (2006–2007),(no genres listed)
5,Outdated (1950),Children
6,Untagged,Drama
8,Unlinked (1999),Drama
`
	linksCSV = `movieId,imdbId,tmdbId
1,0038355,910
2,0062229,
3,0090015,
4,10000004,
5,0000005,
6,0000006,
7,0038355,
`
	tagsCSV = `userId,movieId,tag,timestamp
9,3,holocaust,0
5,2,NA,0
4,7,007,0
5,1,NA,0
4,5,null,0
4,8,lost,0
`
	basicsTSV = "tconst\ttitleType\tprimaryTitle\tgenres\n" +
		"tt0000001\tshort\t\"Opens with a quote\tShort\n" +
		"tt0000006\ttvMovie\t\"Wanted, too\t\\N\n" +
		"tt0000055\tmovie\tMended\tFamily,Film-Noir\n" +
		"tt0038355\tmovie\tIMDb's title\tCrime\n" +
		"tt0043014\tmovie\tIMDb's title\tDrama,Film-Noir\n" +
		"tt0062229\tmovie\tIMDb's title\"\tCrime,Film-Noir\n" +
		"tt0090015\tmovie\tShoah\tDocumentary,History\n" +
		"tt10000004\ttvSeries\tSome Series\tFilm-Noir\n"
)

func file(name, content string) textfile.Source {
	return textfile.Source{Name: name, Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil }}
}

func gzipped(content string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = io.WriteString(w, content)
	w.Close()
	return out.String()
}

func smallSources() Sources {
	return Sources{
		Movies: file("ml/movies.csv", moviesCSV), Links: file("ml/links.csv", linksCSV), Tags: file("ml/tags.csv", tagsCSV),
		IMDb: file("basics.tsv.gz", gzipped(basicsTSV)),
	}
}

func load(t *testing.T, src Sources) *Dataset {
	t.Helper()
	d, err := Load(t.Context(), src)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func wantEqual[T any](t *testing.T, want, got T, options ...cmp.Option) {
	t.Helper()
	if diff := cmp.Diff(want, got, options...); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got error %v, want one with %q", err, part)
	}
}

var ignoreFiles = cmpopts.IgnoreFields(Dataset{}, "Inputs", "Warnings", "Aliases")

func labelledTitles(d *Dataset) (titles []string) {
	for _, f := range d.Films {
		if f.Labelled {
			titles = append(titles, f.Title)
		}
	}
	return titles
}

func TestLoad(t *testing.T) {
	src := smallSources()
	src.Facts = file("facts.csv", "imdb_id,country,director\ntt0062229,France|Italy,\"Melville, J.-P.\"\n62229,France,\\N\n")
	d := load(t, src)
	wantEqual(t, &Dataset{
		Films: []Film{
			{ID: 6, MovieLensID: 6, ListedTitle: "Untagged", Title: "Untagged", Genres: []string{"Drama"}},
			{ID: 38355, MovieLensID: 1, TMDBID: 910, Year: 1946, ListedTitle: "Big Sleep, The (1946)", Title: "The Big Sleep", Genres: []string{"Crime", "Film-Noir"}},
			{
				ID: 62229, MovieLensID: 2, Year: 1967, ListedTitle: "Samouraï, Le (a.k.a. The Godson) (1967)", Title: "Le Samouraï",
				OtherTitles: []string{"The Godson"}, Genres: []string{"Crime"}, Labelled: true,
				Countries: []string{"France", "Italy"}, Directors: []string{"Melville, J.-P."},
			},
		},
		Spellings: []string{"NA", "007"},
		Uses:      []Use{{2, 0, 0}, {1, 1, 1}, {1, 0, 0}},
		Users:     2, Genre: "Film-Noir", LabelledByIMDb: true,
		Counts:  Counts{Titles: 8, Merged: 1, Films: 4, Narrative: 3, Tagged: 2},
		Unknown: []ID{5},
	}, d, ignoreFiles)
	wantEqual(t, []string{"ml/links.csv: left out 1 movie with no link to IMDb, and the tags on them: movieId 8"}, d.Warnings)

	var inputs []Input
	for _, p := range []part{{"movies", src.Movies}, {"links", src.Links}, {"tags", src.Tags}, {"imdb", src.IMDb}, {"facts", src.Facts}} {
		input, _ := Describe(p.role, p.Source)
		inputs = append(inputs, input)
	}
	wantEqual(t, inputs, d.Inputs)
	wantEqual(t, "movies.csv", d.Inputs[0].Name)
}

func TestCorrections(t *testing.T) {
	for _, content := range []string{
		"old_id,new_id\ntt0000005,tt0000055\ntt0000077,\n",
		"New;Old\n55;5.0\n",
		"tt0000005 tt0000050\ntt0000050 tt0000055\n",
		"5,https://www.imdb.com/title/tt0000055/\n",
	} {
		src := smallSources()
		src.Corrections, src.Facts = file("fixes.csv", content), file("facts.csv", "imdb_id,country\n5,UK\n")
		d := load(t, src)
		if f := d.Films[1]; f.ID != 55 || f.Title != "Outdated" || !f.Labelled || !slices.Equal(f.Countries, []string{"UK"}) ||
			d.Counts.Corrected != 1 || d.Counts.Tagged != 3 || d.Unknown != nil || len(d.Warnings) != 1 {
			t.Errorf("%q: got %+v", content, d)
		}
	}
}

func TestGenres(t *testing.T) {
	for _, c := range []struct {
		imdb  bool
		genre string
		want  []string
	}{
		{true, "CRIME", []string{"The Big Sleep", "Le Samouraï"}},
		{true, "film noir", []string{"Le Samouraï"}},
		{false, "", []string{"The Big Sleep"}},
		{false, "family", []string{"Outdated"}},
		{false, "Children", []string{"Outdated"}},
	} {
		src := smallSources()
		if src.Genre = c.genre; !c.imdb {
			src.IMDb = textfile.Source{}
		}
		d := load(t, src)
		wantEqual(t, c.want, labelledTitles(d))
		if !c.imdb {
			wantEqual(t, Counts{Titles: 8, Merged: 1, Films: 6, Narrative: 5, Tagged: 3}, d.Counts)
		}
		wantEqual(t, c.imdb, d.LabelledByIMDb)
	}
}

func TestMoreTagsBesideMovieLens(t *testing.T) {
	src := smallSources()
	src.MoreTags = []textfile.Source{
		file("a.csv", "imdb_id,tag,user,title\ntt0038355,007,5,Another Title\ntt0043014,pool,5,\ntt0000099,gone,5,\n"),
		file("b.csv", "tag;IMDb ID;user\npool;43014;5\npool;43014;\npool;43014;\n"),
	}
	d := load(t, src)
	wantEqual(t, []string{"NA", "007", "pool"}, d.Spellings)
	wantEqual(t, []Use{{3, 0, 0}, {1, 1, 1}, {1, 0, 0}, {1, 1, 2}, {2, 2, 2}, {2, 2, 3}, {2, 2, 4}, {2, 2, 5}}, d.Uses)
	wantEqual(t, []int{6, 2}, []int{d.Users, d.AnonymousUses})
	wantEqual(t, "The Big Sleep", d.Films[1].Title)
	wantEqual(t, Film{ID: 43014, ListedTitle: "tt0043014", Title: "tt0043014", Labelled: true}, d.Films[2])
	wantEqual(t, []ID{5, 99}, d.Unknown)
}

func TestMoreTagsAlone(t *testing.T) {
	d := load(t, Sources{MoreTags: []textfile.Source{file("a.csv", `imdb_id,tag,title,year,genres
tt0000002,rain,,1950.0,Crime
tt0000002,night,"Killers, The (1946)",,"film noir, Drama"
tt0000001,real,A Record,,documentary
`)}})
	wantEqual(t, []Film{{
		ID: 2, Year: 1950, ListedTitle: "Killers, The (1946)", Title: "The Killers", Genres: []string{"Crime", "Film-Noir", "Drama"}, Labelled: true,
	}}, d.Films)
	wantEqual(t, Counts{Titles: 2, Films: 2, Narrative: 1, Tagged: 1}, d.Counts)
}

func TestOneFileAsMoviesLinksAndFacts(t *testing.T) {
	films := file("films.csv", "movieId,imdbId,title,genres,country,director\n3,0022100,M (1931),Film-Noir,Germany,Fritz Lang\n")
	d := load(t, Sources{Movies: films, Links: films, Facts: films, MoreTags: []textfile.Source{file("tags.csv", "imdb_id,tag\ntt0022100,whistling\n")}})
	wantEqual(t, &Dataset{
		Films: []Film{{
			ID: 22100, MovieLensID: 3, Year: 1931, ListedTitle: "M (1931)", Title: "M", Genres: []string{"Film-Noir"},
			Countries: []string{"Germany"}, Directors: []string{"Fritz Lang"}, Labelled: true,
		}},
		Spellings: []string{"whistling"}, Uses: []Use{{}}, Users: 1, AnonymousUses: 1, Genre: "Film-Noir",
		Counts: Counts{Titles: 1, Films: 1, Narrative: 1, Tagged: 1},
	}, d, ignoreFiles)
}

func TestBadRowsAreReported(t *testing.T) {
	src := smallSources()
	src.Tags = file("tags.csv", tagsCSV+"1,x,a,0\n1,999,a,0\n1,1, ,0\n1,1,"+strings.Repeat("a", maxCellBytes+1)+",0\n")
	src.Links = file("links.csv", linksCSV+"8,2.21E+04,\n")
	src.IMDb = file("basics.tsv", basicsTSV+"oops\tmovie\tx\tDrama\ntt0000005\tfilm\tx\tDrama\ntt0000777\tmov")
	d := load(t, src)
	wantEqual(t, load(t, smallSources()), d, ignoreFiles)
	got := strings.Join(d.Warnings, "\n")
	for _, want := range []string{
		"links.csv: skipped 1 row " + badID + ": line 9", "tags.csv: skipped 1 row " + badMovieID + ": line 8",
		"not among the movies: line 9", "with no tag: line 10", longCell + ": line 11",
		"basics.tsv: skipped 1 row " + badID + ": line 10", "none of IMDb's: line 11", "too few cells: line 12",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("the warnings lack %q:\n%s", want, got)
		}
	}
}

func TestLoadRefuses(t *testing.T) {
	more := func(content string) textfile.Source { return file("more.csv", "imdb_id,tag,year\n"+content) }
	for want, change := range map[string]func(*Sources){
		"did you mean Film-Noir?":          func(s *Sources) { s.Genre = "flim noir" },
		"leaves documentaries out":         func(s *Sources) { s.Genre = "documentary" },
		"no film has the genre Biography":  func(s *Sources) { s.Genre, s.IMDb = "biography", textfile.Source{} },
		"--links":                          func(s *Sources) { s.Links = textfile.Source{} },
		"no file holds tags":               func(s *Sources) { s.Tags = textfile.Source{} },
		"cut off":                          func(s *Sources) { s.IMDb = file("b.gz", gzipped(basicsTSV)[:150]) },
		"IMDb's title.basics needs":        func(s *Sources) { s.IMDb = s.Movies },
		"line 9: movieId 1 is linked to":   func(s *Sources) { s.Links = file("l", linksCSV+"1,77,\n") },
		"line 10: movieId 3 is both":       func(s *Sources) { s.Movies = file("m", moviesCSV+"3,Other,Drama\n") },
		"line 2: tt0000001 is corrected":   func(s *Sources) { s.Corrections = file("c", "1,2\n1,3\n") },
		"line 3: the corrections lead":     func(s *Sources) { s.Corrections = file("c", "1,2\n2,3\n3,1\n") },
		`line 2: "fifties" is not a year`:  func(s *Sources) { s.MoreTags = []textfile.Source{more("1,a,fifties\n")} },
		"so every user would count twice;": func(s *Sources) { s.MoreTags = []textfile.Source{more("1,a,\n"), more("1,a,\n")} },
	} {
		src := smallSources()
		change(&src)
		_, err := Load(t.Context(), src)
		wantError(t, err, want)
	}
}

func TestVocabularyLimit(t *testing.T) {
	table, err := textfile.OpenTable(t.Context(), file("tags.csv", "tag\nx\n"), textfile.Format{Columns: [][]string{tagNames}, Needs: [][]int{{0}}})
	if err != nil {
		t.Fatal(err)
	}
	defer table.Close()
	table.Next()
	for want, full := range map[string]numbering{
		"2,000,000 distinct tags":    {texts: make([]string, maxDistinct)},
		"134,217,728 distinct bytes": {bytes: maxDistinctBytes},
	} {
		f := tagFile{spellings: full}
		wantError(t, f.add(table, 1, table.Cell(0), nil), "tags.csv, line 2: more than the limit of "+want)
	}
}

func TestLoadCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Load(ctx, smallSources()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzLoad(f *testing.F) {
	f.Add(moviesCSV, linksCSV, tagsCSV, basicsTSV, "imdb_id,tag,title,country\n5,a,T (1950),UK\n", "5,55\n")
	f.Add("1::M (1931)::Crime\n", linksCSV, "1::1:::)::0\n", basicsTSV, "const;tag;director\ntt6;\"a\nb\";x\n", "old,new\n")
	f.Fuzz(func(t *testing.T, movies, links, tags, basics, more, fixes string) {
		d, err := Load(t.Context(), Sources{
			Movies: file("m", movies), Links: file("l", links), Tags: file("t", tags), IMDb: file("b", basics),
			MoreTags: []textfile.Source{file("more", more)}, Facts: file("f", more), Corrections: file("c", fixes),
		})
		if err != nil {
			return
		}
		for i, film := range d.Films {
			if film.Title == "" || film.ID == 0 || i > 0 && film.ID <= d.Films[i-1].ID {
				t.Errorf("film %d is %+v", i, film)
			}
		}
		for _, use := range d.Uses {
			if int(use.Film) >= len(d.Films) || d.Spellings[use.Spelling] == "" || use.User < 0 || int(use.User) >= d.Users {
				t.Errorf("got the use %+v", use)
			}
		}
	})
}

// benchmarkSources are a tenth of the size of MovieLens 25M and IMDb.
func benchmarkSources() Sources {
	const films = 6000
	movies, links := []byte("movieId,title,genres\n"), []byte("movieId,imdbId,tmdbId\n")
	tags, basics := []byte("userId,movieId,tag,timestamp\n"), []byte("tconst\ttitleType\tprimaryTitle\toriginalTitle\tstartYear\tgenres\n")
	for i := 1; i <= films; i++ {
		movies = fmt.Appendf(movies, "%d,\"Film %d, The (%d)\",Crime|Drama\n", i, i, 1920+i%100)
		links = fmt.Appendf(links, "%d,%07d,%d\n", i, 100*i, i)
	}
	for i := range 110_000 {
		tags = fmt.Appendf(tags, "%d,%d,tag number %d,1439472355\r\n", i/75, 1+i*7%films, i*i%7001)
	}
	for i := 1; i <= 650_000; i++ {
		titleType := "tvEpisode"
		if i%100 == 0 {
			titleType = "movie"
		}
		basics = fmt.Appendf(basics, "tt%07d\t%s\tEpisode number %d\tEpisode number %[3]d\t%d\tComedy,Talk-Show\n", i, titleType, i*7919%99991, 1950+i%70)
	}
	return Sources{
		Movies: file("m", string(movies)), Links: file("l", string(links)), Tags: file("t", string(tags)), IMDb: file("b", gzipped(string(basics))),
	}
}

func BenchmarkLoad(b *testing.B) {
	src := benchmarkSources()
	for _, c := range []struct{ name, cache string }{{"cold", ""}, {"cached", b.TempDir()}} {
		run := func(b *testing.B) {
			if _, err := loadAndStore(b.Context(), src, c.cache); err != nil {
				b.Fatal(err)
			}
		}
		run(b)
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				run(b)
			}
		})
	}
}
