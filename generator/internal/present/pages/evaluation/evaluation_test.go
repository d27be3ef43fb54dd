package evaluation_test

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evaluate"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func cell(e evaluate.Estimate) string { return fmt.Sprintf("%.2f %.2f–%.2f", e.Value, e.Low, e.High) }

// shelved gives the films that a part of the page links to, of which there must be some.
func shelved(b *sitetest.Site, p sitetest.Page, selector string) (films []int32) {
	for _, href := range p.Attributes(selector+" .films a", "href") {
		film, _ := b.Find(sitetest.Must(dataset.ParseID(strings.TrimSuffix(strings.TrimPrefix(href, "films/"), ".html"))))
		films = append(films, film)
	}
	if films == nil {
		p.T.Errorf("%s has no films", selector)
	}
	return films
}

func TestPageLeadsWithAllUnlabelledFilms(t *testing.T) {
	in := sitetest.SampleInput()
	in.EachSource = true
	a := sitetest.Must(atlas.Build(in, sitetest.Sample().Settings))
	b := sitetest.Render(t, a, sitetest.Options{List: sitetest.EveryFifth(a)})
	p, e := b.Open(t, "evaluation.html"), b.List.Evaluation
	all := e.All

	p.WantSaid(".lead", fmt.Sprintf("average precision of %.2f over all %d unlabelled films", all.Score().AveragePrecision.Value, len(a.Films)-len(a.Answering(score.Canon))))
	p.WantTexts("#all .by-source tbody th", "Tags and keywords", "Tags alone")
	p.WantTexts("#all .by-source td:nth-child(2)", cell(all.Score().AveragePrecision), cell(all.BySources[0].AveragePrecision))
	p.WantTexts("#all .by-answer tr:nth-child(1) td", strconv.Itoa(len(a.Answering(score.Yes))), cell(all.Yes.Precision), cell(all.Yes.Recall))
	p.WantTexts("#all .by-answer tr:nth-child(2) td", strconv.Itoa(len(a.Answering(score.Yes, score.Maybe))), cell(all.YesOrMaybe.Precision), cell(all.YesOrMaybe.Recall))
	p.WantTexts("#uncalled .by-source tr:first-child td:nth-child(2)", cell(e.Uncalled.Score().AveragePrecision))
	for heading, want := range map[string]score.Answer{"that the list lacks": score.Yes, "but a no": score.No} {
		for _, film := range shelved(b, p, sitetest.Section(heading)) {
			if f := &a.Films[film]; f.Answer != want || (film%5 == 0) != (want == score.No) {
				t.Errorf("%s is under %q", f.Title, heading)
			}
		}
	}

	// What a reader saves must give back the figure that the page prints.
	var rows [][]any
	if err := json.Unmarshal([]byte(p.Attributes("#all [data-save]", "data-rows")[0]), &rows); err != nil {
		t.Fatal(err)
	}
	area, recall := 0.0, 0.0
	for _, row := range rows {
		if row[0] == "Tags and keywords" {
			area, recall = area+(row[2].(float64)-recall)*row[3].(float64), row[2].(float64)
		}
	}
	if want := all.Score().AveragePrecision.Value; recall != 1 || area < want-0.001 || area > want+0.001 {
		t.Errorf("the saved curve ends at %v and has the area %v, want %v", recall, area, want)
	}
}

func TestPaperKeepsItsPart(t *testing.T) {
	b := sitetest.Sample()
	p, scope := b.Open(t, "evaluation.html"), b.List.Evaluation.Scopes[atlas.AllJudged]
	var precisions []string
	for _, report := range scope.Reports {
		precisions = append(precisions, cell(report.AveragePrecision))
	}
	p.WantTexts(`#paper [aria-label="All judged films"] tbody td:nth-child(2)`, precisions...)
	if got := len(p.All("#paper [data-save] .plot .lit")); got != len(scope.Reports) {
		t.Errorf("%d curves for %d rankings", got, len(scope.Reports))
	}
	for _, film := range shelved(b, p, `details:has(summary:contains("ours alone"))`) {
		if f := &b.Films[film]; film%5 == 0 || f.Status != classify.Noirish || f.Score < score.YesFrom {
			t.Errorf("%s is not ours alone", f.Title)
		}
	}
	if sitetest.Render(t, sitetest.Tiny(), sitetest.Options{}).Files["evaluation.html"] != nil {
		t.Error("there is an evaluation without a list")
	}
}

func TestPaperLeadsWhenItAnswers(t *testing.T) {
	settings := sitetest.MadeUpSettings(0.45)
	settings.PaperAnswers = true
	a := sitetest.Must(atlas.Build(atlas.Input{Data: sitetest.MadeUpData("Film-Noir", nil)}, settings))
	p := sitetest.Render(t, a, sitetest.Options{List: sitetest.EveryFifth(a)}).Open(t, "evaluation.html")
	p.WantSaid(".lead", "the paper’s method reaches")
	p.WantTexts("main h2", "The paper’s test")
}

func TestListOfFilmsThatThePaperDoesNotJudge(t *testing.T) {
	settings := sitetest.MadeUpSettings(0.45)
	settings.MinTags = 3 // the last twenty films have two
	a := sitetest.Must(atlas.Build(atlas.Input{Data: sitetest.MadeUpData("Film-Noir", nil)}, settings))
	list := &atlas.List{Name: "one.txt", Entries: 1, Evaluation: sitetest.Must(a.Evaluate([]dataset.ID{60}))}
	p := sitetest.Render(t, a, sitetest.Options{List: list}).Open(t, "evaluation.html")
	p.WantSaid("#all", "40 films, 1 of them on the list")
	p.WantSaid("#paper", "cannot be measured")
	p.WantTexts("#paper figure")
}
