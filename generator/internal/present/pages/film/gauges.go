package film

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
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
		from, to := wording.GaugeSpans[i].Around(test.Limit)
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
