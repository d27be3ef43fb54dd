package generator

import (
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

func TestLookUp(t *testing.T) {
	var a atlas.Atlas
	for _, film := range []dataset.Film{
		{ID: 1984, Title: "An Early Short", Year: 1911},
		{ID: 22100, Title: "M", Year: 1931},
		{ID: 29957, Title: "La Bête Humaine", Year: 1938, OtherTitles: []string{"The Human Beast"}},
		{ID: 33870, Title: "The Maltese Falcon", Year: 1941},
		{ID: 38355, Title: "The Big Sleep", Year: 1946},
		{ID: 38669, Title: "The Killers", Year: 1946},
		{ID: 48918, Title: "1984", Year: 1956},
		{ID: 68152, Title: "$", Year: 1971},
		{ID: 77234, Title: "The Big Sleep", Year: 1978},
		{ID: 83658, Title: "Blade Runner", Year: 1982},
		{ID: 95016, Title: "Die Hard", Year: 1988},
		{ID: 113277, ListedTitle: "Heat (1995)", Title: "Heat", Year: 1995},
		{ID: 113278, ListedTitle: "Fever (Heat) (1995)", Title: "Fever", OtherTitles: []string{"Heat"}, Year: 1995},
		{ID: 114369, Title: "Seven", OtherTitles: []string{"Se7en"}, Year: 1995},
		{ID: 119488, Title: "L.A. Confidential", Year: 1997},
		{ID: 1103153, Title: "Killers", Year: 2010},
		{ID: 1856101, Title: "Blade Runner 2049", Year: 2017},
		{ID: 4550098, Title: "Nocturnal Animals"},
	} {
		a.Films = append(a.Films, atlas.Film{Film: film})
	}
	for query, want := range map[string]string{
		"tt0022100":                             "M (1931)",
		"22100":                                 "M (1931)",
		"https://www.imdb.com/title/tt0022100/": "M (1931)",
		" m ":                                   "M (1931)",
		"1984":                                  "1984 (1956)",
		"tt0001984":                             "An Early Short (1911)",
		"$":                                     "$ (1971)",
		"bete humaine":                          "La Bête Humaine (1938)",
		"the bete humaine":                      "La Bête Humaine (1938)",
		"human beast":                           "La Bête Humaine (1938)",
		"Big Sleep, The (1946)":                 "The Big Sleep (1946)",
		"big slep 1978":                         "The Big Sleep (1978)",
		"the big sleep, 1978":                   "The Big Sleep (1978)",
		"maltese flacon":                        "The Maltese Falcon (1941)",
		"maltese":                               "The Maltese Falcon (1941)",
		"the killers":                           "The Killers (1946)",
		"blade runner":                          "Blade Runner (1982)",
		"blade runner 1982":                     "Blade Runner (1982)",
		"blade runner 2049":                     "Blade Runner 2049 (2017)",
		"blade runer 2049":                      "Blade Runner 2049 (2017)",
		"la confidential":                       "L.A. Confidential (1997)",
		"diehard":                               "Die Hard (1988)",
		"big sleep":                             `"big sleep" could be any of 2`,
		"killers":                               "Killers (2010)",
		"Seven (a.k.a. Se7en) (1995)":           "Seven (1995)",
		"Heat (1995)":                           "Heat (1995)",
		"heat 1995":                             `"heat 1995" could be any of 2`,
		"Nocturnal Animals (2016)":              "Nocturnal Animals",
		"big sleep 1950":                        "no film matches",
		"n":                                     "no film matches",
		"tt0000001":                             "no film matches",
	} {
		var got string
		if film, err := lookUp(&a, query); err != nil {
			got = err.Error()
		} else {
			got = film.Name()
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %q, want %q", query, got, want)
		}
	}
}
