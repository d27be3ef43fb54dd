package fold

import "testing"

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
