package dataset

import (
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

var tagLists = map[string][]ListedTag{
	"# note\n#\nplain\n## people\n al pacino \n\n#1 film\n##\nseen it, liked it\ntag\n": {
		{"plain", ""}, {"al pacino", "people"}, {"#1 film", "people"}, {"seen it, liked it", ""}, {"tag", ""},
	},
	"\ufeffTag,,\r\n\"# a, b\",,\r\n\"## why, then\",,\r\n\"a, \"\"b\"\"\",,\r\n,,\r\n007,,\r\n": {{`a, "b"`, "why, then"}, {"007", "why, then"}},
	"sep=;\nMy list\nuses;tag;reason\n3;a, b;note\n4;NA\n":                                       {{"a, b", "note"}, {"NA", ""}},
	"My list\n\ntag\n\"two\nlines\"\n10,000 bc\n":                                                {{"two lines", ""}, {"10,000 bc", ""}},
	"tag, you're it\nseen it, liked it\n":                                                        {{"tag, you're it", ""}, {"seen it, liked it", ""}},
	"\"open\nnext\n\"quoted\" word\n":                                                            {{`"open`, ""}, {"next", ""}, {`"quoted" word`, ""}},
	"":                                                                                           nil,
}

func TestReadTagList(t *testing.T) {
	for content, want := range tagLists {
		got, err := ReadTagList(file("drop.txt", content))
		if err != nil {
			t.Errorf("%q: %v", content, err)
		}
		wantEqual(t, want, got)
	}
	for content, want := range map[string]string{
		"al pacino,person\ndvd,note\n": "add a header",
		"tag,reason\na,b,c\n":          "line 2: more cells",
		"<html><body>":                 "a web page",
	} {
		_, err := ReadTagList(file("drop.txt", content))
		wantError(t, err, want)
	}
}

var listedFilms = []Film{
	{ID: 300, Title: "The Big Sleep", Year: 1946},
	{ID: 22100, Title: "M", Year: 1931},
	{ID: 43766, Title: "M", Year: 1951},
	{ID: 62229, Title: "The Godson", OtherTitles: []string{"Le Samouraï"}, Year: 1967},
	{ID: 70001, Title: "Twin", Year: 1949},
	{ID: 70002, Title: "Twin", Year: 1951},
	{ID: 70003, Title: "300", Year: 2006},
	{ID: 70004, Title: "Murder, My Sweet", Year: 1944},
	{ID: 70005, Title: "Cats & Dogs", Year: 2001},
	{ID: 70006, Title: "A Big Sleep", Year: 1946},
}

var filmLists = map[string]FilmList{
	"tt0062229\n# note\n22100.0\n300\nhttps://www.imdb.com/title/tt0022100/\ntt0000009\n": {
		Films: []int32{0, 1, 3}, Entries: 5, Unmatched: []string{"tt0000009"},
	},
	"tt0022100,M,1931\n0043766;M;1951\ntt0062229 tt0070001\n": {Films: []int32{1, 2, 3, 4}, Entries: 4},
	"Position,Const,Created,Description,Title,URL,Year\n" +
		"1,tt0022100,2020-01-01,\"Good,\nreally\",Eine Stadt,https://www.imdb.com/title/tt0022100/,1931\n" +
		"2,tt0000009,2020-01-01,,M,https://www.imdb.com/title/tt0000009/,1951\n": {
		Films: []int32{1}, Entries: 2, Unmatched: []string{"tt0000009 M (1951)"},
	},
	"Letterboxd list export v7\nDate,Name,Tags,URL,Description\n2020-01-01,Noirs,,https://boxd.it/a,\"Dark,\nwet\"\n\n" +
		"Position,Name,Year,URL,Description\n1,M,1951,https://boxd.it/b,\n2,\"Murder, My Sweet\",1944,https://boxd.it/c,\n": {
		Films: []int32{2, 7}, Entries: 2,
	},
	"title;year\nSAMOURAI;1968\nmurder my sweet!;1944\nCats and Dogs;\nTwin;1950\nM;\nM;1933\nBig Sleep;1946\n": {
		Films: []int32{3, 7, 8}, Entries: 7, Unmatched: []string{"M (1933)"}, Ambiguous: []string{"Twin (1950)", "M", "Big Sleep (1946)"},
	},
	"Big Sleep, The (1946)\nMurder, My Sweet, 1944\nTwin\t1951\n300\nLink,1986\n": {
		Films: []int32{0, 5, 6, 7}, Entries: 5, Unmatched: []string{"Link (1986)"},
	},
	"id,title,year\n300,M,1931\n":                      {Films: []int32{1}, Entries: 1},
	"url\nhttps://www.imdb.com/title/tt0043766/?r=1\n": {Films: []int32{2}, Entries: 1},
}

func readFilmList(src textfile.Source, films []Film) (FilmList, error) {
	return NewFinder(&Dataset{Films: films}).ReadList(src)
}

func TestReadFilmList(t *testing.T) {
	for content, want := range filmLists {
		got, err := readFilmList(file("list.csv", content), listedFilms)
		if err != nil {
			t.Errorf("%q: %v", content, err)
		}
		wantEqual(t, want, got)
	}
	_, err := readFilmList(file("list.csv", "imdb_id\n"), listedFilms)
	wantError(t, err, "lists no films")
	for _, header := range []string{"film_id", "Movie"} {
		_, err = readFilmList(file("list.csv", header+"\n22100\n300\n"), listedFilms)
		wantError(t, err, "may not be IMDb's ids")
	}
}

func FuzzLists(f *testing.F) {
	for content := range tagLists {
		f.Add(content)
	}
	for content := range filmLists {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		tags, _ := ReadTagList(file("list", content))
		if slices.ContainsFunc(tags, func(entry ListedTag) bool { return entry.Tag == "" }) {
			t.Errorf("an empty tag among %q", tags)
		}
		list, _ := readFilmList(file("list", content), listedFilms)
		if !slices.IsSorted(list.Films) || len(list.Films)+len(list.Unmatched)+len(list.Ambiguous) > list.Entries {
			t.Errorf("got %+v", list)
		}
	})
}

func TestReadPeople(t *testing.T) {
	src := file("names.tsv.gz", gzipped("nconst\tprimaryName\tknownForTitles\n"+
		"nm1\t\"Open Quote\ttt0062229,tt0000009,tt0022100\n"+
		"nm2\tUnwanted\ttt0022100\n"+
		"nm3\tElsewhere\ttt0000009\n"+
		"nm4\tUnknown\t\\N\n"+
		"nm5\tBroken\toops\n"+
		"nm6\tLast\ttt0000300\n"))
	var heard string
	src.Warn = func(warnings ...string) { heard = strings.Join(warnings, "\n") }
	got, err := ReadPeople(t.Context(), src, listedFilms, func(name string) bool { return name != "Unwanted" })
	if err != nil || !strings.Contains(heard, "line 6") {
		t.Errorf("got the error %v and the warning %q", err, heard)
	}
	wantEqual(t, []Person{{`"Open Quote`, []int32{1, 3}}, {"Last", []int32{0}}}, got)
}
