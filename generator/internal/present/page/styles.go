package page

import (
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/styles"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/citymap"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// A Style is one kind of the genre's films, and a region of the map.
// Its Films are canon, yes and maybe, in the order of their rank.
type Style struct {
	styles.Style
	Index int // in Styles
	Slug  string
	Href  string // from the site's top
}

// styleBook is made on first use, as not every job needs it.
type styleBook struct {
	made   sync.Once
	set    *styles.Set
	styles []Style

	mapped sync.Once
	city   *citymap.Map
}

// StyleSet is the styles as the analysis gives them.
func (k *Kit) StyleSet() *styles.Set {
	book := &k.styleBook
	book.made.Do(func() {
		book.set = styles.Find(k.Atlas)
		taken := address.Slugs{}
		for i, s := range book.set.Styles {
			slug := taken.Claim(k.Evidence.Traits[s.Naming[0]].Label)
			book.styles = append(book.styles, Style{s, i, slug, address.Style(slug)})
		}
	})
	return book.set
}

// Styles lists the styles, the largest first. A small atlas may have none.
func (k *Kit) Styles() []Style {
	k.StyleSet()
	return k.styleBook.styles
}

// StyleOf gives a film's style. A film has none unless it is canon, yes or maybe, and has one of a style's marks.
func (k *Kit) StyleOf(film int32) (Style, bool) {
	place, found := k.StyleSet().Of(film)
	if !found {
		return Style{}, false
	}
	return k.styleBook.styles[place.Style], true
}

// FilmMap is the map whose districts are the styles. Unlike them it is slow to make, so a film's page does not ask for it.
func (k *Kit) FilmMap() *citymap.Map {
	book := &k.styleBook
	book.mapped.Do(func() { book.city = citymap.Films(k.Atlas, k.StyleSet(), k.Cache) })
	return book.city
}

// StyleMarks names a style's first few marks.
func (k *Kit) StyleMarks(s Style) (labels []string) {
	const most = 5
	for i, mark := range ranking.First(s.Marks, most) {
		if i == 0 || mark.Here > 1 {
			labels = append(labels, k.Evidence.Traits[mark.Trait].Label)
		}
	}
	return labels
}
