package generator

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Explain runs the method and writes one film's answer, its evidence and the paper's test to w, as text
// for people to read. The film is an IMDb id, or a title with or without its
// year. If it could be several films, the error lists them.
func Explain(ctx context.Context, cfg Config, film string, w io.Writer) error {
	if strings.TrimSpace(film) == "" {
		return &SettingError{Err: errors.New("name a film, by its title or its IMDb id")}
	}
	cfg.List = ""
	found, err := find(ctx, cfg)
	if err != nil {
		return err
	}
	f, err := lookUp(found.atlas, film)
	if err != nil {
		return err
	}
	e := explanation{a: wording.New(found.atlas), f: f}
	e.answer()
	if !e.a.Settings.PaperAnswers {
		e.evidence()
	}
	e.kindred()
	e.verdict()
	if f.Analysed() {
		e.tests()
		e.neighbours()
		e.rules()
	}
	return e.writeTo(w)
}

type explanation struct {
	report
	a *wording.Voice
	f *atlas.Film
}

func (e *explanation) answer() {
	e.heading(fmt.Sprintf("%s, %v", e.f.Name(), e.f.ID))
	if len(e.f.OtherTitles) > 0 {
		e.paragraph(0, "Also known as "+strings.Join(e.f.OtherTitles, "; "))
	}
	e.heading("Answer: " + e.a.Stamp(e.f.Answer))
	e.paragraph(2, e.a.Why(e.f).String())
}

func (e *explanation) evidence() {
	e.heading("The evidence: " + e.a.Known(e.f))
	if e.a.ShowsScore(e.f) {
		e.paragraph(2, fmt.Sprintf("%s score: %d of 100", phrase.Capital(e.a.Words.Genre), e.f.WholeScore()))
	}
	var rows [][]string
	for _, reason := range e.a.Reasons(e.f) {
		name, source := e.a.ReasonName(e.f, reason)
		if source != "" {
			name += " (" + source + ")"
		}
		if reason.Effect > 0 {
			rows = append(rows, []string{"for", name})
		} else {
			rows = append(rows, []string{"against", name})
		}
	}
	e.table(rows)
}

func (e *explanation) kindred() {
	film, _ := e.a.Find(e.f.ID)
	for i, like := range e.a.Kindred(e.a.Accepted).Nearest(film, 3) {
		if i == 0 {
			e.heading("The " + e.a.Words.Many + " most like it")
		}
		e.paragraph(2, e.a.Films[like.Film].Name()+": "+strings.Join(e.a.Spellings(e.f, like.Shared, 3), ", "))
	}
}

func (e *explanation) verdict() {
	e.heading("The paper’s test: " + e.a.Outcome(e.f))
	e.paragraph(2, "Verdict: "+e.a.Verdict(e.f))
	if !e.a.Settings.PaperAnswers {
		e.paragraph(2, e.a.Sentence(e.f).String())
	}
	e.paragraph(2, e.a.Confidence(e.f))
	e.paragraph(2, e.a.Disagreement(e.f))
}

func (e *explanation) tests() {
	if e.f.Judged() {
		e.heading("The four tests")
	} else {
		e.heading("The four tests, which do not decide this film's verdict")
	}
	var rows [][]string
	for i, test := range e.a.Tests(e.f) {
		outcome := "passed"
		if !test.Passed {
			outcome = "FAILED by " + wording.Margin(test)
		}
		rows = append(rows, []string{wording.TestNames[i], wording.Measure(test.Value), "limit " + wording.Measure(test.Limit), outcome})
	}
	e.table(rows)
}

func (e *explanation) neighbours() {
	if !e.f.Match.Related() {
		return
	}
	e.heading("Nearest core " + e.a.Words.Many + ", and what it shares with each")
	for i, film := range e.f.Match.Film {
		other := &e.a.Films[film]
		e.paragraph(2, fmt.Sprintf("%d. %s, at %s", i+1, other.Name(), wording.Measure(e.f.Match.Distance[i])))
		bonds := e.a.Bonds(e.f, other)
		var shared []string
		for _, bond := range ranking.First(bonds, wording.ShownBonds) {
			shared = append(shared, e.a.TagSpelling(e.f, bond.Tag)+" "+phrase.Percent(bond.Share))
		}
		switch {
		case len(bonds) == 0:
			shared = []string{"nothing"}
		case len(bonds) > wording.ShownBonds:
			shared = append(shared, fmt.Sprintf("and %d more", len(bonds)-wording.ShownBonds))
		}
		e.paragraph(5, strings.Join(shared, ", "))
	}
}

func (e *explanation) rules() {
	if e.f.Status == classify.TooFewTags {
		return
	}
	e.heading("The rules that the paper builds on")
	var rows [][]string
	for _, rule := range classify.Rules {
		outcome := "rejects it"
		if e.a.RuleAccepts(rule, e.f) {
			outcome = "accepts it"
		}
		rows = append(rows, []string{wording.RuleNames[rule], wording.Measure(rule.Ratio(&e.f.Match)), outcome})
	}
	e.table(rows)
}
