// Package film makes the page of each film.
package film

import (
	"cmp"
	"html/template"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/profile"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	shownSimilar = 6
	shownShadow  = 100
	// Similar films are sought among this many noirish films, those with the highest
	// scores. That is all of them at the paper's size, and keeps larger builds linear.
	mostCandidates = 2000
	// fullEffect is the effect on the score that fills a bar.
	fullEffect = 1
)

// A filmView goes through a stencil, so its lists are rendered beforehand.
type filmView struct {
	ID, Title, OtherTitles string
	MovieLensID, TMDBID    int
	Facts                  template.HTML
	Verdict                string
	Lit                    bool // it is of the genre, by label or by verdict
	Sentence               wording.Sentence
	Disagreement           string
	Note                   template.HTML

	AboutTests, Confidence string
	Tests                  template.HTML
	Rules                  [len(classify.Rules)]opinion
	Nearest                [classify.Neighbours]neighbourView

	Score             int
	Rank              string
	Raising, Lowering template.HTML
	Groups            template.HTML

	AboutNearestTo     string
	NearestTo, Similar template.HTML
	OnMap              page.Link
}

// A neighbourView is zero if the film has nothing in common with so many core films.
type neighbourView struct {
	Href, Title, Distance string
	Year                  int
	Bonds                 template.HTML
}

// pager holds what the pages of all films share.
type pager struct {
	*page.Kit
	groupHrefs []string
	candidates []int32           // the noirish films that pages suggest, rising
	searchers  sync.Pool         // over candidates
	nearestTo  map[int32][]int32 // for a core film, the noirish films that have it as their nearest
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
	noirish := k.Ranked(k.ByStatus[classify.Noirish])
	p := &pager{
		Kit:        k,
		candidates: slices.Sorted(slices.Values(ranking.First(noirish, mostCandidates))), nearestTo: map[int32][]int32{},
	}
	index := profile.NewIndex(k.Vectors(p.candidates))
	p.searchers.New = func() any { return index.Searcher() }
	for group := range k.Groups {
		p.groupHrefs = append(p.groupHrefs, address.Up+k.Addresses.Group(int32(group)))
	}
	for _, film := range noirish {
		core := k.Films[film].Match.Film[0]
		p.nearestTo[core] = append(p.nearestTo[core], film)
	}
	return p
}

func (p *pager) write(w *page.Writer, film int32) error {
	f, similar := &p.Films[film], p.similar(film)
	view := filmView{
		ID: f.ID.String(), Title: f.Title, OtherTitles: strings.Join(f.OtherTitles, " · "),
		MovieLensID: f.MovieLensID, TMDBID: f.TMDBID, Facts: page.Join(w, "fact", p.facts(f)...),
		Verdict: p.Verdict(f), Lit: f.Labelled || f.Member(), Sentence: p.Sentence(f), Disagreement: p.Disagreement(f),
		Note: w.Document().Body, Confidence: p.Confidence(f), Nearest: p.neighbours(w, f),
		Score: f.WholeScore(), Rank: "No. " + phrase.Number(f.Rank) + " of " + phrase.Count(len(p.Films), "film") + ".",
		Groups: page.Join(w, "bar", p.groups(f)...), Similar: w.Suggestions(similar), OnMap: p.mapLink(f, similar),
	}
	view.Raising, view.Lowering = p.reasons(w, f)
	if view.Confidence != "" {
		p.addTests(w, &view, f)
	}
	if shadow := p.nearestTo[film]; len(shadow) > 0 {
		view.NearestTo = w.Suggestions(ranking.First(shadow, shownShadow))
		view.AboutNearestTo = "It is the nearest " + p.Words.One + " to " + phrase.Count(len(shadow), p.Words.Like+" film") + "."
		if len(shadow) > shownShadow {
			view.AboutNearestTo += " These score highest."
		}
	}
	return page.Stencilled(w, page.Head{
		Section: address.FilmIndex, Title: f.Name(),
		Description: view.Verdict + ". " + phrase.Capital(p.Words.Genre) + " score " + strconv.Itoa(view.Score) + " of 100.",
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
			bars = append(bars, page.Bar{Href: p.groupHrefs[bond.Group], Text: p.Tags[bond.Tag].Label, Value: phrase.Percent(bond.Share), Width: page.Width(bond.Share, 1)})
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

func (p *pager) reasons(w *page.Writer, f *atlas.Film) (raising, lowering template.HTML) {
	var ups, downs []page.Bar
	for _, reason := range f.Reasons {
		size := math.Round(100*math.Abs(reason.Effect)) / 100
		b := page.Bar{Text: reason.Label, Width: page.Width(size, fullEffect)}
		if reason.Kind == score.Genre {
			b.Text += " (genre)"
		} else if reason.Tag >= 0 {
			b.Href = p.groupHrefs[p.Tags[reason.Tag].Group]
		}
		switch {
		case size == 0:
		case reason.Effect > 0:
			b.Value = "+" + phrase.Fixed(size, 2)
			ups = append(ups, b)
		default:
			b.Value = "−" + phrase.Fixed(size, 2)
			downs = append(downs, b)
		}
	}
	return page.Join(w, "bar", ups...), page.Join(w, "bar", downs...)
}

// groups lists the film's own tags, a group a row, the heaviest first.
func (p *pager) groups(f *atlas.Film) []page.Bar {
	bars := make([]page.Bar, len(f.Profile.Index))
	var labels []string
	for k, group := range f.Profile.Index {
		labels = labels[:0]
		for _, tag := range p.Groups[group].Tags {
			if f.Users(tag) > 0 {
				labels = append(labels, p.Tags[tag].Label)
			}
		}
		percent := page.Width(f.Profile.Weight[k], 1)
		bars[k] = page.Bar{Href: p.groupHrefs[group], Text: strings.Join(labels, ", "), Value: phrase.Fixed(float64(percent)/100, 2), Width: percent}
	}
	slices.SortStableFunc(bars, func(x, y page.Bar) int { return cmp.Compare(y.Width, x.Width) })
	return bars
}

func (p *pager) similar(film int32) []int32 {
	self, found := slices.BinarySearch(p.candidates, film)
	if !found {
		self = -1
	}
	searcher := p.searchers.Get().(*profile.Searcher)
	defer p.searchers.Put(searcher)
	var similar []int32
	for _, n := range searcher.Nearest(p.Films[film].Profile.Vector, shownSimilar, int32(self)) {
		if n.Distance < profile.Unrelated {
			similar = append(similar, p.candidates[n.Member])
		}
	}
	return similar
}

// mapLink leads to the film's own place or, as only core and noirish films have one, to that of the most like it.
func (p *pager) mapLink(f *atlas.Film, similar []int32) page.Link {
	switch {
	case f.Member():
		return page.Link{Href: address.Up + "map.html#film=" + f.ID.String(), Text: "Find it on the map"}
	case len(similar) > 0:
		return page.Link{Href: address.Up + "map.html#film=" + p.Films[similar[0]].ID.String(), Text: "Its nearest on the map"}
	}
	return page.Link{Href: address.Up + "map.html", Text: "Wander the map"}
}
