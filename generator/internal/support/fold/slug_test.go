package fold

import (
	"regexp"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"
)

func TestSlug(t *testing.T) {
	for text, want := range map[string]string{
		"Femme Fatale!": "femme-fatale", "../x": "x", "Łódź’s Straße": "lodzs-strasse", "8½": "81-2", "Hawaiʻi": "hawai-i", "$ ❤️": "",
		"Эссе 1": "эссе-1", "мой": "мой", "мои\u0306": "мой", "काला": "काला", "किला": "किला", "ข้าว": "ข้าว", "ガール": "ガール", "ｶﾞｰﾙ": "ガール",
		"올드 보이": "올드-보이", "Noir 日本": "noir-日本", "Ποτέ": "ποτέ",
		strings.Repeat("w", 200): strings.Repeat("w", 60), strings.Repeat("𠮷", 60): strings.Repeat("𠮷", 45),
	} {
		if got := Slug(text); got != want {
			t.Errorf("Slug(%q) = %q, want %q", text, got, want)
		}
	}
}

// Published addresses were made by this rule.
func TestSlugOfLatinTextKeepsToASCII(t *testing.T) {
	word := regexp.MustCompile(`[a-z0-9]+`)
	latin := rapid.RuneFrom([]rune("abZ09 -'’.&/ß\u0301–½"), &unicode.RangeTable{R16: []unicode.Range16{{Lo: 0xc0, Hi: 0x24f, Stride: 1}, {Lo: 0x1e00, Hi: 0x1eff, Stride: 1}}})
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOfN(latin, 0, 90, -1).Draw(t, "text")
		want := strings.Join(word.FindAllString(strings.NewReplacer("'", "", "’", "").Replace(Letters(text)), -1), "-")
		if want = strings.TrimSuffix(want[:min(len(want), 60)], "-"); Slug(text) != want {
			t.Fatalf("Slug(%q) = %q, want %q", text, Slug(text), want)
		}
	})
}
