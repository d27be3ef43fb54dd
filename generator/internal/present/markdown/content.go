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
)

// Content is the Markdown of a site, rendered.
type Content struct {
	Documents map[string]Document     // by the address of the page that shows each
	OwnPages  []string                // the addresses of the pages that the user added
	Files     map[string]overlay.File // to be copied, by address
}

// A Scope is what content can refer to.
type Scope struct {
	*atlas.Atlas
	Addresses *address.Book
	Figures   map[string]template.HTML // what Markdown can name between double braces
	Taken     func(page string) bool   // whether a built-in page has an address
	Warn      func(...string)
}

type loader struct {
	Scope
	Content
	user   overlay.Folder
	names  map[string]string  // of the user's files, by themselves and by [loosely]
	files  map[string]*file   // the user's Markdown, by name
	shown  map[string][]*file // by page
	ids    map[string]idSet   // by page
	groups map[string]int32   // by each name that a note may have
	hints  int

	draftPages, usedByDrafts, usedByPages map[string]bool
}

var imageTypes = []string{".avif", ".gif", ".jpeg", ".jpg", ".png", ".svg", ".webp"}

// Load sorts each file by its name: a note on a film or a group, a page, or a file to keep beside them.
func Load(user overlay.Folder, scope Scope) (*Content, error) {
	names, err := user.Files()
	if err != nil {
		return nil, err
	}
	slices.Sort(names)
	l := &loader{
		Scope: scope, Content: Content{Documents: map[string]Document{}, Files: map[string]overlay.File{}},
		user: user, names: map[string]string{}, files: map[string]*file{}, shown: map[string][]*file{}, ids: map[string]idSet{},
		draftPages: map[string]bool{}, usedByDrafts: map[string]bool{}, usedByPages: map[string]bool{},
	}
	published, err := l.sort(names)
	if err != nil {
		return nil, err
	}
	if err := l.place(published); err != nil {
		return nil, err
	}
	for page, name := range map[string]string{address.Method: "method.md", address.About: "about.md"} {
		if l.shown[page] == nil {
			f := l.newFile(overlay.Folder{Name: "content", FS: content.FS}, name)
			f.page, f.builtIn, l.shown[page] = page, true, []*file{f}
			if err := f.read(); err != nil {
				return nil, err
			}
		}
	}
	for _, page := range slices.Sorted(maps.Keys(l.shown)) {
		if err := l.render(page); err != nil {
			return nil, err
		}
	}
	maps.DeleteFunc(l.Files, func(name string, _ overlay.File) bool { return l.usedByDrafts[name] && !l.usedByPages[name] })
	return &l.Content, nil
}

// sort has the images copied, sets the drafts aside, and returns the rest of the Markdown.
func (l *loader) sort(names []string) (published []*file, err error) {
	for _, name := range names {
		l.names[loosely(name)] = name
	}
	for _, name := range names {
		l.names[name] = name
	}
	for _, name := range names {
		if slices.Contains(imageTypes, strings.ToLower(path.Ext(name))) {
			l.Files[name] = overlay.File{Folder: l.user, Name: name}
		}
		if base, isMarkdown := markdownName(name); !isMarkdown || strings.EqualFold(base, "readme") {
			continue
		}
		f := l.newFile(l.user, name)
		l.files[name] = f
		// A file in any other folder is read only to learn whether it is a draft.
		if err := f.read(); err != nil && slices.Contains([]string{".", "films", "clusters"}, f.folder) {
			return nil, err
		}
		if !f.draft {
			published = append(published, f)
			continue
		}
		l.draftPages[l.usualPage(f.folder, f.base)] = true
		if err := f.noteDraftsFiles(); err != nil {
			return nil, err
		}
	}
	return published, nil
}

func (l *loader) newFile(holder overlay.Folder, name string) *file {
	f := &file{loader: l, source: holder.Source(name), folder: path.Dir(name)}
	f.base, _ = markdownName(name)
	f.source.Warn = l.Warn
	return f
}

// render makes a page's Document: of its one file, or of all its notes.
func (l *loader) render(page string) error {
	var notes strings.Builder
	for i, f := range l.shown[page] {
		d, err := f.render(i)
		if err != nil || !f.isNote {
			l.Documents[page] = d
			return err
		}
		notes.WriteString(string(d.Body))
	}
	l.Documents[page] = Document{Body: template.HTML(notes.String())}
	return nil
}

func (l *loader) warnf(format string, args ...any) { l.Warn(fmt.Sprintf(format, args...)) }

// markdownName is a file's name without its folder and extension.
func markdownName(name string) (base string, isMarkdown bool) {
	extension := path.Ext(name)
	return strings.TrimSuffix(path.Base(name), extension), slices.Contains([]string{".md", ".markdown"}, strings.ToLower(extension))
}
