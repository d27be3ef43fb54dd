// Package discoveries makes the page of the films that no source calls one of the genre.
package discoveries

import (
	"maps"
	"slices"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	// The page opens with this many, and has nothing else if they are all.
	strikingCards = 8
	// A section shows no more than this; a genre such as Drama has thousands.
	discoveryEntries = 60
	discoveryCards   = 3
)

type discoveriesView struct {
	Lead, Caveat, Count string
	HighScore           int
	Found               bool
	Maybes              bool // some maybes are not called one of the genre either
	Striking            []page.Card
	Divided             bool // Striking does not hold them all
	Jumps               []page.Link
	Decades, Countries  []section
}

type section struct {
	ID, Title, About string
	Films            []page.Card
	// The same films, in two parts.
	Cards   []page.Card
	Entries []page.Entry
}

// Jobs writes the page.
func Jobs(k *page.Kit) []page.Job { return page.One(k, address.Discoveries, write) }

func write(k *page.Kit, w *page.Writer) error {
	found := k.Discoveries()
	view := discoveriesView{
		Lead: lead(k, len(found)), Caveat: caveat(k), Count: phrase.Count(len(found), "film"), HighScore: score.YesFrom, Found: len(found) > 0,
		Striking: k.Cards(address.Top, k.Striking(found, strikingCards)), Divided: len(found) > strikingCards,
		Maybes: slices.ContainsFunc(k.Answering(score.Maybe), func(film int32) bool { return !k.Films[film].Evidence.Testimony.Any() }),
	}
	byDecade, byCountry := map[int][]int32{}, map[string][]int32{}
	for _, film := range found {
		f := &k.Films[film]
		byDecade[atlas.Decade(f.Year)] = append(byDecade[atlas.Decade(f.Year)], film)
		for _, country := range f.Countries {
			byCountry[country] = append(byCountry[country], film)
		}
	}
	for _, decade := range slices.Sorted(maps.Keys(byDecade)) {
		name := address.DecadeName(decade)
		if decade == 0 {
			name = "No year"
		}
		view.Decades = append(view.Decades, newSection(k, "decade-"+strconv.Itoa(decade), name, byDecade[decade], discoveryCards))
		view.Jumps = append(view.Jumps, page.Link{Href: "#decade-" + strconv.Itoa(decade), Text: name})
	}
	for _, country := range page.MostFirst(byCountry) {
		view.Countries = append(view.Countries, newSection(k, "country-"+k.Addresses.Countries[country].Slug, country, byCountry[country], 0))
	}
	if len(view.Countries) > 0 {
		view.Jumps = append(view.Jumps, page.Link{Href: "#countries", Text: "By country"})
	}
	return w.Page(page.Head{Title: "Discoveries", Section: address.Noirs, Description: view.Lead}, view)
}

func lead(k *page.Kit, found int) string {
	judge := "the atlas"
	if k.Settings.PaperAnswers {
		judge = "the paper’s test"
	}
	if found == 0 {
		return "There are none here: each film that " + judge + " takes for " + k.Words.Is + " is already called so by one of our sources."
	}
	return phrase.Count(found, "film") + " that " + judge + " takes for " + k.Words.Is + ", though none of our sources says so."
}

func caveat(k *page.Kit) string {
	text := "Our sources are " + k.Words.Labeller + "’s labels and the films’ own " + phrase.Series(append([]string{"genres"}, k.KindsOfEvidence("s")...)) +
		", so a critic may well have got there first. Each film’s page gives the evidence."
	if !k.Settings.PaperAnswers {
		text += " A number is a film’s " + k.Words.Genre + " score, out of 100."
	}
	return text
}

func newSection(k *page.Kit, id, title string, films []int32, cards int) section {
	shown := ranking.First(films, discoveryEntries)
	s := section{ID: id, Title: title, About: phrase.Count(len(films), "film"), Films: k.Cards(address.Top, shown)}
	s.Cards = ranking.First(s.Films, cards)
	if len(shown) < len(films) {
		s.About = "The surest " + strconv.Itoa(len(shown)) + " of " + s.About
	}
	s.Entries = k.Entries(address.Top, shown[len(s.Cards):])
	return s
}
