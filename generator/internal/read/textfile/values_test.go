package textfile

import (
	"slices"
	"strings"
	"testing"
)

var pluralCells = map[string]string{
	"":                                      "",
	"[]":                                    "",
	"heist":                                 "heist",
	"heist|double cross| fog |":             "heist•double cross•fog",
	"heist; fog\nrain":                      "heist•fog•rain",
	"heist,fog, rain":                       "heist•fog•rain",
	"paris, france|heist":                   "paris, france•heist",
	"雨、霧，夜":                                 "雨•霧•夜",
	"10,000 bc,1940,1950s":                  "10,000 bc•1940•1950s",
	"Sammy Davis, Jr., Al Smith, III":       "Sammy Davis, Jr.•Al Smith, III",
	`"a, b", c (d, e), 'f', :(, 12" record`: `a, b•c (d, e)•f•:(•12" record`,
	"cats &amp; dogs":                       "cats &amp; dogs",
	"(no genres listed)":                    "(no genres listed)",
	"[rec], [rec 2]":                        "[rec]•[rec 2]",
	"[heist, double cross]":                 "heist•double cross",
	`{heist,"a, b"}`:                        "heist•a, b",
	`{"a, b",heist}`:                        "a, b•heist",
	`['heist', "a cop's, wife", 'it\'s', u'caf\xe9', None, 1940]`: "heist•a cop's, wife•it's•café•1940",
	`['a' 'b']`:                           "a•b",
	`['cop's wife']`:                      "cop's wife",
	`c("a", "b")`:                         "a•b",
	`('a',)`:                              "a",
	`["caf\u00e9","\ud83d\ude00","a\/b"]`: "café•😀•a/b",
	`[{'id': 1, 'name': 'a: b'}, {"name": "c", "iso": "US"}]`: "a: b•c",
}

func TestValues(t *testing.T) {
	for cell, want := range pluralCells {
		if got := strings.Join(Values(cell), "•"); got != want {
			t.Errorf("Values(%q) = %q, want %q", cell, got, want)
		}
	}
}

func FuzzValues(f *testing.F) {
	for cell := range pluralCells {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		if values := Values(cell); slices.Contains(values, "") {
			t.Errorf("an empty value among %q", values)
		}
	})
}
