package render

import (
	"fmt"
	"html/template"
	"maps"
	"path"
	"slices"
	"strings"

	embedded "github.com/noiratlas/noiratlas/content"
	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// content is the Markdown of a site, rendered.
type content struct {
	method, about         document
	ownPages              []document
	homeNote              template.HTML
	filmNotes, groupNotes map[int32]template.HTML
}

// builtInPages are the names at the site's top that a user's page cannot take.
var builtInPages = []string{"404", "discoveries", "evaluation", "lab", "list", "map", "paper"}

// loadContent sorts each Markdown file by its name: a note on a film or a group, or a page.
func (s *site) loadContent() error {
	holders, err := overlay(Folder{Name: "content", FS: embedded.FS}, s.opts.Content)
	if err != nil {
		return err
	}
	s.content = content{filmNotes: map[int32]template.HTML{}, groupNotes: map[int32]template.HTML{}}
	figures := s.figures()
	for _, name := range slices.Sorted(maps.Keys(holders)) {
		base, isMarkdown := markdownName(name)
		if !isMarkdown || strings.EqualFold(base, "readme") {
			continue
		}
		file := markdownFile{site: s, source: holders[name].source(name), folder: path.Dir(name), figures: figures}
		file.source.Warn = s.hear
		switch folder := file.folder; {
		case isFilmNote(folder, base):
			err = s.addFilmNote(file, base)
		case folder == "clusters":
			err = s.addGroupNote(file, base)
		case folder == ".":
			err = s.addPage(file, base)
		default:
			s.warn("%s is not shown: pages go at the top of the content folder, and notes in its films or clusters folder", file.source.Name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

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
func (s *site) pageOf(folder, base string) string {
	if id, err := dataset.ParseID(base); err == nil && isFilmNote(folder, base) {
		return "films/" + id.String() + ".html"
	}
	if folder == "clusters" {
		if group := s.groupNamed(base); group >= 0 {
			return s.paths.cluster(group)
		}
	}
	return path.Join(folder, slugOf(base)+".html")
}

func (s *site) addFilmNote(file markdownFile, name string) error {
	id, err := dataset.ParseID(name)
	if err != nil {
		s.warn("%s is not shown: name a film's note by its IMDb id, such as tt0022100.md", file.source.Name)
		return nil //nolint:nilerr // A stray note should not stop a build.
	}
	film, found := s.Find(id)
	if !found {
		s.warn("%s is not shown: %s is not among this build's films", file.source.Name, id)
		return nil
	}
	note, err := file.note(up)
	s.content.filmNotes[film] += note
	return err
}

// groupNamed also takes the name of any of a group's tags, since a group's slug can change with the data.
// It returns -1 for an unknown name.
func (s *site) groupNamed(name string) int32 {
	group := int32(slices.Index(s.paths.groups, slugOf(name)))
	for i := 0; group < 0 && i < len(s.Tags); i++ {
		if slugOf(s.Tags[i].Label) == slugOf(name) {
			group = s.Tags[i].Group
		}
	}
	return group
}

func (s *site) addGroupNote(file markdownFile, name string) error {
	group := s.groupNamed(name)
	if group < 0 {
		hint := ""
		if nearest := textfile.Nearest(name, s.paths.groups); nearest != "" {
			hint = "; the nearest is " + nearest + ".md"
		}
		s.warn("%s is not shown: this build has no group or tag of that name%s", file.source.Name, hint)
		return nil
	}
	note, err := file.note(up)
	s.content.groupNotes[group] += note
	return err
}

func (s *site) addPage(file markdownFile, name string) (err error) {
	switch slug := slugOf(name); {
	case slug == "index":
		s.content.homeNote, err = file.note(top)
	case slug == "method":
		s.content.method, err = file.page(slug, name)
	case slug == "about":
		s.content.about, err = file.page(slug, name)
	case slices.Contains(builtInPages, slug) || reserved.MatchString(slug) ||
		slices.ContainsFunc(s.content.ownPages, func(d document) bool { return d.path == slug+".html" }):
		err = fmt.Errorf("%s: the name %s.html is taken; rename the file", file.source.Name, slug)
	default:
		var own document
		own, err = file.page(slug, name)
		s.content.ownPages = append(s.content.ownPages, own)
	}
	return err
}

// hear keeps the warnings of a file's reader. Like warn, it is for the steps before the jobs.
func (s *site) hear(warnings ...string) { s.warnings = append(s.warnings, warnings...) }
