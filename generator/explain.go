package generator

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Explain runs the method and writes one film's verdict and reasons to w, as text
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
	e.verdict()
	e.tests()
	e.neighbours()
	e.score()
	e.rules()
	return e.writeTo(w)
}

type explanation struct {
	report
	a *wording.Voice
	f *atlas.Film
}

func (e *explanation) verdict() {
	e.heading(fmt.Sprintf("%s, %v", e.f.Name(), e.f.ID))
	if len(e.f.OtherTitles) > 0 {
		e.paragraph(0, "Also known as "+strings.Join(e.f.OtherTitles, "; "))
	}
	e.heading("Verdict: " + e.a.Verdict(e.f))
	e.paragraph(2, e.a.Sentence(e.f).String())
	e.paragraph(2, e.a.Confidence(e.f))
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
			shared = append(shared, e.a.Tags[bond.Tag].Label+" "+phrase.Percent(bond.Share))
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

func (e *explanation) score() {
	e.heading(fmt.Sprintf("%s score: %d of 100, in place %s of %s",
		phrase.Capital(e.a.Words.Genre), e.f.WholeScore(), phrase.Number(e.f.Rank), phrase.Number(len(e.a.Films))))
	var raising, lowering []string
	for _, reason := range e.f.Reasons {
		label := reason.Label
		if reason.Kind == score.Genre {
			label = "the genre " + label
		}
		if reason.Effect > 0 {
			raising = append(raising, label)
		} else {
			lowering = append(lowering, label)
		}
	}
	if raising != nil {
		e.paragraph(2, "Raised by: "+strings.Join(raising, ", "))
	}
	if lowering != nil {
		e.paragraph(2, "Lowered by: "+strings.Join(lowering, ", "))
	}
	e.paragraph(2, e.a.Disagreement(e.f))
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
