package render

import (
	"fmt"
	"html/template"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/templates"
)

const layoutFile = "layout.html"

// templateSets holds the partials, and for each kind of page a set of them with the layout and its own file.
type templateSets struct {
	partials   *template.Template
	kinds      map[string]*template.Template
	customised bool // a stencil would be cut from a template that is not our own
	failed     atomic.Pointer[error]
}

var indentation = regexp.MustCompile(`\n[ \t]+`)

func (s *site) loadTemplates() (*templateSets, error) {
	embedded := Folder{Name: "templates", FS: templates.FS}
	holders, err := overlay(embedded, s.opts.Templates)
	if err != nil {
		return nil, err
	}
	known, err := embedded.files()
	if err != nil {
		return nil, err
	}
	sets := &templateSets{kinds: map[string]*template.Template{}}
	parse := func(set *template.Template, name string) error {
		source := holders[name].source(name)
		source.Warn = s.hear
		text, err := textfile.ReadText(source)
		if err != nil {
			return err
		}
		// Our own indentation is for reading, and would be megabytes over all pages.
		original, _ := fs.ReadFile(templates.FS, name)
		ours := string(original) == text
		if ours {
			text = indentation.ReplaceAllString(text, "\n")
		}
		if _, err := set.New(name).Parse(text); err != nil {
			return fmt.Errorf("%s: %w; mend the file, or remove it to use the built-in one", source.Name, err)
		}
		sets.customised = sets.customised || !ours && reachesStencils(set, name)
		return nil
	}

	sets.partials = template.New("").Funcs(template.FuncMap{"words": func() *atlas.Words { return &s.Words }})
	var partials, kinds []string
	for _, name := range slices.Sorted(maps.Keys(holders)) {
		switch builtIn := slices.Contains(known, name); {
		case path.Ext(name) != ".html", name == layoutFile:
		case path.Dir(name) == "partials" && builtIn:
			partials = slices.Insert(partials, 0, name)
		case path.Dir(name) == "partials": // last, so that its definitions win
			partials = append(partials, name)
		case builtIn:
			kinds = append(kinds, name)
		default:
			s.warn("%s is not used: it replaces no template. The nearest name is %s", holders[name].source(name).Name, textfile.Nearest(name, known))
		}
	}
	for _, name := range append(partials, layoutFile) {
		if err := parse(sets.partials, name); err != nil {
			return nil, err
		}
	}
	for _, name := range kinds {
		set, err := sets.partials.Clone()
		if err != nil {
			return nil, err
		}
		if err := parse(set, name); err != nil {
			return nil, err
		}
		if set.Lookup("main") == nil {
			return nil, fmt.Errorf(`%s: a page's template must wrap its content in {{define "main"}} and {{end}}`, holders[name].source(name).Name)
		}
		sets.kinds[strings.TrimSuffix(name, ".html")] = set.Lookup(layoutFile)
	}
	return sets, nil
}

// reachesStencils reports whether a file that was parsed into set can bear on a stencil.
// The other kinds of page and the frame, which users most often change, cannot.
func reachesStencils(set *template.Template, file string) bool {
	if path.Dir(file) != "partials" {
		return file == layoutFile || file == "film.html"
	}
	return slices.ContainsFunc(set.Templates(), func(t *template.Template) bool {
		return t.Tree != nil && t.Tree.ParseName == file && !slices.Contains([]string{file, "includes", "masthead", "footer"}, t.Name())
	})
}

func (t *templateSets) partial(name string, view any) template.HTML {
	var text strings.Builder
	t.note(t.partials.ExecuteTemplate(&text, name, view))
	return template.HTML(text.String())
}

// note keeps a partial's first error for failure, so that views need not pass errors on.
func (t *templateSets) note(err error) {
	if err != nil {
		first := err
		t.failed.CompareAndSwap(nil, &first)
	}
}

func (t *templateSets) failure() error {
	if err := t.failed.Load(); err != nil {
		return *err
	}
	return nil
}
