package generator

import (
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// reviewData tells what the user should know of the inputs.
func (j *job) reviewData(data *dataset.Dataset) {
	j.warn(data.Warnings...)
	if n := len(data.Unknown); n > 0 {
		j.say(Warning, "left out %s that IMDb's file lacks. A build lists such ids in data/unknown-ids.csv; fill in a copy and pass it as --corrections",
			phrase.Count(n, "id"))
	}
	if !data.LabelledByIMDb && j.cfg.MovieLens == "" && j.cfg.IMDb != noIMDb && !j.cfg.sample() {
		j.say(Note, "With no --imdb, the tag files' own genres label and filter the films")
	}
}

// reviewEvidence tells how many keywords and reviews found a film.
func (j *job) reviewEvidence(more beyondTags) {
	if set := more.keywords; set != nil {
		j.warn(set.Warnings...)
		j.say(Note, "Read %s for %s", phrase.Count(len(set.Spellings), "distinct keyword"), phrase.Count(set.Films(), "film"))
	}
	if set := more.reviews; set != nil {
		j.warn(set.Warnings...)
		reviews, films := set.Totals()
		j.say(Note, "Read %s of %s", phrase.Count(reviews, "review"), phrase.Count(films, "film"))
	}
}

// reviewAtlas sums up the analysis.
func (j *job) reviewAtlas(a *atlas.Atlas) {
	words := wording.New(a).Words
	like := words.Like
	for _, tag := range a.KeptInVain {
		j.say(Warning, "--keep cannot rescue %q: no such tag passes --min-users and --min-films", tag)
	}
	for i, subgraph := range a.Subgraphs {
		if !subgraph.Proved {
			j.say(Warning, "the partition of subgraph %d (%q, %s) is not proved to be the best: it is past the solver's budget, "+
				"so the best one found stands. A higher --min-users or --min-films gives smaller subgraphs",
				i, a.SubgraphName(i), phrase.Count(len(subgraph.Tags), "tag"))
		}
	}
	if len(a.ByStatus[classify.Noirish]) == 0 {
		j.say(Warning, "no film is %s at these thresholds; try a looser --theta or a lower --min-tags", like)
	}
	listed := func(tag vocabulary.DroppedTag) bool { return !tag.IsName }
	if len(a.Settings.Drop) > 0 && j.cfg.Drop != "" && !slices.ContainsFunc(a.Dropped, listed) {
		j.say(Warning, "%s drops no tag, and the built-in lists are not used beside it. Check that it has one tag a line", j.cfg.Drop)
	}
	var theta []string
	for _, limit := range a.Theta {
		theta = append(theta, strconv.FormatFloat(limit, 'g', -1, 64))
	}
	count := func(status classify.Status) string { return phrase.Number(len(a.ByStatus[status])) }
	j.say(Note, "Found %s %s and %s core among %s, from %s in %s, at thresholds %s",
		count(classify.Noirish), like, count(classify.Core), phrase.Count(len(a.Analysed), "film"),
		phrase.Count(len(a.Tags), "tag"), phrase.Count(len(a.Groups), "group"), strings.Join(theta, ","))
	if !a.Settings.PaperAnswers {
		answering := func(answer score.Answer) string { return phrase.Number(len(a.Answering(answer))) }
		j.say(Note, "From all the evidence on %s, the answer is canon for %s, yes for %s and maybe for %s",
			phrase.Count(len(a.Films), "film"), answering(score.Canon), answering(score.Yes), answering(score.Maybe))
	}
}
