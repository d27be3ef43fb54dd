package markdown

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/overlay"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// closedPages take no note. Any other built-in page does, so that a new one breaks no project that has its name.
var closedPages = []string{address.NotFound, address.Discoveries, address.Evaluation, address.Lab, address.List, address.Map, address.Paper}

// Each hint searches all groups, so only the first few notes get one.
const maxHints = 20

func isFilmNote(folder, base string) bool {
	_, err := dataset.ParseID(base)
	return folder == "films" || folder == "." && strings.HasPrefix(base, "tt") && err == nil
}

// atTop reports whether the file's name is that of a page at the top of the site.
func (f *file) atTop() bool { return f.folder == "." && !isFilmNote(f.folder, f.base) }

// wasOwnPage reports whether a note would be a page, were its name not that of a built-in one.
func (f *file) wasOwnPage() bool { return f.atTop() && f.page != address.Home }

func pageSlug(base string) string { return address.Slug(norm.NFC.String(base)) }

// usualPage is the page on which a Markdown file is shown, unless another wants it too.
func (l *loader) usualPage(folder, base string) string {
	if id, err := dataset.ParseID(base); err == nil && isFilmNote(folder, base) {
		return address.FilmByID(id)
	}
	if folder == "clusters" {
		if group := l.groupNamed(base); group >= 0 {
			return l.Addresses.Group(group)
		}
	}
	return path.Join(folder, pageSlug(base)+".html")
}

// place finds the page of each file, or warns that it has none.
func (l *loader) place(files []*file) error {
	namesakes := map[string]int{}
	for _, f := range files {
		if f.atTop() {
			namesakes[pageSlug(f.base)]++
		}
	}
	for _, f := range files {
		switch {
		case f.atTop():
			if err := f.placeAtTop(namesakes[pageSlug(f.base)] > 1); err != nil {
				return err
			}
		case isFilmNote(f.folder, f.base):
			f.placeOnFilm()
		case f.folder == "clusters":
			f.placeOnGroup()
		default:
			l.warnf("%s is not shown: pages go at the top of the content folder, and notes in its films or clusters folder", f.source.Name)
		}
		if f.page != "" {
			l.shown[f.page] = append(l.shown[f.page], f)
		}
	}
	return nil
}

func (f *file) placeOnFilm() {
	id, err := dataset.ParseID(f.base)
	if err != nil {
		f.warnf("%s is not shown: name a film's note by its IMDb id, such as tt0022100.md", f.source.Name)
	} else if _, found := f.Find(id); !found {
		f.warnf("%s is not shown: %s is not among this build's films", f.source.Name, id)
	} else {
		f.page, f.isNote = address.FilmByID(id), true
	}
}

func (f *file) placeOnGroup() {
	if group := f.groupNamed(f.base); group >= 0 {
		f.page, f.isNote = f.Addresses.Group(group), true
		return
	}
	hint := ""
	if f.hints++; f.hints <= maxHints {
		if nearest := textfile.Nearest(f.base, f.Addresses.GroupSlugs); nearest != "" {
			hint = "; the nearest is " + nearest + ".md"
		}
	}
	f.warnf("%s is not shown: this build has no group or tag of that name%s", f.source.Name, hint)
}

func isClosed(slug string) bool {
	return slices.Contains(closedPages, slug+".html") || address.Reserved(slug) && slug+".html" != address.Home
}

// placeAtTop keeps to the short slug wherever that is free, since it may be published.
func (f *file) placeAtTop(hasNamesake bool) error {
	slug := pageSlug(f.base)
	if hasNamesake || isClosed(slug) {
		slug = address.DistinctSlug(f.base)
	}
	f.page = slug + ".html"
	replacesOurs := f.page == address.Method || f.page == address.About
	f.isNote = f.page == address.Home || !replacesOurs && f.Taken(f.page)
	if isClosed(slug) || !f.isNote && f.shown[f.page] != nil {
		return fmt.Errorf("%s: the name %s is taken; rename the file", f.source.Name, f.page)
	}
	if !f.isNote && !replacesOurs {
		f.OwnPages = append(f.OwnPages, f.page)
	}
	// A name that is stored decomposed once had a checksum of its own.
	if old := address.Slug(f.base); old != pageSlug(f.base) {
		f.Files[old+".html"] = overlay.File{Made: fmt.Appendf(nil, redirect, f.page)}
	}
	return nil
}

const redirect = `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Moved</title><meta name="robots" content="noindex">
<script>location.replace("%[1]s" + location.hash)</script><meta http-equiv="refresh" content="0; url=%[1]s">
<a href="%[1]s">This page has moved.</a></html>
`
