package mine_test

import (
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestStartersAreHalfCanonAndHalfYes(t *testing.T) {
	b, answers := sitetest.Sample(), map[score.Answer]int{}
	for _, id := range b.Open(t, "mine.html").Attributes(".mine-starters input", "value") {
		film, _ := b.Find(sitetest.Must(dataset.ParseID(id)))
		answers[b.Films[film].Answer]++
	}
	if len(answers) != 2 || answers[score.Canon] != 9 || answers[score.Yes] != 9 {
		t.Errorf("the starters' answers are %v", answers)
	}
}

func TestAUsersPagesShowAsNotes(t *testing.T) {
	content := sitetest.Folder(map[string]string{"mine.md": "# Mine\n\nMy shelf.", "compare.md": "# Compare\n\nMy pairs."})
	b := sitetest.Render(t, sitetest.Tiny(), sitetest.Options{Content: content})
	b.Open(t, "mine.html").WantSaid(".prose", "My shelf.")
	b.Open(t, "compare.html").WantSaid(".prose", "My pairs.")
}
