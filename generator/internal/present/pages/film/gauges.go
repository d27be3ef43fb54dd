package film

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
)

// A gauge draws one test: a dot At some percent of a line, against the limit.
type gauge struct {
	Name, Value, Limit, Margin string
	At, LimitAt                int
	Passed                     bool
}

// An opinion is the answer of one of the earlier rules.
type opinion struct {
	Name    string
	Accepts bool
}

func (p *pager) addTests(w *page.Writer, view *filmView, f *atlas.Film) {
	view.AboutTests = "How far is it from the core " + p.Words.Many + "? To pass, every dot must lie left of its limit."
	if f.Labelled {
		view.AboutTests = "A labelled film need not pass them. This is how it would fare."
	}
	var gauges [len(wording.TestNames)]gauge
	for i, test := range p.Tests(f) {
		// Each line spans the values that films usually have, and its limit in any case.
		from, to := min(0.25, p.Theta[1]-0.05), max(profile.Unrelated, p.Theta[3])+0.01
		if i == 0 {
			from, to = min(0.7, test.Limit-0.2), max(1.7, test.Limit+0.2)
		}
		gauges[i] = gauge{
			Name: wording.TestNames[i], Value: wording.Measure(test.Value), Limit: wording.Limit(test.Limit), Margin: wording.Margin(test), Passed: test.Passed,
			At: page.Width(test.Value-from, to-from), LimitAt: page.Width(test.Limit-from, to-from),
		}
	}
	view.Tests = page.Join(w, "test", gauges[:]...)
	for _, rule := range classify.Rules {
		view.Rules[rule] = opinion{wording.RuleNames[rule], p.RuleAccepts(rule, f)}
	}
}
