package page

import (
	"cmp"
	"net/url"
	"path"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/placard"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// SiteImage is the picture that stands for any page with none of its own.
const SiteImage = "share/site.png"

// mostFilmImages bounds the time and the space that a genre of thousands of films takes.
const mostFilmImages = 1000

// FilmImage is the address of a film's own picture, or "". Only the surest accepted films have one.
func FilmImage(f *atlas.Film) string {
	if !f.Accepted() || f.Rank > mostFilmImages || !placard.CanDraw(f.Title) {
		return ""
	}
	return "share/" + f.ID.String() + ".png"
}

// Image is the address of a style's own picture, or "".
func (s Style) Image() string {
	if !placard.CanDraw(s.Name) {
		return ""
	}
	return "share/style-" + s.Slug + ".png"
}

// shareImage is the URL, from the site's top, of the picture that stands for a page where it is shared.
func (k *Kit) shareImage(page string) string {
	return (&url.URL{Path: cmp.Or(k.ownImage(page), SiteImage)}).EscapedPath()
}

func (k *Kit) ownImage(page string) string {
	name := strings.TrimSuffix(path.Base(page), ".html")
	if page == address.Style(name) {
		for _, s := range k.Styles() {
			if s.Href == page {
				return s.Image()
			}
		}
	} else if id, err := dataset.ParseID(name); err == nil && page == address.FilmByID(id) {
		if film, found := k.Find(id); found {
			return FilmImage(&k.Films[film])
		}
	}
	return ""
}
