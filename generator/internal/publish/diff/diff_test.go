package diff

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func want[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestInputsPairByContentThenNameThenRole(t *testing.T) {
	before := []Input{{"tags", "a", "1"}, {"tags", "b", "2"}, {"tags", "c", "3"}, {"imdb", "x", "4"}, {"keep", "k", "5"}}
	after := []Input{{"tags", "c", "6"}, {"tags", "d", "7"}, {"tags", "renamed", "1"}, {"imdb", "x", "4"}, {"drop", "k", "5"}}
	want(t, Inputs(before, after), []InputChange{{New: after[4]}, {Old: before[4]}, {before[2], after[0]}, {before[1], after[1]}})
	want(t, Inputs(before, before), nil)
}

func TestSettings(t *testing.T) {
	got := Settings(map[string]string{"seed": "1", "genre": "War", "old": "x"}, map[string]string{"seed": "2", "genre": "War", "answer": "paper"})
	want(t, got, []SettingChange{{"answer", "", "paper"}, {"old", "x", ""}, {"seed", "1", "2"}})
}

func TestMovesComeMostNoirFirst(t *testing.T) {
	table := func(films ...Film) Table {
		all := Table{}
		for _, film := range films {
			all[film.ID] = film
		}
		return all
	}
	film := func(id, verdict string, score float64) Film { return Film{ID: id, Verdict: verdict, Score: score} }
	before := table(film("1", "no", 1), film("2", "no", 9), film("3", "yes", 5), film("4", "canon", 5), film("5", "maybe", 5))
	after := table(film("1", "yes", 7), film("2", "yes", 6), film("3", "no", 2), film("5", "maybe", 4), film("6", "unknown", 0))
	want(t, Moves(before, after), []Move{
		{"canon", "", []Film{before["4"]}},
		{"no", "yes", []Film{after["1"], after["2"]}},
		{"yes", "no", []Film{after["3"]}},
		{"", "unknown", []Film{after["6"]}},
	})
	want(t, Moves(after, after), nil)
}

const filmsHeader = "imdb_id,title,year,status,score\n"

func exports(t *testing.T, changes map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	files := map[string]string{
		summaryFile: `{"format": 1, "theta": [1.5, 0.4], "settings": {"min_users": 11, "genre": "War", "theta": null, "seed": 18446744073709551615},
			"inputs": [{"role": "tags", "name": "tags.csv", "sha256": "ab"}]}`,
		"films.csv": filmsHeader + "tt1,'-30-,1959,noirish,2.5\ntt2,\"'Til We Meet, Again\",,core,\n",
	}
	maps.Copy(files, changes)
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestRead(t *testing.T) {
	got, err := Read(t.Context(), exports(t, nil))
	if err != nil {
		t.Fatal(err)
	}
	want(t, got, &Build{
		Summary: Summary{
			Inputs:   []Input{{"tags", "tags.csv", "ab"}},
			Settings: map[string]string{"min-users": "11", "genre": "War", "theta": "cv, which chose 1.5,0.4", "seed": "18446744073709551615"},
		},
		Statuses: Table{"tt1": {"tt1", "-30-", "1959", "noirish", 2.5}, "tt2": {"tt2", "'Til We Meet, Again", "", "core", 0}},
	})
}

func TestDamagedExportsAreRefused(t *testing.T) {
	for _, c := range []struct{ file, content, message string }{
		{summaryFile, `{"format": 1, "settings": {`, "is damaged"},
		{summaryFile, `{}`, "not the summary"},
		{summaryFile, `{"format": 2, "inputs": 1}`, "upgrade"},
		{"films.csv", filmsHeader + "tt1,M,1931,core,1\ntt1,M,1931,core,1\n", "line 3: tt1 comes twice"},
		{"films.csv", filmsHeader + "1,M,1931,core,1\n", "no IMDb id"},
		{"films.csv", filmsHeader + "tt1,M,1931,core,1\ntt2,Laura,1944,noi", "build the file again"},
		{"films.csv", filmsHeader + "tt1,M,1931,core,1\ntt2,Lau", "build the file again"},
		{"answers.csv", filmsHeader, "answer"},
	} {
		_, err := Read(t.Context(), exports(t, map[string]string{c.file: c.content}))
		if err == nil || !strings.Contains(err.Error(), c.message) || !strings.Contains(err.Error(), c.file) {
			t.Errorf("%q: got %v", c.content, err)
		}
	}
}
