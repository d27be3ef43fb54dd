package paper_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/paper"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestPaperPageMarksDifferences(t *testing.T) {
	a := *sitetest.Tiny()
	a.Source.Titles, a.Source.Films, a.Source.Narrative = paper.Titles, paper.Films*101/100, paper.Narrative/2
	a.Theta[0] = classify.PaperTheta[0]
	p := sitetest.Render(t, &a, sitetest.Options{}).Open(t, "paper.html")
	for row, want := range map[string]struct{ Kind, Text string }{
		"Titles": {"same", "same"}, "Films": {"close", "+1%"}, "Narrative films": {"differs", "−50%"},
		"Limit: distance ratio": {"same", "same"}, "Limit: nearest": {"differs", "differs"}, "Split year": {"same", "same"},
	} {
		p.WantTexts(fmt.Sprintf("tr:has(th:matches(^%s$)) .mark.%s", row, want.Kind), want.Text)
	}
	p.WantSaid(".lead", "matches 2 to within 2%", "it accepts none")
	p.WantTexts(".examples .mark", slices.Repeat([]string{"not in this build"}, len(paper.Examples))...)

	b := sitetest.Sample()
	p = b.Open(t, "paper.html")
	for i, example := range paper.Examples {
		if film, found := b.Find(example.ID); found {
			f, row := &b.Films[film], fmt.Sprintf(".examples tbody tr:nth-child(%d) ", i+1)
			if p.Says(row+"td:nth-child(2) .mark", "same") != (f.Status == classify.Noirish) ||
				p.Says(row+"td:nth-child(4) .mark", "same") != (b.Films[f.Match.Film[0]].ID == example.Nearest.ID) {
				t.Errorf("%s is marked %q", f.Title, p.Texts(row+".mark"))
			}
		}
	}
}
