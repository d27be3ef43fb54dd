package film

import (
	"html/template"
	"math"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	shownMentions = 30
	fewMentions   = 6 // so few are all named, whatever they are
	// fullEffect is the effect on the score that fills a bar.
	fullEffect = 0.6
)

// An evidenceView is what the atlas's answer rests on.
type evidenceView struct {
	Known             string
	Raising, Lowering template.HTML
	Tags, Keywords    string
	KeywordsName      string
	Reviews           string
}

// reasons draws each as a bar, with its source in the place of a value.
func (p *pager) reasons(w *page.Writer, f *atlas.Film) (raising, lowering template.HTML) {
	var ups, downs []page.Bar
	for _, reason := range p.Reasons(f) {
		b := page.Bar{Width: page.Width(math.Abs(reason.Effect), fullEffect)}
		b.Text, b.Value = p.ReasonName(f, reason)
		if reason.Kind == score.Tag && reason.Tag >= 0 {
			b.Href = p.groupHrefs[p.Tags[reason.Tag].Group]
		}
		if reason.Effect < 0 {
			downs = append(downs, b)
		} else {
			ups = append(ups, b)
		}
	}
	return page.Join(w, "bar", ups...), page.Join(w, "bar", downs...)
}

func (p *pager) evidence(w *page.Writer, f *atlas.Film) evidenceView {
	e := f.Evidence
	view := evidenceView{Known: p.Known(f), Tags: p.mentioned(e.Tags), Keywords: p.mentioned(e.Keywords), KeywordsName: phrase.Capital(p.KeywordsName())}
	view.Raising, view.Lowering = p.reasons(w, f)
	if e.Reviews > 0 {
		view.Reviews = p.Reviewers(f)
	}
	return view
}

// mentioned names the mentions that tell what a film is like, and counts the rest. If none does, it names those.
func (p *pager) mentioned(mentions []evidence.Mention) string {
	var named []string
	for _, m := range mentions {
		if t := &p.Evidence.Traits[m.Trait]; len(named) < shownMentions && (!t.Unfit || t.NamesGenre || len(mentions) <= fewMentions) {
			named = append(named, m.Spelling)
		}
	}
	if named == nil {
		for _, m := range ranking.First(mentions, fewMentions) {
			named = append(named, m.Spelling)
		}
	}
	if more := len(mentions) - len(named); more > 0 {
		return strings.Join(named, ", ") + ", and " + phrase.Number(more) + " more"
	}
	return strings.Join(named, ", ")
}
