package film

import (
	"cmp"
	"html/template"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const shownShadow = 100

// A paperView is the paper's test of a film.
type paperView struct {
	Analysed         bool
	Outcome, Verdict string
	Lit              bool // it is of the genre, by its label or by this test
	Sentence         wording.Sentence
	Disagreement     string

	AboutTests, Confidence string
	Tests                  template.HTML
	Rules                  [len(classify.Rules)]opinion
	Nearest                [classify.Neighbours]neighbourView
	Groups                 template.HTML

	AboutNearestTo string
	NearestTo      template.HTML
}

// A neighbourView is zero if the film has nothing in common with so many core films.
type neighbourView struct {
	Href, Title, Distance string
	Year                  int
	Bonds                 template.HTML
}

func (p *pager) paper(w *page.Writer, film int32) paperView {
	f := &p.Films[film]
	view := paperView{
		Analysed: f.Analysed(), Outcome: p.Outcome(f), Verdict: p.Verdict(f), Lit: f.Labelled || f.Member(),
		Sentence: p.Sentence(f), Disagreement: p.Disagreement(f), Confidence: p.Confidence(f),
		Nearest: p.neighbours(w, f), Groups: page.Join(w, "bar", p.groups(f)...),
	}
	if p.WellSeen(f) {
		p.addTests(w, &view, f)
	}
	if shadow := p.nearestTo[film]; len(shadow) > 0 {
		view.NearestTo = w.Siblings(ranking.First(shadow, shownShadow))
		view.AboutNearestTo = "It is the nearest core " + p.Words.One + " to " + phrase.Count(len(shadow), "film") + " on the paper’s list."
		if len(shadow) > shownShadow {
			view.AboutNearestTo += " These are the first " + phrase.Number(shownShadow) + "."
		}
	}
	return view
}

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

func (p *pager) addTests(w *page.Writer, view *paperView, f *atlas.Film) {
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

// neighbours leaves out core films that share nothing with f: they are nearest only by their id.
func (p *pager) neighbours(w *page.Writer, f *atlas.Film) (views [classify.Neighbours]neighbourView) {
	for j, core := range f.Match.Film {
		bonds := p.Bonds(f, &p.Films[core])
		if len(bonds) == 0 {
			break
		}
		shown := bonds
		if len(bonds) > wording.ShownBonds+1 {
			shown = bonds[:wording.ShownBonds]
		}
		bars, rest := make([]page.Bar, 0, wording.ShownBonds+1), 1.0
		for _, bond := range shown {
			bars = append(bars, page.Bar{Href: p.groupHrefs[bond.Group], Text: p.TagSpelling(f, bond.Tag), Value: phrase.Percent(bond.Share), Width: page.Width(bond.Share, 1)})
			rest -= bond.Share
		}
		if more := len(bonds) - len(shown); more > 0 {
			bars = append(bars, page.Bar{Text: phrase.Count(more, "more group"), Value: phrase.Percent(rest), Width: page.Width(rest, 1)})
		}
		nearest := &p.Films[core]
		views[j] = neighbourView{
			Href: address.Sibling(address.Film(nearest)), Title: nearest.Title, Year: nearest.Year,
			Distance: wording.Measure(f.Match.Distance[j]), Bonds: page.Join(w, "bar", bars...),
		}
	}
	return views
}

// groups lists the film's own tags, a group a row, the heaviest first.
func (p *pager) groups(f *atlas.Film) []page.Bar {
	bars := make([]page.Bar, len(f.Profile.Index))
	var labels []string
	for k, group := range f.Profile.Index {
		labels = labels[:0]
		for _, tag := range p.Groups[group].Tags {
			if f.Users(tag) > 0 {
				labels = append(labels, p.TagSpelling(f, tag))
			}
		}
		percent := page.Width(f.Profile.Weight[k], 1)
		bars[k] = page.Bar{Href: p.groupHrefs[group], Text: strings.Join(labels, ", "), Value: phrase.Fixed(float64(percent)/100, 2), Width: percent}
	}
	slices.SortStableFunc(bars, func(x, y page.Bar) int { return cmp.Compare(y.Width, x.Width) })
	return bars
}
