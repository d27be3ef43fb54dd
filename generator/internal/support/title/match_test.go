package title

import (
	"encoding/json"
	"errors"
	"os"
	"slices"
	"testing"
)

// sharedCases are run against the browser's scripts too.
type sharedCases struct {
	Films []struct {
		ID int
		Entry
	}
	Queries []struct {
		Title string
		Year  int
		IDs   []int
	}
	Listings []struct {
		Listed string
		Entry
	}
}

func readCases(tb testing.TB) (cases sharedCases) {
	tb.Helper()
	data, err := os.ReadFile("testdata/matches.json")
	if err := errors.Join(err, json.Unmarshal(data, &cases)); err != nil || len(cases.Queries) == 0 || len(cases.Listings) == 0 {
		tb.Fatal("no cases:", err)
	}
	return cases
}

func TestFind(t *testing.T) {
	cases := readCases(t)
	index := NewIndex(len(cases.Films), func(i int) Entry { return cases.Films[i].Entry })
	for _, q := range cases.Queries {
		var got []int
		for _, film := range index.Find(q.Title, q.Year) {
			got = append(got, cases.Films[film].ID)
		}
		if !slices.Equal(got, q.IDs) {
			t.Errorf("Find(%q, %d) = %v, want %v", q.Title, q.Year, got, q.IDs)
		}
	}
}
