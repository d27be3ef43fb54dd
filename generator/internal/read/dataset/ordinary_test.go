package dataset

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// ownTags loads content beside the small set, and lists its uses as "title: tag".
func ownTags(t *testing.T, content string) (uses []string, warnings string) {
	t.Helper()
	src := smallSources()
	src.Tags, src.MoreTags = textfile.Source{}, []textfile.Source{file("own.csv", content)}
	d := load(t, src)
	for _, use := range d.Uses {
		uses = append(uses, d.Films[use.Film].Title+": "+d.Spellings[use.Spelling])
	}
	return uses, strings.Join(d.Warnings[:len(d.Warnings)-1], "\n")
}

func TestOwnTagsInAnyForm(t *testing.T) {
	for _, content := range []string{
		"imdb_id,tags\ntt0038355,fog|rain|fog\ntt0062229,\ntt0062229,NA\n",
		"imdb_id,Keywords\ntt0038355,\"['fog', 'rain']\"\ntt0062229,[]\n",
		"tmdb_id,tags,keywords\n910,fog,\"rain, fog\"\n",
		"userId,movieId,tag\n1,7,fog\n1,1,rain\n",
		"Film,Year,Tag\nBig Sleep,1946,fog\n\"Big Sleep, The (1946)\",,rain\n",
		"Date,Name,Year,Letterboxd URI,Tags\n2020-01-01,The Big Sleep,1946,https://boxd.it/a,\"fog, rain\"\n",
		"movie title;release date;tag\nThe Big Sleep;23.08.1946;fog\nThe Big Sleep;Aug 23, 1946;rain\n",
		"url,tag\nhttps://www.imdb.com/title/tt0038355/,fog\nhttps://www.themoviedb.org/movie/910,rain\n",
		"title,IMDb,tag\nThe Big Sleep,8.0,fog\nThe Big Sleep,7.9,rain\n",
		"imdb_id,title,released,tag\ntt0038355,,yes,fog\n,The Big Sleep,,rain\n",
	} {
		uses, warnings := ownTags(t, content)
		if !slices.Equal(uses, []string{"The Big Sleep: fog", "The Big Sleep: rain"}) || warnings != "" {
			t.Errorf("%q: got %q and the warnings %q", content, uses, warnings)
		}
	}
	uses, _ := ownTags(t, "imdb_id,tag,Name,Release Year\n,pool,Sunset Blvd,1950\ntt0043014,star,Sunset Blvd.,1950\n")
	wantEqual(t, []string{"Sunset Blvd.: pool", "Sunset Blvd.: star"}, uses)
}

func TestOwnTagsWarn(t *testing.T) {
	for content, want := range map[string]string{
		"imdb_id,tag\n38355,fog|rain\n38355,a\n38355,b\n":   `"fog|rain" look like lists`,
		"imdb_id,tag\n38355,\"fog, rain\"\n":                "look like lists",
		"imdb_id,tag\n38355,['fog']\n":                      "look like lists",
		"title,tag\nUntagged,a\nElsewhere,a\nElsewhere,b\n": `skipped 2 rows whose film is not among the data set's narrative films, such as line 3 "Elsewhere"`,
	} {
		if _, warnings := ownTags(t, content); !strings.Contains(warnings, want) {
			t.Errorf("%q: got the warnings %q", content, warnings)
		}
	}
	_, err := Load(t.Context(), Sources{MoreTags: []textfile.Source{file("own.csv", "title,year,tag\nM,1931,a\n")}})
	wantError(t, err, "add a column imdb_id")
}

func TestSplitFacts(t *testing.T) {
	for cell, want := range map[string]string{
		"USA, France / Italy|UK; Spain": "USA•France•Italy•UK•Spain", "N/A": "", "['USA', 'Korea, South']": "USA•Korea, South",
		"Korea, South, Japan, South Africa": "Korea, South•Japan•South Africa", "UK, U.S.": "UK•U.S.",
		"Iran, Islamic Republic of, Czech Republic, United States of America": "Iran, Islamic Republic of•Czech Republic•United States of America",
		"Congo, Dem. Rep., Bahamas, The, Republic of Ireland":                 "Congo, Dem. Rep.•Bahamas, The•Republic of Ireland",
	} {
		wantEqual(t, want, strings.Join(splitCountries(cell), "•"))
	}
	for cell, want := range map[string]string{
		"Joel Coen, Ethan Coen": "Joel Coen•Ethan Coen", "Robert Downey, Sr., Fritz Lang, McG": "Robert Downey, Sr.•Fritz Lang•McG",
		"Robert Downey Jr., Fritz  Lang": "Robert Downey Jr.•Fritz Lang", "Coen, Joel; De Palma, Brian": "Coen, Joel•De Palma, Brian",
		"Coen, Joel, Coen, Ethan": "Coen, Joel•Coen, Ethan", "Fritz Lang, G.W. Pabst": "Fritz Lang•G.W. Pabst", "黒澤明, 本多猪四郎": "黒澤明•本多猪四郎",
	} {
		wantEqual(t, want, strings.Join(splitDirectors(cell), "•"))
	}
}

func TestFactsInAnyForm(t *testing.T) {
	for _, content := range []string{
		"imdb_id,country\n38355,\"usa, FRANCE\"\n38355,USA\n62229,usa\n9,France\n",
		"Title,Year,Countries\nThe Big Sleep,1946,USA/France\nSamouraï,1967,Usa\n",
		"id,title,country\n38355,Tote schlafen fest,USA|France\n62229,Der eiskalte Engel,USA\n",
		"id,title,country\n6,The Big Sleep,USA|France\n7,The Godson,USA\n",
		"movieId,production_countries\n1,\"[{'iso_3166_1': 'US', 'name': 'USA'}, {'name': 'France'}]\"\n2,USA\n",
	} {
		src := smallSources()
		src.Facts = file("facts.csv", content)
		d := load(t, src)
		wantEqual(t, [][]string{nil, {"USA", "France"}, {"USA"}}, [][]string{d.Films[0].Countries, d.Films[1].Countries, d.Films[2].Countries})
		wantEqual(t, 1, len(d.Warnings))
	}
}

