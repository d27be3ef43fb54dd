// Package film makes the page of each film.
package film

import (
	"html/template"
	"strings"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

const shownKindred, shownShared = 6, 3

// A filmView goes through a stencil, so its lists are rendered beforehand.
type filmView struct {
	ID, Title, OtherTitles string
	MovieLensID, TMDBID    int
	Facts, Note            template.HTML

	Answer, Stamp string
	Why           wording.Sentence
	Accepted      bool
	PaperAnswers  bool
	Score         int
	ShowsScore    bool
	Rank          string
	Style         page.Link
	Classic       page.Link // the film of the canon that is most like it

	evidenceView
	Similar template.HTML
	OnMap   page.Link
	paperView
}

// A pager holds what the pages of all films share.
type pager struct {
	*page.Kit
	groupHrefs        []string
	accepted, classic *atlas.Kindred
	nearestTo         map[int32][]int32 // for a core film, the noirish films that have it as their nearest
}

// Jobs writes a page for each film.
func Jobs(k *page.Kit) []page.Job {
	shared := sync.OnceValue(func() *pager { return newPager(k) })
	jobs := make([]page.Job, len(k.Films))
	for film := range jobs {
		jobs[film] = page.Job{Path: address.Film(&k.Films[film]), Run: func(w *page.Writer) error { return shared().write(w, int32(film)) }}
	}
	return jobs
}

func newPager(k *page.Kit) *pager {
	p := &pager{Kit: k, accepted: k.Kindred(k.Accepted), classic: k.Kindred(k.Answering(score.Canon)), nearestTo: map[int32][]int32{}}
	for group := range int32(len(k.Groups)) {
		p.groupHrefs = append(p.groupHrefs, address.Up+k.Addresses.Group(group))
	}
	for _, film := range k.Ranked(k.ByStatus[classify.Noirish]) {
		core := k.Films[film].Match.Film[0]
		p.nearestTo[core] = append(p.nearestTo[core], film)
	}
	return p
}

func (p *pager) write(w *page.Writer, film int32) error {
	f, kindred := &p.Films[film], p.accepted.Nearest(film, shownKindred)
	view := filmView{
		ID: f.ID.String(), Title: f.Title, OtherTitles: strings.Join(f.OtherTitles, " · "),
		MovieLensID: f.MovieLensID, TMDBID: f.TMDBID, Facts: page.Join(w, "fact", p.facts(f)...), Note: w.Document().Body,
		Answer: f.Answer.String(), Stamp: p.Stamp(f.Answer), Why: p.Why(f), Accepted: f.Accepted(), PaperAnswers: p.Settings.PaperAnswers,
		Score: f.WholeScore(), ShowsScore: p.ShowsScore(f), Rank: "No. " + phrase.Number(f.Rank) + " of " + phrase.Count(len(p.Films), "film") + ".",
		evidenceView: p.evidence(w, f), Similar: p.similar(w, f, kindred), OnMap: p.mapLink(f, kindred), paperView: p.paper(w, film),
	}
	if f.Plausible() && !f.Labelled {
		for _, like := range p.classic.Nearest(film, 1) {
			view.Classic = page.Link{Href: address.Sibling(address.Film(&p.Films[like.Film])), Text: p.Films[like.Film].Title}
		}
	}
	if f.Plausible() {
		if style, found := p.StyleOf(film); found {
			view.Style = page.Link{Href: address.Up + style.Href, Text: style.Name}
		}
	}
	section := address.FilmIndex
	if f.Accepted() {
		section = address.Noirs
	}
	return page.Stencilled(w, page.Head{
		Section: section, Title: f.Name(), Assets: "film.css tick.css seen.js tick.js", Schema: newMovie(f),
		Description: "Is " + f.Title + " " + p.Words.Is + "? " + view.Stamp + ".",
	}, view)
}

func (p *pager) facts(f *atlas.Film) []page.Link {
	var facts []page.Link
	for _, year := range page.YearOf(f) {
		facts = append(facts, page.Link{Href: address.Up + address.Listing("year", year), Text: year})
	}
	for _, country := range f.Countries {
		facts = append(facts, p.CountryLink(country))
	}
	for _, director := range f.Directors {
		facts = append(facts, p.DirectorLink(director))
	}
	for i := range facts {
		facts[i].Href = address.Sibling(facts[i].Href)
	}
	if len(f.Genres) > 0 {
		facts = append(facts, page.Link{Text: strings.Join(f.Genres, ", ")})
	}
	return facts
}

// A kindredView is a film that is like this one, and what the two share.
type kindredView struct {
	Href, Title string
	Year        int
	Shared      string
}

func (p *pager) similar(w *page.Writer, f *atlas.Film, kindred []atlas.Likeness) template.HTML {
	views := make([]kindredView, len(kindred))
	for i, like := range kindred {
		other := &p.Films[like.Film]
		views[i] = kindredView{address.Sibling(address.Film(other)), other.Title, other.Year, strings.Join(p.Spellings(f, like.Shared, shownShared), ", ")}
	}
	return page.Join(w, "kindred", views...)
}

// mapLink leads to the film's own place or, if it has none, to that of the most like it.
func (p *pager) mapLink(f *atlas.Film, kindred []atlas.Likeness) page.Link {
	const onMap = address.Up + address.Map
	switch {
	case f.Plausible():
		return page.Link{Href: onMap + "#film=" + f.ID.String(), Text: "Find it on the map"}
	case len(kindred) > 0:
		return page.Link{Href: onMap + "#film=" + p.Films[kindred[0].Film].ID.String(), Text: "Its nearest on the map"}
	}
	return page.Link{Href: onMap, Text: "Wander the map"}
}
