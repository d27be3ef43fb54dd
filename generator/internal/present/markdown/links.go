package markdown

import (
	"cmp"
	"fmt"
	"html"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/util"
	"golang.org/x/text/unicode/norm"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/export"
	"github.com/noiratlas/noiratlas/generator/internal/present/overlay"
)

// A link is a link or an image.
type link struct {
	ast.Node
	destination *[]byte
	title       []byte
}

// url reads the destination as a browser will. It is nil unless that is relative.
func (k link) url() *url.URL { return relativeURL(string(util.URLEscape(*k.destination, true))) }

var percent = regexp.MustCompile(`%(?:[[:xdigit:]]{2})?`)

func relativeURL(written string) *url.URL {
	to, err := url.Parse(percent.ReplaceAllStringFunc(written, func(escape string) string {
		if escape == "%" {
			return "%25"
		}
		return escape
	}))
	if err != nil || to.Scheme != "" || to.Host != "" || path.IsAbs(to.Path) {
		return nil
	}
	return to
}

// unwrap leaves a link's text in its place.
func (k link) unwrap() {
	parent := k.Parent()
	for k.HasChildren() {
		parent.InsertBefore(parent, k.Node, k.FirstChild())
	}
	parent.RemoveChild(parent, k.Node)
}

func (f *file) weighLinks(links []link) error {
	for _, k := range links {
		if err := f.expand(k.Pos(), len(*k.destination)+len(k.title)); err != nil {
			return err
		}
	}
	return nil
}

// loosely is a file's name as the least exacting disk compares it.
func loosely(name string) string { return norm.NFC.String(strings.ToLower(name)) }

// find gives the name of the content file at a path from the file or from its page, or "".
func (f *file) find(relative string) string {
	for _, folder := range []string{path.Dir(cmp.Or(f.page, f.folder+"/")), f.folder} {
		name := path.Join(folder, relative)
		if _, isMarkdown := markdownName(name); isMarkdown && folder != f.folder {
			continue
		}
		if found := cmp.Or(f.names[name], f.names[loosely(name)]); found != "" {
			return found
		}
	}
	return ""
}

// follow points links at what they mean in the site, and has the files copied that they name.
func (f *file) follow(links []link, movedIDs map[string]string) error {
	for _, k := range links {
		to := k.url()
		if to == nil || f.builtIn {
			continue
		}
		var (
			target string
			err    error
		)
		switch _, isMarkdown := markdownName(to.Path); {
		case to.Path == "":
			if id, moved := movedIDs[to.Fragment]; moved {
				*k.destination = []byte("#" + id)
			}
		case isMarkdown:
			target = f.linkedPage(k, to.Path)
		default:
			target, err = f.linkedFile(k, to.Path)
		}
		if err != nil {
			return err
		}
		if target != "" && target != path.Join(path.Dir(f.page), to.Path) {
			to.Path = address.Root(f.page) + target
			*k.destination = []byte(to.String())
		}
	}
	return nil
}

// linkedPage is the address of the page that shows a Markdown file, or would.
func (f *file) linkedPage(k link, relative string) string {
	other := f.files[f.find(relative)]
	if other != nil && other.page != "" {
		return other.page
	}
	name := path.Join(f.folder, relative)
	base, _ := markdownName(name)
	page := f.usualPage(path.Dir(name), base)
	switch {
	case other != nil && other.draft:
		f.dropLinkToDraft(k, relative)
	case f.warnings <= maxWarnings && !f.isPage(page):
		f.warnAt(f.lineAt(k.Pos()), "the link to %s leads nowhere, since no page shows such a file; mend the link", relative)
	}
	return page
}

func (f *file) dropLinkToDraft(k link, relative string) {
	f.warnAt(f.lineAt(k.Pos()), "%s is a draft, so the link to it is left out", relative)
	k.unwrap()
}

// linkedFile has a content file copied and gives its address. It is "" for anything else.
func (f *file) linkedFile(k link, relative string) (string, error) {
	name, line := f.find(relative), f.lineAt(k.Pos())
	if name == "" {
		target := path.Join(path.Dir(f.page), relative)
		if f.draftPages[target] && !f.isPage(target) {
			f.dropLinkToDraft(k, relative)
		} else if f.warnings <= maxWarnings && !f.mayBeBuilt(target) {
			f.warnAt(line, "%s is not copied: it is missing, hidden or outside the content folder; put it there, or mend the link", relative)
		}
		return "", nil
	}
	f.usedByPages[name] = true
	if _, copied := f.Files[name]; copied {
		return name, nil
	}
	switch info, err := fs.Lstat(f.user.FS, name); {
	case err != nil:
		return "", fmt.Errorf("%s: %w", f.user.Name, err)
	case !info.Mode().IsRegular():
		f.warnAt(line, "%s is not copied, since it is a symbolic link or a device; put the file itself there", relative)
	case strings.ContainsAny(name, `\:`):
		f.warnAt(line, "%s is not copied, since not every disk takes its name; rename it", relative)
	case f.isBuilt(strings.ToLower(name)):
		return "", fmt.Errorf("%s:%d: %s would take the address of one of the site's own files; rename it", f.source.Name, line, f.user.Source(name).Name)
	default:
		f.Files[name] = overlay.File{Folder: f.user, Name: name}
	}
	return name, nil
}

func (l *loader) isPage(name string) bool { return l.shown[name] != nil || l.Taken(name) }

// isBuilt reports whether the site has a file of its own at an address.
func (l *loader) isBuilt(name string) bool {
	return name == "robots.txt" || name == "sitemap.xml" || l.isPage(name) ||
		slices.ContainsFunc(export.Files, func(file export.File) bool {
			return strings.EqualFold(file.Path(), name)
		})
}

// mayBeBuilt also takes the addresses that are not known until the site is written.
func (l *loader) mayBeBuilt(name string) bool {
	top, rest, _ := strings.Cut(name, "/")
	switch top {
	case ".", "assets":
		return true
	case "films", "clusters", "eras", "styles":
		if rest == "" || path.Ext(rest) == ".html" {
			return true
		}
	}
	return l.isBuilt(name) || l.isPage(name+".html")
}

var htmlSource = regexp.MustCompile(`(?i)\b(?:src|href)=["']([^"']+)`)

// noteDraftsFiles records the files that a draft names, in Markdown or in HTML.
func (f *file) noteDraftsFiles() error {
	root, err := f.parse(parser.NewContext())
	if err != nil {
		return err
	}
	_, links, _ := f.survey(root)
	if err := f.weighLinks(links); err != nil {
		return err
	}
	note := func(to *url.URL) {
		if to != nil {
			f.usedByDrafts[f.find(to.Path)] = true
		}
	}
	for _, k := range links {
		note(k.url())
	}
	for _, found := range htmlSource.FindAllStringSubmatch(f.text, -1) {
		note(relativeURL(html.UnescapeString(found[1])))
	}
	return nil
}