func TestGenreAsTyped(t *testing.T) {
	for typed, want := range map[string]string{
		"noir": filmNoir, "Films Noirs": filmNoir, "noir films": filmNoir, "scifi": "Sci-Fi", "Science-Fiction": "Sci-Fi", "comedies": "Comedy",
		"Westerns": "Western", "war movies": "War", "sports": "Sport", "musicals": "Musical", "music": "Music", "Children's": "Family", "neo-noir": "",
	} {
		if got, _ := ParseGenre(typed); got != want {
			t.Errorf("ParseGenre(%q) = %q, want %q", typed, got, want)
		}
	}
}

func TestKagglesFileNames(t *testing.T) {
	for _, files := range []tree{{"movie.csv": moviesCSV, "link.csv": linksCSV, "tag.csv": tagsCSV, "genome_tags.csv": "x"}, setIn("").with("tag.txt", "x")} {
		got, err := files.load(t, "")
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, load(t, smallSources()), got, ignoreFiles)
	}
}

func TestListsAsTyped(t *testing.T) {
	var notes string
	for i := range 400 {
		notes += fmt.Sprintf("Note %d: shadows, mostly.\n", i)
	}
	const m, sweet = "M (1931)", "Murder, My Sweet (1944)"
	for _, content := range []string{
		"1. " + m + "\n2) " + sweet, "- " + m + "\n* " + sweet, "• M 1931\n•Murder, My Sweet 1944", "#1 " + m + "\n- [x] " + sweet,
		"M 1931\nMurder, My Sweet", "M - 1931\nMurder, My Sweet [1944]", "1931 M\n1944 - Murder, My Sweet", "01 " + m + "\n02 - " + sweet,
		"1,M,1931\n2,\"Murder, My Sweet\",1944", "M,1931,Lang\n\"Murder, My Sweet\",Dmytryk,1944", "M\t11/05/1931\nMurder, My Sweet – a gem",
		"**M** (Lang, 1931): the whistle\n[Murder, My Sweet](https://example.org/a) (1944)", "1. tt0022100\n2. https://www.imdb.com/title/tt0070004/",
		"Films\n" + m + "\n" + sweet, "Title\n" + m + "\n\"" + sweet + "\"",
		"Twin\nUpdated in 2024\n1. " + m + "\nThe forties\n2. " + sweet + "\nMore to come!",
		"My noirs\n=====\nSo far, 2024\n\nM 1931\nMurder, My Sweet", "To see:\nM 1931\nMurder, My Sweet",
		notes + m + "\n" + sweet, notes + "\n- " + m + "\n- " + sweet, notes + "Title,Year\nM,1931\n\"Murder, My Sweet\",1944",
		"Export v7\nDate,Name,Tags,URL,Description\n2024-03-01,Noirs,,https://boxd.it/x,\"" + notes + "Title, year\n\"\n\n" +
			"Position,Name,Year,URL\n1,M,1931,https://boxd.it/a\n2,\"Murder, My Sweet\",1944,https://boxd.it/b",
		"| Film | Year |\n|---|---|\n| M | 1931 |\n| Murder, My Sweet | 1944 |",
		"Film,Director\n" + m + ",Lang\n\"Murder, My Sweet\",Dmytryk", "Title,Release Date\nM,11/05/1931\n\"Murder, My Sweet\",9 Dec 1944",
	} {
		got, err := readFilmList(file("list.txt", content+"\n"), listedFilms)
		if err != nil || got.Entries != 2 || !slices.Equal(got.Films, []int32{1, 7}) {
			t.Errorf("…%q: got %.200v, %v", content[max(0, len(content)-120):], fmt.Sprint(got), err)
		}
	}
}

func TestUnknownFilmsAreNoPreamble(t *testing.T) {
	for _, content := range []string{
		"Elsewhere\nMurder, My Sweet\n", "Elsewhere (1950)\n\nM (1931)\n", "Mine:\n1. Elsewhere\n2. M 1931\n", "Elsewhere 1950\nM 1931\n",
		"Elsewhere\n\nMurder, My Sweet\n\n", "M (1931)\nElsewhere\n", "tt0000009\n\ntt0022100\n", "Cats & Dogs\n3 Twin\n",
	} {
		if got, err := readFilmList(file("list.txt", content), listedFilms); err != nil || got.Entries != 2 || len(got.Unmatched) != 1 {
			t.Errorf("%q: got %+v, %v", content, got, err)
		}
	}
}

func TestListByOtherIDs(t *testing.T) {
	src := smallSources()
	src.Corrections = file("fixes.csv", "38354,38355\n")
	finder := NewFinder(load(t, src))
	for _, content := range []string{"movieId\n7\n", "TMDB id\n910\n", "tt0038354\n", "https://www.themoviedb.org/movie/910-the-big-sleep\n"} {
		got, err := finder.ReadList(file("list.csv", content))
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, FilmList{Films: []int32{1}, Entries: 1}, got)
	}
}

func TestChainOfCorrectionsIsFlattened(t *testing.T) {
	fixes, _, err := readCorrections(t.Context(), file("fixes.csv", "1,2\n2,3\n3,4\n"))
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, corrections{1: 4, 2: 4, 3: 4}, fixes)
}
