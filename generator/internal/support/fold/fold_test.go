package fold

import (
	"encoding/json"
	"errors"
	"os"
	"slices"
	"testing"
)

func TestLetters(t *testing.T) {
	for text, want := range map[string]string{
		"La Bête Humaine": "la bete humaine", "Be\u0302te": "bete", "Straße, Œil & Łódź": "strasse, oeil & lodz",
		"İstanbul": "istanbul", "ΟΔΟΣ οδός": "οδοσ οδοσ", "8½": "81⁄2", "Miller's 日本": "miller's 日本",
	} {
		if got := Letters(text); got != want {
			t.Errorf("Letters(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestWords(t *testing.T) {
	data, err := os.ReadFile("testdata/words.json")
	var cases map[string][]string
	if err := errors.Join(err, json.Unmarshal(data, &cases)); err != nil {
		t.Fatal(err)
	}
	for text, want := range cases {
		if got := Words(text); !slices.Equal(got, want) {
			t.Errorf("Words(%q) = %q, want %q", text, got, want)
		}
	}
}
