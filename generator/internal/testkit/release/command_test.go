package release

import (
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/noiratlas/noiratlas/generator"
)

// A program is the path of today's binary.
type program string

// run requires the exit code, and returns the standard output.
func (p program) run(t *testing.T, dir string, code int, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), string(p), args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != code {
		t.Errorf("noiratlas %s: %v, want the exit code %d\n%s", strings.Join(args, " "), err, code, &stderr)
	}
	return stdout.String()
}

func TestCommand(t *testing.T) {
	t.Parallel()
	p := program(filepath.Join(t.TempDir(), "noiratlas.exe"))
	compile := exec.Command("go", "build", "-o", string(p), "github.com/noiratlas/noiratlas/cmd/noiratlas")
	if out, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	t.Run("flags", p.takesTheFlags)
	t.Run("defaults", p.keepsTheDefaults)
	t.Run("meanings", p.heedsTheFlags)
	t.Run("exit codes", p.keepsTheExitCodes)
}

var flagInHelp = regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[a-z-]+)( \S)?`)

func (p program) takesTheFlags(t *testing.T) {
	dir := t.TempDir()
	for name, help := range Files(t, "help") {
		args := []string{strings.TrimSuffix(name, ".txt")}
		for _, flag := range flagInHelp.FindAllStringSubmatch(string(help.Data), -1) {
			if args = append(args, flag[1]); flag[2] != "" {
				args = append(args, "1")
			}
		}
		// Among the flags is --help. If one of them had taken the next as its value, the command would run.
		if out := p.run(t, dir, 0, args...); !strings.Contains(out, "noiratlas "+args[0]) {
			t.Errorf("%q prints no help:\n%s", args, out)
		}
	}
	for _, call := range []string{"-h", "-v", "--version", "help build", "analyse -h", "completion bash"} {
		if p.run(t, dir, 0, strings.Fields(call)...) == "" {
			t.Errorf("%s prints nothing", call)
		}
	}
	if help := p.run(t, dir, 0, "serve", "--help"); !regexp.MustCompile(`--port[^-]*default 1941\b`).MatchString(help) {
		t.Errorf("the default port is no longer 1941:\n%s", help)
	}
}

// wantSummary compares the values under some keys of data/summary.json. An object may gain keys.
func wantSummary(t *testing.T, site, released string, keys ...string) {
	t.Helper()
	var got, want map[string]any
	must(t, json.Unmarshal([]byte(text(t, readFolder(t, filepath.Join(site, "data")), "summary.json")), &got))
	must(t, json.Unmarshal([]byte(released), &want))
	for _, key := range keys {
		object, _ := got[key].(map[string]any)
		old, _ := want[key].(map[string]any)
		maps.DeleteFunc(object, func(name string, _ any) bool { _, known := old[name]; return !known })
		if diff := cmp.Diff(want[key], got[key]); diff != "" {
			t.Errorf("summary.json, %s (-released +got)\n%s", key, diff)
		}
	}
}

func (p program) keepsTheDefaults(t *testing.T) {
	sample, dir := text(t, Files(t, "summaries"), "sample.json"), Unpack(t, "project")
	p.run(t, dir, 0, "analyze", "--config", "none", "--offline", "--cache-dir", "cache")
	wantSummary(t, filepath.Join(dir, "site"), sample, "settings")

	p.run(t, dir, 0, "analyze", "--config", "none", "--offline", "--cache-dir", "cache", "--tags", "inputs/own-tags.csv", "--theta", "paper")
	wantSummary(t, filepath.Join(dir, "site"), `{"settings": {"min_users": 11, "min_films": 11, "min_tags": 5}, "theta": [1.26, 0.43, 0.43, 0.43]}`,
		"settings", "theta")
}

// The flags say what the stored atlas.toml says.
func (p program) heedsTheFlags(t *testing.T) {
	dir := Unpack(t, "project")
	for _, folder := range []string{"content", "templates", "assets"} {
		must(t, os.Rename(filepath.Join(dir, folder), filepath.Join(dir, "my-"+folder)))
	}
	must(t, os.WriteFile(filepath.Join(dir, "my-assets", "own.txt"), []byte("mine"), 0o644))
	must(t, os.WriteFile(filepath.Join(dir, "my-templates", "404.html"), []byte(`{{define "main"}}<h1>My dead end</h1>{{end}}`), 0o644))
	printed := p.run(t, dir, 0, strings.Fields(`build --config none --offline --no-cache --cache-dir cache --out public
		--movielens cache/data-v1/ml-latest --imdb cache/data-v1/title.basics/title.basics.tsv.gz --links inputs/links.csv
		--tags inputs/more-tags.csv --corrections inputs/corrections.csv --facts inputs/facts.csv --people inputs/people.tsv
		--drop inputs/drop.txt --keep inputs/keep.txt --list inputs/known.csv --genre Film-Noir
		--min-users 2 --min-films 3 --min-tags 4 --theta 1.5,0.3,0.33,0.36 --seed 7 --split-year 1965
		--base-url https://example.org/atlas/ --title Flagged --content my-content --templates my-templates --assets my-assets`)...)
	if !strings.HasSuffix(printed, filepath.Join("public", "index.html")+"\n") || strings.Count(printed, "\n") != 1 {
		t.Errorf("build prints %q, want only the home page's path", printed)
	}
	out := filepath.Join(dir, "public")
	wantSummary(t, out, text(t, Files(t, "project/site"), "data/summary.json"), methodKeys...)
	wantTexts(t, readFolder(t, out), map[string]string{
		"essay.html": "Stored essay on Flagged", "404.html": "My dead end", "assets/own.txt": "mine",
		"sitemap.xml": "https://example.org/atlas/essay.html", "evaluation.html": "known.csv", "data/summary.json": "people.tsv",
	})
}

