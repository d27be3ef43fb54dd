package dataset

import "testing"

var ids = map[string]ID{
	"tt0022100": 22100, "0022100": 22100, "22100": 22100, "22100.0": 22100, "22100,00": 22100, "TT0022100": 22100,
	"tt10872600": 10872600, "999999999": 999999999,
	"https://www.imdb.com/title/tt0022100/?ref_=nv_sr_1": 22100,
	"m.imdb.com/de/title/tt0022100":                      22100,

	"": 0, "tt": 0, "0": 0, "-5": 0, "22100.5": 0, "22.000": 0, "2.21E+04": 0, "nm0022100": 0, "tt22100x": 0,
	"4294989396": 0, "https://www.imdb.com/name/nm0000485/": 0,
}

func TestParseID(t *testing.T) {
	for text, want := range ids {
		if got, err := ParseID(" " + text); got != want || (err != nil) != (want == 0) {
			t.Errorf("ParseID(%q) = %d, %v; want %d", text, got, err, want)
		}
	}
}

func FuzzParseID(f *testing.F) {
	for text := range ids {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if id, err := ParseID(text); err == nil {
			if again, err := ParseID(id.String()); again != id {
				t.Errorf("%v is read back as %v, %v", id, again, err)
			}
		}
	})
}
