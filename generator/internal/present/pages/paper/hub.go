package paper

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// A hubView says what the paper's test is, and how it stands to the atlas's answer.
type hubView struct {
	Groups, Labelled, Core, Noirish string // counts, with their nouns
	Evidence                        string // the kinds that the atlas weighs
	Noise                           bool   // some labelled films are no part of the core
	SplitYear                       int
	Evaluated, PaperAnswers         bool
	Crossing                        []crossRow
	OnlyAtlas, OnlyPaper            []page.Entry // well-known films on which the two differ
}

// A crossRow counts the films with one answer by their outcome in the paper's test.
type crossRow struct{ Answer, Passed, Failed, Untested string }

func newHub(k *page.Kit) hubView {
	core, noirish := len(k.ByStatus[classify.Core]), k.Ranked(k.ByStatus[classify.Noirish])
	view := hubView{
		Groups: phrase.Count(len(k.Groups), "group"), Labelled: phrase.Count(k.Labelled(), "tagged film"), Core: phrase.Number(core),
		Noirish: phrase.Count(len(noirish), "film"), Evidence: phrase.Series(k.KindsOfEvidence("")), Noise: k.Labelled() > core,
		SplitYear: k.Settings.SplitYear, Evaluated: k.List != nil, PaperAnswers: k.Settings.PaperAnswers,
	}
	if view.PaperAnswers {
		return view
	}
	var counts [score.Canon + 1][len(classify.Statuses)]int
	for i := range k.Films {
		counts[k.Films[i].Answer][k.Films[i].Status]++
	}
	for _, answer := range []score.Answer{score.Yes, score.Maybe, score.No, score.Unknown} {
		if n := counts[answer]; n != [len(classify.Statuses)]int{} {
			view.Crossing = append(view.Crossing, crossRow{
				k.Stamp(answer), phrase.Number(n[classify.Noirish]), phrase.Number(n[classify.Rejected]), phrase.Number(n[classify.TooFewTags]),
			})
		}
	}
	const shown, surest = 4, 20
	missed := k.Where(k.Accepted, func(f *atlas.Film) bool { return f.Status == classify.Rejected })
	strays := k.Where(noirish, func(f *atlas.Film) bool { return f.Answer == score.No })
	view.OnlyAtlas = k.Entries(address.Top, k.WellKnown(ranking.First(missed, surest), shown))
	view.OnlyPaper = k.Entries(address.Top, k.WellKnown(strays[max(0, len(strays)-surest):], shown))
	return view
}
