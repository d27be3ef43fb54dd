package render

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
	"github.com/noiratlas/noiratlas/generator/internal/present/stencil"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	shownBonds   = 5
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
	Sentence               sentence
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
	OnMap              link
}

// A sentence is cut around the title that it cites, if it cites one.
type sentence struct{ Start, Cited, End string }

// A neighbourView is zero if the film has nothing in common with so many core films.
type neighbourView struct {
	Href, Title, Distance string
	Year                  int
	Bonds                 template.HTML
}

// filmPager holds what the pages of all films share.
type filmPager struct {
	*site
	layout     *stencil.Stencil[layoutView[filmView]]
	groupHrefs []string
	candidates []int32           // the noirish films that pages suggest, rising
	searchers  sync.Pool         // over candidates
	nearestTo  map[int32][]int32 // for a core film, the noirish films that have it as their nearest
}

func (s *site) filmPages() []job {
	noirish := s.byScore(s.ByStatus[classify.Noirish])
	p := &filmPager{
		site: s, layout: newStencil[layoutView[filmView]](s.views, s.views.kinds["film"].Execute),
		candidates: slices.Sorted(slices.Values(ranking.First(noirish, mostCandidates))), nearestTo: map[int32][]int32{},
	}
	index := profile.NewIndex(s.Vectors(p.candidates))
	p.searchers.New = func() any { return index.Searcher() }
	for group := range s.Groups {
		p.groupHrefs = append(p.groupHrefs, up+s.paths.cluster(int32(group)))
	}
	for _, film := range noirish {
		core := s.Films[film].Match.Film[0]
		p.nearestTo[core] = append(p.nearestTo[core], film)
	}
	jobs := make([]job, len(s.Films))
	for film := range jobs {
		jobs[film] = func() error { return p.page(int32(film)) }
	}
	return jobs
}

func (p *filmPager) page(film int32) error {
	f, similar := &p.Films[film], p.similar(film)
	view := filmView{
		ID: f.ID.String(), Title: f.Title, OtherTitles: strings.Join(f.OtherTitles, " · "),
		MovieLensID: f.MovieLensID, TMDBID: f.TMDBID, Facts: p.fragments.fact.join(p.facts(f)),
		Verdict: p.Verdict(f), Lit: f.Labelled || f.Member(), Sentence: p.sentence(f), Disagreement: p.Disagreement(f),
		Note: p.content.filmNotes[film], Confidence: p.Confidence(f), Nearest: p.neighbours(f),
		Score: f.WholeScore(), Rank: "No. " + phrase.Number(f.Rank) + " of " + phrase.Count(len(p.Films), "film") + ".",
		Groups: p.fragments.bar.join(p.groups(f)), Similar: p.fragments.sibling.join(similar), OnMap: p.mapLink(f, similar),
	}
	view.Raising, view.Lowering = p.reasons(f)
	if view.Confidence != "" {
		p.addTests(&view, f)
	}
	if shadow := p.nearestTo[film]; len(shadow) > 0 {
		view.NearestTo = p.fragments.sibling.join(ranking.First(shadow, shownShadow))
		view.AboutNearestTo = "It is the nearest " + p.Words.One + " to " + phrase.Count(len(shadow), p.Words.Like+" film") + "."
		if len(shadow) > shownShadow {
			view.AboutNearestTo += " These score highest."
		}
	}
	return emitThrough(p.site, p.layout, page{
		path: filmPath(f), section: filmIndex, title: f.Name(),
		description: view.Verdict + ". " + phrase.Capital(p.Words.Genre) + " score " + strconv.Itoa(view.Score) + " of 100.",
	}, view)
}

func (p *filmPager) sentence(f *atlas.Film) sentence {
	text := p.Sentence(f)
	if f.Judged() {
		title := p.Films[f.Match.Film[0]].Title
		if start, end, found := strings.Cut(text, " "+title+","); found {
			return sentence{start + " ", title, "," + end}
		}
	}
	return sentence{Start: text}
}

