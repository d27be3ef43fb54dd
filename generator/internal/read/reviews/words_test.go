package reviews

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func wordsOf(text string) string {
	t := tokenizer{lexicon: newLexicon()}
	var words []string
	for _, token := range t.split([]byte(text)) {
		if token.word != noWord {
			words = append(words, t.words[token.word])
		}
	}
	return strings.Join(words, " ")
}

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"Dark.<br /><br />Wet":                                  "dark wet",
		`see <a href="http://x.org/noir" title="gun">this</a>!`: "see this",
		"a<!-- hidden -->b<script>var x</script>c":              "a b c",
		"fog &amp; rain&nbsp;caf&eacute; it&#39;s &lt;br/&gt;":  "fog rain café it",
		"twice &amp;quot;escaped&amp;quot;":                     "twice escaped",
		"at https://x.org/film-noir?a=b or www.noir.fr now":     "at or now",
		"ask me@noir.fr or imdb.com/noir today":                 "ask or today",
		"[my list](/lists/noir_(genre)) and **bold** _lean_":    "my list and bold lean",
		"[spoiler]he dies[/spoiler] [sic]":                      "he dies sic",
		"good < great and best > worst <3":                      "good great and best worst",
		"Isn’t Marlowe's 'hat' hard-boiled":                     "isn't marlowe hat hard boiled",
		"1940s 3D se7en and 10/10":                              "and",
		"Cafe\u0301 CAFÉ हिन्दी Тень":                           "café café हिन्दी тень",
		"cine\u00adma\\nnext":                                   "cinema next",
		"claustrophobically " + strings.Repeat("o", 41):         "claustrophobically",
	} {
		if got := wordsOf(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

// Near the end of a text the quick way is not taken, so padding switches between the two.
func TestQuickAndSlowWaysAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching("[a-zA-Z]{1,14}[ ,.'1é@`{\\[-]{0,2}[a-zA-Z]{0,3}").Draw(t, "text")
		cut := tokenizer{lexicon: newLexicon()}
		slow := slices.Clone(cut.split([]byte(text)))
		if quick := cut.split([]byte(text + strings.Repeat(" ", 20))); !slices.Equal(slow, quick) && !strings.Contains(text, "www.") {
			t.Fatalf("%v, but padded %v", slow, quick)
		}
	})
}

func TestLexiconKeepsNumbersAsItGrows(t *testing.T) {
	l := newLexicon()
	for range 2 {
		for i := range 5000 {
			word := strings.Repeat("x", i%15) + strconv.Itoa(i)
			if n := l.number([]byte(word)); int(n) != i+1 || l.words[n] != word {
				t.Fatalf("%s is number %d, which is %s", word, n, l.words[n])
			}
		}
	}
}

func FuzzAdd(f *testing.F) {
	f.Add("Not a <b>noir</b>, [x](y) &amp; www.a.b caf\u00e9's \xff")
	f.Fuzz(func(t *testing.T, text string) {
		c := newCorpus("Film-Noir")
		c.add(review{}, []byte(text))
		for word := range c.reviews[0].all() {
			if strings.ContainsAny(c.words[word], " \n<>&.,") {
				t.Errorf("%q is no single word", c.words[word])
			}
		}
	})
}
