package address

import (
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestSlugs(t *testing.T) {
	taken := Slugs{}
	for _, c := range [][2]string{
		{"Femme Fatale", "femme-fatale"}, {"femme-fatale!", "femme-fatale-2"}, {"femme fatale 2", "femme-fatale-2-2"},
		{"index", "index-2"}, {"CON", "con-2"}, {"lpt1", "lpt1-2"}, {"con artist", "con-artist"}, {"../x", "x"},
		{"Łódź’s Straße", "lodzs-strasse"}, {strings.Repeat("w", 200), strings.Repeat("w", longestSlug)},
	} {
		if got := taken.Claim(c[0]); got != c[1] {
			t.Errorf("the slug of %q is %q, want %q", c[0], got, c[1])
		}
	}
	if Slug("日本") == Slug("中国") {
		t.Error("names in another script depend on their order for their slugs")
	}
}

func TestSlugsAreSafeAndDistinct(t *testing.T) {
	safe := regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`)
	rapid.Check(t, func(t *rapid.T) {
		taken, seen := Slugs{}, map[string]bool{}
		for _, name := range rapid.SliceOf(rapid.String()).Draw(t, "names") {
			slug := taken.Claim(name)
			if !safe.MatchString(slug) || seen[slug] {
				t.Fatalf("%q gets the slug %q", name, slug)
			}
			seen[slug] = true
		}
	})
}

func TestDistinctSlugs(t *testing.T) {
	seen := map[string]string{}
	for _, name := range []string{"1", "эссе 1", "заметка 1", "мой 1", "мои 1", "काला 1", "किला 1", "🎬 1", "cafe", "café"} {
		slug := DistinctSlug(name)
		if other, taken := seen[slug]; taken || !regexp.MustCompile(`^[a-z0-9-]+$`).MatchString(slug) {
			t.Errorf("%q gets the slug %q; so far that is of %q", name, slug, other)
		}
		seen[slug] = name
	}
	if DistinctSlug("Мои\u0306 1") != DistinctSlug("мой-1") || DistinctSlug("My Essay") != "my-essay" {
		t.Error("case, spacing or Unicode form changes a slug")
	}
}
