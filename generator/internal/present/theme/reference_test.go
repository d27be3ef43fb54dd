package theme_test

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"go/token"
	"html/template"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/overlay"
	"github.com/noiratlas/noiratlas/generator/internal/present/theme"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
	"github.com/noiratlas/noiratlas/templates"
)

var update = flag.Bool("update", false, "write the reference in docs/templates.md anew")

const generatedFrom = "<!-- The rest is written by: go test ./generator/internal/present/theme -update -->\n"

// A reference is what each template was given, as a build of the sample shows.
type reference struct {
	mutex sync.Mutex
	views map[[2]string]reflect.Type // by file and by the name that it defines
	named map[reflect.Type]bool      // the types that have rows of their own
}

// observe has every definition report its view.
func observe(t *testing.T) (r *reference, functions []string) {
	r = &reference{views: map[[2]string]reflect.Type{}, named: map[reflect.Type]bool{}}
	functions = theme.AddFunction(t, "observe", func(file, name string, view any) string {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		// A partial that is given several types needs no more than the smallest has.
		key, given := [2]string{file, name}, reflect.Indirect(reflect.ValueOf(view)).Type()
		if known := r.views[key]; known == nil || cmp.Or(cmp.Compare(given.Size(), known.Size()), cmp.Compare(given.String(), known.String())) < 0 {
			r.views[key] = given
		}
		return ""
	})
	definition, builtIn := regexp.MustCompile(`\{\{define "([\w-]+)" ?-?\}\}`), overlay.Folder{FS: templates.FS}
	own := map[string]string{}
	var defined [][2]string
	for _, file := range sitetest.Must(builtIn.Files()) {
		text := string(sitetest.Must(builtIn.Read(file)))
		own[file] = definition.ReplaceAllString(text, `$0{{$$_ := observe "`+file+`" "$1" .}}`)
		for _, match := range definition.FindAllStringSubmatch(text, -1) {
			defined = append(defined, [2]string{file, match[1]})
		}
	}
	own["layout.html"] = `{{$_ := observe "layout.html" "main" .}}` + own["layout.html"]
	a := sitetest.Sample().Atlas
	sitetest.Render(t, a, sitetest.Options{Templates: sitetest.Folder(own), List: sitetest.EveryFifth(a)})
	for _, name := range defined {
		if r.views[name] == nil {
			t.Errorf("no page of the sample uses %q of %s", name[1], name[0])
		}
	}
	return r, functions
}

// describe names a type that pages share, and spells any other out.
func (r *reference) describe(view reflect.Type) string {
	switch kind := view.Kind(); {
	case view == reflect.TypeFor[template.HTML]():
		return "HTML"
	case view == reflect.TypeFor[json.RawMessage]():
		return "JSON"
	case kind == reflect.Pointer:
		return r.describe(view.Elem())
	case kind == reflect.Slice, kind == reflect.Array:
		return "[" + cmp.Or(r.describe(view.Elem()), "text") + "]"
	case kind == reflect.String, kind == reflect.Interface:
		return ""
	case kind == reflect.Bool:
		return "bool"
	case kind == reflect.Map:
		return "map"
	case kind != reflect.Struct:
		return "number"
	case token.IsExported(view.Name()):
		r.named[view] = true
		return view.Name()
	}
	return "{" + r.fields(view) + "}"
}

func (r *reference) fields(view reflect.Type) string {
	var fields []string
	for _, field := range reflect.VisibleFields(view) {
		if field.IsExported() && !field.Anonymous && field.Type.Kind() != reflect.Func {
			fields = append(fields, strings.TrimSpace("`"+field.Name+"` "+r.describe(field.Type)))
		}
	}
	return strings.Join(fields, ", ")
}

func (r *reference) markdown() string {
	pages := "\n## Pages\n\n| template | fields |\n|---|---|\n"
	partials := "\n## Partials\n\n| name | in `partials/` | is given |\n|---|---|---|\n"
	for _, key := range slices.SortedFunc(maps.Keys(r.views), func(x, y [2]string) int { return slices.Compare(x[:], y[:]) }) {
		given := cmp.Or(r.describe(r.views[key]), "text")
		if file, isPartial := strings.CutPrefix(key[0], "partials/"); isPartial {
			for page, view := range r.views {
				if page[1] == "main" && view == r.views[key] && page[0] != "document.html" && view.Kind() == reflect.Struct {
					given = "the page's fields"
				}
			}
			partials += fmt.Sprintf("| `%s` | `%s` | %s |\n", key[1], file, given)
		} else if key[1] == "main" {
			pages += fmt.Sprintf("| `%s` | %s |\n", file, strings.TrimSuffix(strings.TrimPrefix(given, "{"), "}"))
		}
	}
	r.named[reflect.TypeFor[wording.Words]()] = true
	rows := map[string]bool{}
	for before := -1; len(r.named) > before; {
		before = len(r.named)
		for _, view := range slices.Collect(maps.Keys(r.named)) {
			rows[fmt.Sprintf("| %s | %s |\n", view.Name(), r.fields(view))] = true
		}
	}
	return pages + partials + "\n## Shared types\n\n| type | fields |\n|---|---|\n" + strings.Join(slices.Sorted(maps.Keys(rows)), "")
}

func TestTheReferenceIsCurrent(t *testing.T) {
	r, functions := observe(t)
	file := filepath.Join(testenv.Root(t), "docs", "templates.md")
	manual, written, _ := strings.Cut(string(sitetest.Must(os.ReadFile(file))), generatedFrom)
	for _, name := range functions {
		if !strings.Contains(manual, "| `"+name+"` |") {
			t.Errorf("docs/templates.md has no row for the function %s", name)
		}
	}
	if want := r.markdown(); *update {
		if err := os.WriteFile(file, []byte(manual+generatedFrom+want), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if written != want {
		t.Error("docs/templates.md is out of date; run this test with -update")
	}
}
