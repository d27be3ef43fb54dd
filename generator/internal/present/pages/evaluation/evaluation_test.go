package evaluation_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestEvaluationPage(t *testing.T) {
	b := sitetest.Sample()
	p, scope := b.Open(t, "evaluation.html"), sitetest.EveryFifth(b.Atlas).Evaluation.Scopes[0]
	var precisions []string
	for _, report := range scope.Reports {
		e := report.AveragePrecision
		precisions = append(precisions, fmt.Sprintf("%.2f %.2f–%.2f", e.Value, e.Low, e.High))
	}
	p.WantTexts("section:nth-of-type(2) tbody td:nth-child(2)", precisions...)
	if got := len(p.All(".plot .lit")); got != len(scope.Reports) {
		t.Errorf("%d curves for %d rankings", got, len(scope.Reports))
	}
	for _, href := range p.Attributes(sitetest.Section("ours alone")+"a", "href") {
		film, _ := b.Find(sitetest.Must(dataset.ParseID(strings.TrimSuffix(strings.TrimPrefix(href, "films/"), ".html"))))
		if f := &b.Films[film]; film%5 == 0 || f.Status != classify.Noirish || f.Score < score.YesFrom {
			t.Errorf("%s is not ours alone", f.Title)
		}
	}
	if sitetest.Render(t, sitetest.Tiny(), sitetest.Options{}).Files["evaluation.html"] != nil {
		t.Error("there is an evaluation without a list")
	}
}
