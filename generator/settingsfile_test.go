package generator

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func readConfigText(t *testing.T, text string) (Config, error) {
	t.Helper()
	if err := os.MkdirAll("project", 0o755); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join("project", "atlas.toml")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return ReadConfig(path)
}

func TestReadConfig(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	for _, name := range []string{"project/content", "project/assets", "templates"} {
		if err := os.MkdirAll(name, 0o755); err != nil {
			t.Fatal(err)
		}
	}
	text := `format = 1
movielens = "ml-25m"
imdb = "none"
tags = ["a.csv", "../b.csv"]
facts = '` + filepath.Join(dir, "facts.csv") + `'
min_users = 3
theta = [1, 0.4, 0.4, 0.45]
seed = 7
title = "Série noire"
assets = ""
offline = true
`
	want := Config{
		MovieLens: "ml-25m", IMDb: "none", Tags: []string{filepath.Join("project", "a.csv"), "b.csv"}, Facts: filepath.Join(dir, "facts.csv"),
		MinUsers: 3, Theta: "1,0.4,0.4,0.45", Seed: new(uint64(7)), Title: "Série noire", Offline: true,
		Out: filepath.Join("project", "site"), Content: filepath.Join("project", "content"),
	}
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	windows, _ := charmap.Windows1252.NewEncoder().String(text)
	for form, text := range map[string]string{
		"plain": text, "with a mark": "\ufeff" + text, "UTF-16": utf16, "Windows-1252": windows,
		"no-break spaces": strings.ReplaceAll(text, " = ", "\u00a0=\u00a0"),
		"CRLF":            strings.ReplaceAll(text, "\n", "\r\n"), "CR": strings.ReplaceAll(text, "\n", "\r"),
	} {
		got, err := readConfigText(t, text)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", form, err, diff)
		}
	}
}

func TestReadConfigNamesTheFault(t *testing.T) {
	t.Chdir(t.TempDir())
	for text, want := range map[string]string{
		"\nmovielense = 'x'":            "line 2: movielense: there is no such setting; did you mean movielens?",
		"Genre = 'War'":                 "line 1: Genre: there is no such setting; did you mean genre?",
		"min-users = '3'":               "line 1: min-users: give a whole number",
		"min-users = 2.5":               "line 1: min-users: give a whole number",
		"min_films = 0":                 "line 1: min_films: give a whole number, 1 or more",
		"seed = -1":                     "line 1: seed: give a whole number, 0 or more",
		"title = 1984":                  "line 1: title: give text",
		"offline = 'yes'":               "line 1: offline: give true or false",
		"tags = [1]":                    "line 1: tags: give a list of files",
		"# c\ntheta = [1, 2]":           "line 2: theta: ",
		"theta = []":                    "line 1: theta: ",
		"theta = [1, 2, nan, 4]":        "line 1: theta: threshold 3",
		"\n\ngenre = 'Westren'":         `line 3: genre: IMDb has no genre "Westren"; did you mean Western?`,
		"base_url = 'example.org'":      "line 1: base-url: ",
		"min-tags = 1\nmin_tags = 2":    "line 2: min_tags: it is already set on line 1",
		"seed = 1\nseed = 2":            "line 2: ",
		"\n[site]\ntitle = 'x'":         "line 2: site: settings have no sections",
		"site.title = 'x'":              "line 1: site: settings have no sections",
		"[format]":                      "line 1: format: give the number 1",
		"novel = 1\nformat = 2":         "line 2: format: the file is in format 2",
		"format = '1'":                  "line 1: format: give the number 1",
		"\ngenre = War":                 "line 2: cannot read `genre = War`",
		"title = “Noir”":                "straight quotes",
		`imdb = "C:\Users\me\imdb.tsv"`: "'single quotes'",
	} {
		_, err := readConfigText(t, text)
		if _, ok := errors.AsType[*SettingError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestMangledPathsAreRefused(t *testing.T) {
	for _, setting := range pathSettings {
		for _, value := range []string{
			`"D:\temp\noir"`, `"C:\Users\me"`, `"data\films"`, `"D:\x64"`, `"D:\exports"`, `"D:\\noir\"`, `"""a\b"""`,
			`"D:\\a\raw"`, `["a", "D:\new"]`, "[\n'a',\n" + `"D:\data"` + "\n]",
		} {
			_, _, fault := parseConfig([]byte(setting + " = " + value + "\n"))
			if fault == nil || fault.Line == 0 || !strings.Contains(fault.Error(), pathRemedy) {
				t.Errorf("%s = %s: got %v", setting, value, fault)
			}
		}
	}
	for value, want := range map[string]string{
		`'D:\temp\noir'`: `D:\temp\noir`, `"D:\\temp\\noir"`: `D:\temp\noir`, `"s\u00e9rie" # not D:\temp`: "série", `""`: "",
	} {
		if cfg, _, fault := parseConfig([]byte("title = \"a\\tb\"\nout = " + value)); fault != nil || cfg.Out != want {
			t.Errorf("%s: got %q, %v", value, cfg.Out, fault)
		}
	}
}

func TestANameIsNoPathUnlessItIsBesideTheFile(t *testing.T) {
	t.Chdir(t.TempDir())
	const text = "imdb = 'fetch'\nreviews = ['aclimdb', 'mine.csv']"
	mine := filepath.Join("project", "mine.csv")
	if cfg, err := readConfigText(t, text); err != nil || cfg.IMDb != "fetch" || !cmp.Equal(cfg.Reviews, []string{"aclimdb", mine}) {
		t.Errorf("got %+v, %v", cfg, err)
	}
	folder := filepath.Join("project", "aclimdb")
	if err := os.Mkdir(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	if cfg, err := readConfigText(t, text); err != nil || !cmp.Equal(cfg.Reviews, []string{folder, mine}) {
		t.Errorf("got %+v, %v", cfg, err)
	}
}

func FuzzParseConfig(f *testing.F) {
	for _, seed := range []string{"format = 1\nmin_users = 3\ntheta = [1, 2, 3, 4]", "[[a]]\nb.c = {d = 1}", `"" = 1`, `"\u0066ormat" = 2`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		if cfg, _, fault := parseConfig(text); fault == nil && cfg.checkValues() != nil {
			t.Errorf("accepted %+v", cfg)
		}
	})
}
