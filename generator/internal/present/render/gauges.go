package render

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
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

func (p *filmPager) addTests(view *filmView, f *atlas.Film) {
	view.AboutTests = "How far is it from the core " + p.Words.Many + "? To pass, every dot must lie left of its limit."
	if f.Labelled {
		view.AboutTests = "A labelled film need not pass them. This is how it would fare."
	}
	var gauges [len(atlas.TestNames)]gauge
	for i, test := range p.Tests(f) {
		// Each line spans the values that films usually have, and its limit in any case.
		from, to := min(0.25, p.Theta[1]-0.05), max(profile.Unrelated, p.Theta[3])+0.01
		if i == 0 {
			from, to = min(0.7, test.Limit-0.2), max(1.7, test.Limit+0.2)
		}
		gauges[i] = gauge{
			Name: test.Name, Value: atlas.Measure(test.Value), Limit: limit(test.Limit), Margin: test.Margin(), Passed: test.Passed,
			At: width(test.Value-from, to-from), LimitAt: width(test.Limit-from, to-from),
		}
	}
	view.Tests = p.fragments.test.join(gauges[:])
	for _, rule := range classify.Rules {
		view.Rules[rule] = opinion{atlas.RuleNames[rule], p.RuleAccepts(rule, f)}
	}
}