func (p *filmPager) facts(f *atlas.Film) []link {
	var facts []link
	for _, year := range yearOf(f) {
		facts = append(facts, link{Href: up + listingPath("year", year), Text: year})
	}
	for _, country := range f.Countries {
		facts = append(facts, shelfLink("country", p.paths.countries, country))
	}
	for _, director := range f.Directors {
		facts = append(facts, shelfLink("director", p.paths.directors, director))
	}
	for i := range facts {
		facts[i].Href = sibling(facts[i].Href)
	}
	if len(f.Genres) > 0 {
		facts = append(facts, link{Text: strings.Join(f.Genres, ", ")})
	}
	return facts
}

// neighbours leaves out core films that share nothing with f: they are nearest only by their id.
func (p *filmPager) neighbours(f *atlas.Film) (views [classify.Neighbours]neighbourView) {
	for j, core := range f.Match.Film {
		bonds := p.Bonds(f, &p.Films[core])
		if len(bonds) == 0 {
			break
		}
		shown := bonds
		if len(bonds) > shownBonds+1 {
			shown = bonds[:shownBonds]
		}
		bars, rest := make([]bar, 0, shownBonds+1), 1.0
		for _, bond := range shown {
			bars = append(bars, bar{p.groupHrefs[bond.Group], p.Tags[bond.Tag].Label, phrase.Percent(bond.Share), width(bond.Share, 1)})
			rest -= bond.Share
		}
		if more := len(bonds) - len(shown); more > 0 {
			bars = append(bars, bar{Text: phrase.Count(more, "more group"), Value: phrase.Percent(rest), Width: width(rest, 1)})
		}
		nearest := &p.Films[core]
		views[j] = neighbourView{
			Href: sibling(filmPath(nearest)), Title: nearest.Title, Year: nearest.Year,
			Distance: atlas.Measure(f.Match.Distance[j]), Bonds: p.fragments.bar.join(bars),
		}
	}
	return views
}

func (p *filmPager) reasons(f *atlas.Film) (raising, lowering template.HTML) {
	var ups, downs []bar
	for _, reason := range f.Reasons {
		size := math.Round(100*math.Abs(reason.Effect)) / 100
		b := bar{Text: reason.Label, Width: width(size, fullEffect)}
		if reason.Kind == score.Genre {
			b.Text += " (genre)"
		} else if reason.Tag >= 0 {
			b.Href = p.groupHrefs[p.Tags[reason.Tag].Group]
		}
		switch {
		case size == 0:
		case reason.Effect > 0:
			b.Value = "+" + fixed(size, 2)
			ups = append(ups, b)
		default:
			b.Value = "−" + fixed(size, 2)
			downs = append(downs, b)
		}
	}
	return p.fragments.bar.join(ups), p.fragments.bar.join(downs)
}

// groups lists the film's own tags, a group a row, the heaviest first.
func (p *filmPager) groups(f *atlas.Film) []bar {
	bars := make([]bar, len(f.Profile.Index))
	var labels []string
	for k, group := range f.Profile.Index {
		labels = labels[:0]
		for _, tag := range p.Groups[group].Tags {
			if f.Users(tag) > 0 {
				labels = append(labels, p.Tags[tag].Label)
			}
		}
		percent := width(f.Profile.Weight[k], 1)
		bars[k] = bar{p.groupHrefs[group], strings.Join(labels, ", "), fixed(float64(percent)/100, 2), percent}
	}
	slices.SortStableFunc(bars, func(x, y bar) int { return cmp.Compare(y.Width, x.Width) })
	return bars
}

func (p *filmPager) similar(film int32) []int32 {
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

// mapLink leads to the film's own spot or, as only core and noirish films have one, to that of the most like it.
func (p *filmPager) mapLink(f *atlas.Film, similar []int32) link {
	switch {
	case f.Member():
		return link{Href: up + "map.html#film=" + f.ID.String(), Text: "Find it on the map"}
	case len(similar) > 0:
		return link{Href: up + "map.html#film=" + p.Films[similar[0]].ID.String(), Text: "Its nearest on the map"}
	}
	return link{Href: up + "map.html", Text: "Wander the map"}
}
