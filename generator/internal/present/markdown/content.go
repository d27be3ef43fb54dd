// Package markdown renders a site's content: its pages, and its notes on films and groups.
package markdown

import (
	"fmt"
	"html/template"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/content"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/overlay"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// Content is the Markdown of a site, rendered.
type Content struct {
	Documents map[string]Document     // by the address of the page that shows each
	OwnPages  []string                // the addresses of the pages that the user added
	Files     map[string]overlay.File // to be copied, by address
}

// A Site is what content can refer to.
type Site struct {
	*atlas.Atlas
	Addresses *address.Book
	Figures   map[string]template.HTML // what Markdown can name between double braces
	Taken     func(page string) bool   // whether a built-in page has an address
	Warn      func(...string)
}

type loader struct {
	Site
	Content
}

var imageTypes = []string{".avif", ".gif", ".jpeg", ".jpg", ".png", ".svg", ".webp"}

// Load sorts each file by its name: a note on a film or a group, a page, or a picture to keep beside them.
func Load(user overlay.Folder, site Site) (*Content, error) {
	holders, err := overlay.Holders(overlay.Folder{Name: "content", FS: content.FS}, user)
	if err != nil {
		return nil, err
	}
	l := &loader{site, Content{Documents: map[string]Document{}, Files: map[string]overlay.File{}}}
	for _, name := range slices.Sorted(maps.Keys(holders)) {
		if slices.Contains(imageTypes, strings.ToLower(path.Ext(name))) {
			l.Files[name] = overlay.File{Folder: holders[name], Name: name}
		}
		base, isMarkdown := markdownName(name)
		if !isMarkdown || strings.EqualFold(base, "readme") {
			continue
		}
		f := file{loader: l, source: holders[name].Source(name), folder: path.Dir(name)}
		f.source.Warn = l.Warn
		switch {
		case isFilmNote(f.folder, base):
			err = l.addFilmNote(f, base)
		case f.folder == "clusters":
			err = l.addGroupNote(f, base)
		case f.folder == ".":
			err = l.addPage(f, base)
		default:
			l.warnf("%s is not shown: pages go at the top of the content folder, and notes in its films or clusters folder", f.source.Name)
		}
		if err != nil {
			return nil, err
		}
	}
	return &l.Content, nil
}

func (l *loader) warnf(format string, args ...any) { l.Warn(fmt.Sprintf(format, args...)) }

// markdownName is a file's name without its folder and extension.
func markdownName(name string) (base string, isMarkdown bool) {
	extension := path.Ext(name)
	return strings.TrimSuffix(path.Base(name), extension), slices.Contains([]string{".md", ".markdown"}, strings.ToLower(extension))
}

func isFilmNote(folder, base string) bool {
	_, err := dataset.ParseID(base)
	return folder == "films" || folder == "." && strings.HasPrefix(base, "tt") && err == nil
}

// pageOf is the page on which a Markdown file of the content folder is shown.
func (l *loader) pageOf(folder, base string) string {
	if id, err := dataset.ParseID(base); err == nil && isFilmNote(folder, base) {
		return address.FilmByID(id)
	}
	if folder == "clusters" {
		if group := l.groupNamed(base); group >= 0 {
			return l.Addresses.Group(group)
		}
	}
	return path.Join(folder, address.Slug(base)+".html")
}

func (l *loader) addFilmNote(f file, name string) error {
	id, err := dataset.ParseID(name)
	if err != nil {
		l.warnf("%s is not shown: name a film's note by its IMDb id, such as tt0022100.md", f.source.Name)
		return nil //nolint:nilerr // A stray note should not stop a build.
	}
	if _, found := l.Find(id); !found {
		l.warnf("%s is not shown: %s is not among this build's films", f.source.Name, id)
		return nil
	}
	return l.addNote(f, address.FilmByID(id))
}

// groupNamed also takes the name of any of a group's tags, since a group's slug can change with the data.
// It returns -1 for an unknown name.
func (l *loader) groupNamed(name string) int32 {
	group := int32(slices.Index(l.Addresses.GroupSlugs, address.Slug(name)))
	for i := 0; group < 0 && i < len(l.Tags); i++ {
		if address.Slug(l.Tags[i].Label) == address.Slug(name) {
			group = l.Tags[i].Group
		}
	}
	return group
}

func (l *loader) addGroupNote(f file, name string) error {
	group := l.groupNamed(name)
	if group < 0 {
		hint := ""
		if nearest := textfile.Nearest(name, l.Addresses.GroupSlugs); nearest != "" {
			hint = "; the nearest is " + nearest + ".md"
		}
		l.warnf("%s is not shown: this build has no group or tag of that name%s", f.source.Name, hint)
		return nil
	}
	return l.addNote(f, l.Addresses.Group(group))
}

func (l *loader) addNote(f file, page string) error {
	note, err := f.note(address.Root(page))
	l.Documents[page] = Document{Body: l.Documents[page].Body + note}
	return err
}

func (l *loader) addPage(f file, name string) (err error) {
	slug := address.Slug(name)
	switch page := slug + ".html"; {
	case page == address.Home:
		return l.addNote(f, page)
	case page == address.Method, page == address.About:
		l.Documents[page], err = f.page(name)
	case l.Taken(page) || address.Reserved(slug) || slices.Contains(l.OwnPages, page):
		err = fmt.Errorf("%s: the name %s is taken; rename the file", f.source.Name, page)
	default:
		l.Documents[page], err = f.page(name)
		l.OwnPages = append(l.OwnPages, page)
	}
	return err
}
