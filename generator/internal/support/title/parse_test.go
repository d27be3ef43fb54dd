package title

import (
	"slices"
	"testing"
	"unicode/utf8"
)

func TestParse(t *testing.T) {
	for _, c := range readCases(t).Listings {
		f := Parse(c.Listed)
		if f.Title != c.Title || f.Year != c.Year || !slices.Equal(f.Others, c.Others) {
			t.Errorf("%s: got %q, %d, %q", c.Listed, f.Title, f.Year, f.Others)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range readCases(f).Listings {
		f.Add(c.Listed)
	}
	f.Fuzz(func(t *testing.T, listed string) {
		film := Parse(listed)
		if film.Title == "" && tidy(listed) != "" || utf8.ValidString(listed) && !utf8.ValidString(film.Title) {
			t.Errorf("got the title %q", film.Title)
		}
	})
}
