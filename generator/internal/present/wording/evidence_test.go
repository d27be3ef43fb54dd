package wording_test

import (
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
)

func TestViewersAreQuotedOnlyForWhatTheyWrote(t *testing.T) {
	a := &atlas.Atlas{}
	a.Source.Genre, a.Source.HasUsers = "Film-Noir", true
	for votes, want := range map[int]string{39: "39 viewers tag it “neo-noir”", 45: "45 viewers tag it “neo-noir” or the like"} {
		f := &atlas.Film{Evidence: &evidence.Film{
			Tags: []evidence.Mention{{Spelling: "neo-noir", Votes: 39}}, Testimony: evidence.Testimony{Votes: votes, Spelling: "neo-noir"},
		}}
		if got := wording.New(a).Testifies(f, score.Tag); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
