package dataset

import (
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

func TestRowsFindFilmsByAnyName(t *testing.T) {
	src := smallSources()
	src.Links = file("links.csv", strings.Replace(linksCSV, "7,0038355,", "7,0038355,911", 1))
	src.Corrections = file("fixes.csv", "5,55\n")
	data := load(t, src)
	for content, want := range map[string][]ID{
		"imdb_id,note\ntt0000005,a\nhttps://www.imdb.com/title/tt0062229/,a\ntt0090015,a\n": {55, 62229, 0},
		"id,note\n910,a\n911,a\n6,a\ntt0000006,a\n":                                         {38355, 38355, 0, 6},
		"note,URL\na,https://www.themoviedb.org/movie/910-the-big-sleep\n":                  {38355},
		"movieId,note\n7,a\n2,a\n3,a\n":                                                     {38355, 62229, 0},
		"movie_id,title,note\n2,The Big Sleep,a\n2,Avatar,a\n2,Samurai (1967),a\n":          {38355, 0, 62229},
		"Film;Release Date;Note\nThe Godson;25 Oct 1967;a\nThe Godson;1/2/98;a\n":           {62229, 0},
		"Date,Name,Note\n2020-01-01,Big Sleep,a\n":                                          {38355},
		"tmdb_id,imdb_id,title,note\n1,,Outdated,a\n910,,,a\n":                              {55, 38355},
	} {
		format := textfile.Format{Columns: [][]string{{"note"}}, Needs: [][]int{{0}}}
		rows := NewFinder(data).Rows(&format, TMDBNumbers)
		var got []ID
		missed := 0
		_, err := readTable(t.Context(), file("notes.csv", content), format, func(table *textfile.Table) error {
			if film, ok := rows.Film(table); ok {
				got = append(got, data.Films[film].ID)
			} else {
				got, missed = append(got, 0), missed+1
			}
			return nil
		})
		if err != nil || rows.Unmatched != missed || len(rows.Warnings("notes.csv")) != missed {
			t.Errorf("%q: got the error %v and the warnings %q", content, err, rows.Warnings("notes.csv"))
		}
		wantEqual(t, want, got)
	}
}

func TestParseYear(t *testing.T) {
	for want, cells := range map[int][]string{
		1967: {
			"1967", "1967.0", "1967–1969", "(1967)", "1967-08-30", "1967-08-30T00:00:00Z", "1967/8/30", "19670830", "30/08/1967", "8.30.1967",
			"30 Aug 1967", "August 30th, 1967 (USA)", "30 août 1967", "1967年8月30日", "8/30/67", "30-Aug-67", "Aug-67", "Aug 30, '67", "8/30/67 0:00",
		},
		2005: {"1/2/05"},
		0:    {"", "67", "soon", "1960s", "19671", "12345678", "Part 2"},
	} {
		for _, cell := range cells {
			if got := parseYear([]byte(cell)); got != want {
				t.Errorf("parseYear(%q) = %d, want %d", cell, got, want)
			}
		}
	}
}
