package reviews

import (
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

func TestTestimony(t *testing.T) {
	for _, c := range []struct{ genre, yes, no string }{
		{
			"Film-Noir",
			"NOIR|two noirs|a noirish tale|neo-noir|Film-Noir at its best|a film noire|noir's finest hour|<i>noir</i>|" +
				"not only a noir but a joke|it isn't just a noir|not your typical noir|not a great noir|no doubt a noir|nothing but noir|" +
				"Good? No. Noir? Yes.|like it or not, noir|not a comedy but a noir|Not a noir, they said. It is pure noir.|a tough-guy noir",
			"Renoir and Noiret|a Pinot Noir|my bête noire|my be\u0302te noir|his b&ecirc;te noir|Le Rouge et le Noir|Guy Noir|a peignoir|" +
				"not a noir|This isn't really film noir.|hardly a noir|It isn’t a neo-noir|I wouldn't call it film-noir|by no means a noir|" +
				"far from noir|a non-noir|I don't think this is a noir|neither a comedy nor a noir|Film noir it is not.|not a <b>noir</b>|" +
				`not a "noir"|https://x.org/noir|<a href="noir">x</a>|[x](noir)`,
		},
		{
			"Western",
			"a western|I love Westerns|the best western I have seen|a fine old western with guns|western movie|spaghetti western heroes",
			"western culture|a western audience|in Western Europe|a western-style shirt|not a western|the west",
		},
		{"Musical", "a musical|MGM musicals|a musical comedy|this musical is loud", "the musical score|a musical number|she is musical|hardly a musical"},
		{"Sci-Fi", "sci-fi|SciFi|science fiction|Science-Fiction", "science. Fiction|the Sci-Fi Channel|not really science fiction|pulp fiction"},
		{"War", "a war movie|an anti-war film", "after the war|a war|a post-war film|not a war film"},
		{"Horror", "a horror film|classic horror.", "to my horror|she screams in horror|the horror of war"},
		{"Comedy", "a black comedy|his comedies", "Comedy Central|no comedy"},
	} {
		corpus := newCorpus(c.genre)
		for want, texts := range map[bool]string{true: c.yes, false: c.no} {
			for text := range strings.SplitSeq(texts, "|") {
				if got := corpus.witness.testifies(corpus.split([]byte(text))); got != want {
					t.Errorf("%s: %q testifies: %v", c.genre, text, got)
				}
			}
		}
	}
}

func TestEveryGenreHasAUsage(t *testing.T) {
	for _, genre := range dataset.Genres() {
		if u := usages[genre]; u.names+u.nouns+u.modifiers == "" {
			t.Errorf("nothing names %s", genre)
		}
	}
}