func (p program) keepsTheExitCodes(t *testing.T) {
	dir := Unpack(t, "project")
	for _, c := range []struct {
		call   string
		code   int
		prints string
	}{
		{"build", 0, "index.html"},
		{"check", 0, ""},
		{"check site", 0, ""},
		{"fetch ml-latest", 0, "title.basics.tsv.gz"},
		{"explain tt99000001", 0, "The Distant Quarry"},
		{"explain The Distant Quarry", 0, "The Distant Quarry"},
		{"evaluate", 0, "known.csv"},
		{"analyze", 0, filepath.Join("site", "data")},
		{"init fresh", 0, ""},
		{"explain zzzzqqqq", 1, ""},
		{"build --facts absent.csv", 1, ""},
		{"fetch ml-32m", 1, ""}, // the project is offline
		{"check absent", 1, ""},
		{"explain", 2, ""},
		{"build --no-such-flag", 2, ""},
		{"build --theta 1,2", 2, ""},
		{"no-such-command", 2, ""},
	} {
		if out := p.run(t, dir, c.code, strings.Fields(c.call)...); !strings.Contains(out, c.prints) {
			t.Errorf("%s prints %q, want %q in it", c.call, out, c.prints)
		}
	}
}

func TestSettingsKeys(t *testing.T) {
	dir := writeFolder(t, fstest.MapFS{"atlas.toml": {Data: []byte(`
movielens = "ml-25m"
imdb = "none"
links = "a"
tags = ["b", "c"]
corrections = "d"
facts = "e"
people = "f"
drop = "g"
keep = "h"
list = "i"
genre = "War"
min-users = 2
min-films = 3
min-tags = 4
theta = "paper"
seed = 5
split-year = 1970
out = "j"
base-url = "https://example.org/"
title = "Mine"
content = "k"
templates = "l"
assets = "m"
echarts = "n"
mirror = "https://example.org/data/"
cache-dir = "o"
no-cache = true
offline = true
`)}})
	got, err := generator.ReadConfig(filepath.Join(dir, "atlas.toml"))
	must(t, err)
	in := func(name string) string { return filepath.Join(dir, name) }
	want := generator.Config{
		MovieLens: "ml-25m", IMDb: "none", Links: in("a"), Tags: []string{in("b"), in("c")}, Corrections: in("d"),
		Facts: in("e"), People: in("f"), Drop: in("g"), Keep: in("h"), List: in("i"),
		Genre: "War", MinUsers: 2, MinFilms: 3, MinTags: 4, Theta: "paper", Seed: new(uint64(5)), SplitYear: 1970,
		Out: in("j"), BaseURL: "https://example.org/", Title: "Mine", Content: in("k"), Templates: in("l"), Assets: in("m"), ECharts: in("n"),
		Mirror: "https://example.org/data/", CacheDir: in("o"), NoCache: true, Offline: true,
	}
	if diff := cmp.Diff(want, got, cmpopts.IgnoreUnexported(want)); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}
