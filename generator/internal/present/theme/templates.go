// Package theme loads the templates and the assets, with the user's own laid over the built-in ones.
package theme

import (
	"crypto/sha256"
	"fmt"
	"html/template"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/present/overlay"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/templates"
)

const layoutFile = "layout.html"

// Templates are the parsed templates of a site.
type Templates struct {
	Partials   *template.Template
	Pages      map[string]*template.Template // by the name of its file: the layout around each kind of page
	Sums       map[string]string             // likewise: the checksum of all the text that each was parsed from
	Overridden map[string]bool               // likewise: whether any of that text is the user's
	Customised bool                          // a stencil would be cut from a template that is not our own
}

var indentation = regexp.MustCompile(`\n[ \t]+`)

// functions are those that a template can call, beside Go's own.
var functions = func(words *wording.Words) template.FuncMap {
	return template.FuncMap{"words": func() *wording.Words { return words }}
}

// Parse reads the layout, the partials and the files of the given kinds of page. It is an error if one is missing.
func Parse(user overlay.Folder, kinds []string, words *wording.Words, warn func(...string)) (*Templates, error) {
	embedded := overlay.Folder{Name: "templates", FS: templates.FS}
	holders, err := overlay.Holders(embedded, user)
	if err != nil {
		return nil, err
	}
	known, err := embedded.Files()
	if err != nil {
		return nil, err
	}
	sums, overridden := sha256.New(), false
	sets := &Templates{Overridden: map[string]bool{}, Sums: map[string]string{}, Pages: map[string]*template.Template{}}
	parse := func(set *template.Template, name string) error {
		holder, found := holders[name]
		if !found {
			return fmt.Errorf("there is no template %s; add it to the folder templates", name)
		}
		source := holder.Source(name)
		source.Warn = warn
		text, err := textfile.ReadText(source)
		if err != nil {
			return err
		}
		// Our own indentation is for reading, and would be megabytes over all pages.
		original, _ := fs.ReadFile(templates.FS, name)
		ours := string(original) == text
		if overridden = overridden || !ours; ours {
			text = indentation.ReplaceAllString(text, "\n")
		}
		fmt.Fprintf(sums, "%q %q", name, text)
		if _, err := set.New(name).Parse(text); err != nil {
			return fmt.Errorf("%s: %w; mend the file, or remove it to use the built-in one", source.Name, err)
		}
		sets.Customised = sets.Customised || !ours && reachesStencils(set, name)
		return nil
	}

	sets.Partials = template.New("").Funcs(functions(words))
	var partials []string
	for _, name := range slices.Sorted(maps.Keys(holders)) {
		switch builtIn := slices.Contains(known, name); {
		case path.Ext(name) != ".html", name == layoutFile:
		case path.Dir(name) == "partials" && builtIn:
			partials = slices.Insert(partials, 0, name)
		case path.Dir(name) == "partials": // last, so that its definitions win
			partials = append(partials, name)
		case !builtIn:
			warn(fmt.Sprintf("%s is not used: it replaces no template. The nearest name is %s", holders[name].Source(name).Name, textfile.Nearest(name, known)))
		}
	}
	for _, name := range append(partials, layoutFile) {
		if err := parse(sets.Partials, name); err != nil {
			return nil, err
		}
	}
	shared, sharedOverridden := sums.Sum(nil), overridden
	for _, name := range kinds {
		sums.Reset()
		overridden = sharedOverridden
		set, err := sets.Partials.Clone()
		if err != nil {
			return nil, err
		}
		if err := parse(set, name); err != nil {
			return nil, err
		}
		if set.Lookup("main") == nil {
			return nil, fmt.Errorf(`%s: a page's template must wrap its content in {{define "main"}} and {{end}}`, holders[name].Source(name).Name)
		}
		sets.Overridden[name] = overridden
		sets.Pages[name], sets.Sums[name] = set.Lookup(layoutFile), string(sums.Sum(slices.Clip(shared)))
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
