package render

import (
	"fmt"
	"math"
	"strconv"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
)

func TestFilmPagesSayWhatTheAtlasComputed(t *testing.T) {
	b, met := sample(), map[string]bool{}
	for i := range b.Films {
		f := &b.Films[i]
		p := b.open(t, filmPath(f))
		met[b.Verdict(f)] = true
		p.wantTexts("h1", f.Title)
		p.wantTexts(".hero .lead", b.Verdict(f)+" "+b.Sentence(f))
		p.wantTexts(".dial b", strconv.Itoa(int(f.Score)))
		p.wantSaid(section("Why it scores")+"header", fmt.Sprintf("No. %d of %d films", f.Rank, len(b.Films)))
		for _, tag := range f.Tags {
			p.wantSaid(section("Its tags")+"ul", b.Tags[tag.Tag].Label)
		}
		if nearest := p.attributes(".nearest h3 a", "href"); len(nearest) > 0 || f.Match.Related() {
			for j, core := range f.Match.Film[:max(1, len(nearest))] {
				p.wantAttributes(fmt.Sprintf(".nearest > li:nth-child(%d) h3 a", j+1), "href", b.Films[core].ID.String()+".html")
			}
			p.wantSaid(".nearest > li:first-child > p", fmt.Sprintf("%.3f", f.Match.Distance[0]))
		}

		disagree := (f.Labelled || f.Status == classify.Noirish) != (f.Score >= atlas.HighScore)
		if p.says(".hero .aside", "disagree") != disagree {
			t.Errorf("%s is %s and scores %.1f, but its aside is %q", p.name, f.Status, f.Score, p.texts(".hero .aside"))
		}
		if disagree {
			met["disagreement"] = true
		}
		switch {
		case f.Judged():
			checkFourTests(p, b.Atlas, f)
		case f.Status == classify.TooFewTags:
			p.wantTexts(".tests li")
		}
	}
	for _, kind := range []string{"Core noir", "Labelled noir", "Noirish", "Not noirish", "Near miss", "Too few tags", "disagreement"} {
		if !met[kind] {
			t.Errorf("the sample has no case of %q", kind)
		}
	}
}

func checkFourTests(p parsed, a *atlas.Atlas, f *atlas.Film) {
	p.t.Helper()
	for i, value := range f.Match.Measures() {
		row, outcome, margin := fmt.Sprintf(".tests li:nth-child(%d)", i+1), "passes", ""
		if gap := math.Abs(value - a.Theta[i]); gap >= 0.001 && !math.IsInf(gap, 0) {
			margin = fmt.Sprintf("%.3f", gap)
		}
		if value >= a.Theta[i] {
			outcome = "fails"
			if a.NearMiss(f) {
				p.wantSaid(".hero .lead", "only just misses", margin)
			}
		}
		p.wantSaid(row, atlas.Measure(value), fmt.Sprintf("limit %.2f", a.Theta[i]), outcome+" by "+margin)
	}
	if failed := len(p.all(".tests .fails")); (failed == 0) != (f.Status == classify.Noirish) {
		p.t.Errorf("%s is %s, and fails %d tests", p.name, f.Status, failed)
	}
	for i, rule := range classify.Rules {
		if p.says(fmt.Sprintf(".rules span:nth-child(%d)", i+1), "accepts") != a.RuleAccepts(rule, f) {
			p.t.Errorf("%s misreports rule %d: %q", p.name, i, p.texts(".rules"))
		}
	}
}
