package generator

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// isolated returns settings that reach neither the network nor the user's cache.
func isolated(tb testing.TB) Config {
	return Config{Out: filepath.Join(tb.TempDir(), "site"), CacheDir: tb.TempDir(), Offline: true}
}

func TestCancelledBuildLeavesNothing(t *testing.T) {
	for _, step := range []string{"Reading", "Analysing", "Writing"} {
		ctx, cancel := context.WithCancel(t.Context())
		cfg := isolated(t)
		cfg.Report = func(e Event) {
			if e.Kind == Step && strings.HasPrefix(e.Message, step) {
				cancel()
			}
		}
		if _, err := Build(ctx, cfg); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at %s: got %v", step, err)
		}
		if left, err := os.ReadDir(filepath.Dir(cfg.Out)); err != nil || len(left) > 0 {
			t.Errorf("cancelled at %s: left %v, %v", step, left, err)
		}
		cancel()
	}
}

func TestResultAgreesWithTheExports(t *testing.T) {
	cfg := isolated(t)
	cfg.Theta = "paper"
	r, err := Analyze(t.Context(), cfg)
	if err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(filepath.Join(r.Path, "films.csv"))
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]int{"\ntt": r.Films, ",core,": r.Core, ",noirish,": r.Noirish} {
		if got := strings.Count(string(data), text); got != want || got == 0 {
			t.Errorf("films.csv has %q %d times, and the result says %d", text, got, want)
		}
	}
	if r.Theta != [4]float64{1.26, 0.43, 0.43, 0.43} {
		t.Errorf("got thresholds %v", r.Theta)
	}
}

func TestExplainPrintsNoControlCharacter(t *testing.T) {
	rows := "imdb_id,tag,title,genres\n"
	for i, genre := range []string{"Film-Noir", "Film-Noir", "Film-Noir", "Film-Noir", "Drama"} {
		rows += fmt.Sprintf("tt000000%d,fog\x1b[2J\a,Film\x1b[31m\u202e%d (1950),%s\n", i+1, i, genre)
	}
	rows += "tt0000009,sun,Other (1950),Drama\n"
	cfg := isolated(t)
	cfg.Tags = []string{filepath.Join(t.TempDir(), "tags.csv")}
	cfg.MinUsers, cfg.MinFilms, cfg.MinTags, cfg.Theta = 1, 1, 1, "paper"
	if err := os.WriteFile(cfg.Tags[0], []byte(rows), 0o644); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := Explain(t.Context(), cfg, "tt0000005", &out); err != nil {
		t.Fatal(err)
	}
	if got := out.String(); strings.ContainsAny(got, "\x1b\a\u202e") || !strings.Contains(got, "fog") {
		t.Errorf("got %q", got)
	}
}

func TestParseAddress(t *testing.T) {
	for text, want := range map[string]string{
		"https://example.org":              "https://example.org/",
		"https://example.org/repo//":       "https://example.org/repo/",
		"HTTP://example.org:8080/my atlas": "http://example.org:8080/my%20atlas/",
		"/repo/":                           "",
		"https:///repo":                    "",
		"https://me:word@example.org/":     "",
		"https://example.org/?a=1":         "",
		"https://example.org/#":            "",
		"https://example.org/index.html":   "",
	} {
		if got, err := parseAddress(text); got != want || (err == nil) != (want != "") {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

func BenchmarkBuildSample(b *testing.B) {
	for b.Loop() {
		if _, err := Build(b.Context(), isolated(b)); err != nil {
			b.Fatal(err)
		}
	}
}
