package title

import (
	"encoding/json"
	"errors"
	"os"
	"slices"
	"testing"
)

func TestFind(t *testing.T) {
	var cases struct {
		Films []struct {
			ID int
			Entry
		}
		Queries []struct {
			Title string
			Year  int
			IDs   []int
		}
	}
	data, err := os.ReadFile("testdata/matches.json")
	if err := errors.Join(err, json.Unmarshal(data, &cases)); err != nil || len(cases.Queries) == 0 {
		t.Fatal("no cases:", err)
	}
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
