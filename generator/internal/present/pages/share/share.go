// Package share draws the pictures that stand for pages where they are shared.
package share

import (
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/placard"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// Jobs draws the pictures of the site, its styles and its films. They write nothing
// for a site with no address, as a page can name its picture only by a full URL.
func Jobs(k *page.Kit) (jobs []page.Job) {
	add := func(path string, words func() placard.Placard) {
		if path != "" {
			jobs = append(jobs, page.Job{Path: path, Run: func(w *page.Writer) error { return draw(k, w, path, words) }})
		}
	}
	add(page.SiteImage, func() placard.Placard { return ofSite(k) })
	for _, style := range k.Styles() {
		add(style.Image(), func() placard.Placard { return ofStyle(k, style) })
	}
	for _, film := range k.Accepted {
		f := &k.Films[film]
		add(page.FilmImage(f), func() placard.Placard { return ofFilm(k, f) })
	}
	return jobs
}

func draw(k *page.Kit, w *page.Writer, path string, words func() placard.Placard) error {
	if w.Build().BaseURL == "" {
		return nil
	}
	p := words()
	p.Site = drawable(w.SiteName(), "Atlas")
	if k.Sample {
		p.Site += " · model-labelled sample"
	}
	p.Stamp = drawable(p.Stamp, "")
	data, err := p.PNG()
	if err != nil {
		return err
	}
	return w.File(path, data)
}

// drawable is for words that hold the site's title or its genre, which a user may write in any script.
func drawable(text, otherwise string) string {
	if placard.CanDraw(text) {
		return text
	}
	return otherwise
}

func ofSite(k *page.Kit) placard.Placard {
	p := placard.Placard{
		Title: drawable("Is it "+k.Words.Is+"?", "An atlas of films"),
		Facts: []string{"The answer for " + phrase.Count(len(k.Films), "film") + ", and the reasons why"},
	}
	for _, style := range ranking.First(k.Styles(), 6) {
		p.Traits = append(p.Traits, k.Evidence.Traits[style.Naming[0]].Label)
	}
	return p
}

func ofStyle(k *page.Kit, style page.Style) placard.Placard {
	p := placard.Placard{Stamp: "A style of " + k.Words.One, Title: style.Name, Facts: []string{phrase.Count(len(style.Films), "film")}}
	for _, film := range k.WellKnown(k.Where(style.Films, (*atlas.Film).Accepted), 4) {
		p.Traits = append(p.Traits, k.Films[film].Title)
	}
	return p
}

func ofFilm(k *page.Kit, f *atlas.Film) placard.Placard {
	return placard.Placard{
		Stamp: k.Stamp(f.Answer), Title: f.Title,
		Facts: slices.Concat(page.YearOf(f), ranking.First(f.Directors, 2)), Traits: k.Telling(f, 4),
	}
}
