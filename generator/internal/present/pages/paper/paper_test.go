package paper_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/paper"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestHubSetsTheTestBesideTheAnswer(t *testing.T) {
	b := sitetest.Sample()
	p := b.Open(t, "paper.html")
	p.WantAttributes(".doors a", "href", "list.html", "lab.html", "method.html", "eras/index.html", "clusters/index.html", "evaluation.html", "#comparison")
	for _, answer := range []score.Answer{score.Yes, score.Maybe, score.No} {
		var want []string
		for _, status := range []classify.Status{classify.Noirish, classify.Rejected, classify.TooFewTags} {
			want = append(want, fmt.Sprint(len(b.Where(b.Answering(answer), func(f *atlas.Film) bool { return f.Status == status }))))
		}
		p.WantTexts(fmt.Sprintf(".crossing tr:has(th:matches(^%s$)) td", b.Stamp(answer)), want...)
	}
	sitetest.Render(t, sitetest.Tiny(), sitetest.Options{}).Open(t, "paper.html").WantTexts(`a[href="evaluation.html"]`)
}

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
	p.WantSaid("#comparison", "matches 2 to within 2%", "it accepts none")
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
