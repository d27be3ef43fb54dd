package film_test

import (
	"fmt"
	"math"
	"strconv"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestFilmPagesSayWhatTheAtlasComputed(t *testing.T) {
	b, met := sitetest.Sample(), map[string]bool{}
	for i := range b.Films {
		f := &b.Films[i]
		p := b.Open(t, address.Film(f))
		met[b.Verdict(f)] = true
		p.WantTexts("h1", f.Title)
		p.WantTexts(".hero .lead", b.Verdict(f)+" "+b.Sentence(f).String())
		p.WantTexts(".dial b", strconv.Itoa(int(f.Score)))
		p.WantSaid(sitetest.Section("Why it scores")+"header", fmt.Sprintf("No. %d of %d films", f.Rank, len(b.Films)))
		for _, tag := range f.Tags {
			p.WantSaid(sitetest.Section("Its tags")+"ul", b.Tags[tag.Tag].Label)
		}
		if nearest := p.Attributes(".nearest h3 a", "href"); len(nearest) > 0 || f.Match.Related() {
			for j, core := range f.Match.Film[:max(1, len(nearest))] {
				p.WantAttributes(fmt.Sprintf(".nearest > li:nth-child(%d) h3 a", j+1), "href", b.Films[core].ID.String()+".html")
			}
			p.WantSaid(".nearest > li:first-child > p", fmt.Sprintf("%.3f", f.Match.Distance[0]))
		}

		disagree := (f.Labelled || f.Status == classify.Noirish) != (f.Score >= score.YesFrom)
		if p.Says(".hero .aside", "disagree") != disagree {
			t.Errorf("%s is %s and scores %.1f, but its aside is %q", p.Name, f.Status, f.Score, p.Texts(".hero .aside"))
		}
		if disagree {
			met["disagreement"] = true
		}
		switch {
		case f.Judged():
			checkFourTests(p, b.Atlas, f)
		case f.Status == classify.TooFewTags:
			p.WantTexts(".tests li")
		}
	}
	for _, kind := range []string{"Core noir", "Labelled noir", "Noirish", "Not noirish", "Near miss", "Too few tags", "disagreement"} {
		if !met[kind] {
			t.Errorf("the sample has no case of %q", kind)
		}
	}
}

func checkFourTests(p sitetest.Page, a *atlas.Atlas, f *atlas.Film) {
	p.T.Helper()
	for i, value := range f.Match.Measures() {
		row, outcome, margin := fmt.Sprintf(".tests li:nth-child(%d)", i+1), "passes", ""
		if gap := math.Abs(value - a.Theta[i]); gap >= 0.001 && !math.IsInf(gap, 0) {
			margin = fmt.Sprintf("%.3f", gap)
		}
		if value >= a.Theta[i] {
			outcome = "fails"
			if a.NearMiss(f) {
				p.WantSaid(".hero .lead", "only just misses", margin)
			}
		}
		p.WantSaid(row, wording.Measure(value), fmt.Sprintf("limit %.2f", a.Theta[i]), outcome+" by "+margin)
	}
	if failed := len(p.All(".tests .fails")); (failed == 0) != (f.Status == classify.Noirish) {
		p.T.Errorf("%s is %s, and fails %d tests", p.Name, f.Status, failed)
	}
	for i, rule := range classify.Rules {
		if p.Says(fmt.Sprintf(".rules span:nth-child(%d)", i+1), "accepts") != a.RuleAccepts(rule, f) {
			p.T.Errorf("%s misreports rule %d: %q", p.Name, i, p.Texts(".rules"))
		}
	}
}
