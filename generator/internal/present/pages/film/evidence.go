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
	for _, reason := range f.Reasons {
		b := page.Bar{Width: page.Width(math.Abs(reason.Effect), fullEffect)}
		b.Text, b.Value = p.ReasonName(f, reason)
		if reason.Kind == score.Tag && reason.Tag >= 0 {
			b.Href = p.groupHrefs[p.Tags[reason.Tag].Group]
		}
		switch {
		case b.Width == 0:
		case reason.Effect > 0:
			ups = append(ups, b)
		default:
			downs = append(downs, b)
		}
	}
	return page.Join(w, "bar", ups...), page.Join(w, "bar", downs...)
}

func (p *pager) evidence(w *page.Writer, f *atlas.Film) evidenceView {
	e := f.Evidence
	view := evidenceView{Known: p.Known(f), Tags: mentioned(e.Tags), Keywords: mentioned(e.Keywords), KeywordsName: phrase.Capital(p.KeywordsName())}
	// A labelled film's answer does not rest on its score, so nothing counts against it.
	if view.Raising, view.Lowering = p.reasons(w, f); f.Labelled {
		view.Lowering = ""
	}
	if e.Reviews > 0 {
		view.Reviews = p.Reviewers(f)
	}
	return view
}

func mentioned(mentions []evidence.Mention) string {
	var text strings.Builder
	for i, m := range ranking.First(mentions, shownMentions) {
		if i > 0 {
			text.WriteString(", ")
		}
		text.WriteString(m.Spelling)
	}
	if more := len(mentions) - shownMentions; more > 0 {
		text.WriteString(" and " + phrase.Number(more) + " more")
	}
	return text.String()
}
