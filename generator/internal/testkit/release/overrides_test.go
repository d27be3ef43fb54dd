package release

import (
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/andybalholm/cascadia"

	"github.com/noiratlas/noiratlas/generator"
)

var (
	branchStart = regexp.MustCompile(`\{\{-? *(define|if|with|range|else)\b[^}]*\}\}`)
	marker      = regexp.MustCompile(`reached:[\w./]+:\d+:\d+`)
)

// marked returns the released templates with a marker, which names its line and column, at
// the start of each definition and branch. A site's markers then tell what was executed.
func marked(t *testing.T) fstest.MapFS {
	t.Helper()
	files := fstest.MapFS{}
	for name, file := range Files(t, "project/templates") {
		var out strings.Builder
		number := 0
		for line := range strings.Lines(string(file.Data)) {
			number++
			done := 0
			for _, at := range branchStart.FindAllStringIndex(line, -1) {
				fmt.Fprintf(&out, "%s reached:%s:%d:%d ", line[done:at[1]], name, number, at[0]+1)
				done = at[1]
			}
			out.WriteString(line[done:])
		}
		files[name] = &fstest.MapFile{Data: []byte(out.String())}
	}
	return files
}

func markers(files fstest.MapFS) []string {
	found := map[string]bool{}
	for _, file := range files {
		for _, m := range marker.FindAll(file.Data, -1) {
			found[string(m)] = true
		}
	}
	return slices.Sorted(maps.Keys(found))
}

type variant func(t *testing.T, dir string, cfg *generator.Config)

// invented replaces the project's data with films of one year, whose tags are numbers.
func invented(films int, describe func(film int) (genres string, tags []int)) variant {
	return func(t *testing.T, dir string, cfg *generator.Config) {
		rows := []byte("imdb_id,tag,title,year,genres\n")
		for film := range films {
			genres, tags := describe(film)
			for _, tag := range tags {
				rows = fmt.Appendf(rows, "tt98%06d,tag%d,Film %[1]d,1950,%[3]s\n", film, tag, genres)
			}
		}
		file := filepath.Join(dir, "invented.csv")
		must(t, os.WriteFile(file, rows, 0o644))
		*cfg = generator.Config{Tags: []string{file}, MinTags: 1, Theta: "paper",
			Templates: cfg.Templates, Out: cfg.Out, CacheDir: cfg.CacheDir, Offline: true}
	}
}

// variants change the stored project so that, together, they take every branch of the released templates.
var variants = map[string]variant{
	"stored": func(*testing.T, string, *generator.Config) {},
	"restricted set, cross-validated": func(t *testing.T, dir string, cfg *generator.Config) {
		cfg.MovieLens, cfg.Theta = filepath.Join(dir, "ml-20m"), "cv"
		must(t, os.CopyFS(cfg.MovieLens, Files(t, "project/cache/data-v1/ml-latest")))
	},
	"unknown set, nothing found": func(t *testing.T, _ string, cfg *generator.Config) {
		cfg.MovieLens, cfg.Theta = Unpack(t, "project/cache/data-v1/ml-latest"), "0.01,0.01,0.01,0.01"
		cfg.Drop, cfg.Keep = cfg.Keep, cfg.Drop
	},
	"own tags without years": func(_ *testing.T, dir string, cfg *generator.Config) {
		*cfg = generator.Config{Tags: []string{filepath.Join(dir, "inputs", "own-tags.csv")}, MinFilms: 3, MinTags: 11, Theta: "paper",
			Templates: cfg.Templates, Out: cfg.Out, CacheDir: cfg.CacheDir, Offline: true}
	},
	"a crowd, all labelled": invented(3000, func(film int) (string, []int) {
		return "Film-Noir", []int{film % 7, 10 + film%11, 30 + film%13}
	}),
	"many discoveries in one year": invented(400, func(film int) (string, []int) {
		if film >= 48 {
			return "Comedy", []int{20 + film%3, 25 + film%4, 30 + film%5, 40 + film%7, 50 + film%11}
		}
		if film < 40 {
			return "Crime|Film-Noir", []int{film % 2, 2 + film%3, 5 + film%5, 10 + film%7}
		}
		return "Crime", []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16}
	}),
	"sample": func(_ *testing.T, _ string, cfg *generator.Config) {
		*cfg = generator.Config{Templates: cfg.Templates, Out: cfg.Out, CacheDir: cfg.CacheDir, Offline: true}
	},
}

// A field that is gone fails the build. One that is no longer filled leaves its branch untaken.
func TestEveryBranchOfTheReleasedTemplates(t *testing.T) {
	t.Parallel()
	templates := marked(t)
	var reached []string
	for name, change := range variants {
		t.Run(name, func(t *testing.T) {
			dir, cfg := storedProject(t)
			cfg.Templates = writeFolder(t, templates)
			change(t, dir, &cfg)
			site, _ := build(t, cfg)
			reached = append(reached, markers(site)...)
		})
	}
	wantAll(t, "the sites", reached, markers(templates))
}

func TestReleasedTemplatesBesideTodays(t *testing.T) {
	t.Parallel()
	templates := marked(t)
	choices := map[string][]string{"layout and partials": nil, "pages": nil}
	for name := range templates {
		part := "pages"
		if name == "layout.html" || path.Dir(name) == "partials" {
			part = "layout and partials"
		}
		choices[name], choices[part] = []string{name}, append(choices[part], name)
	}
	_, cfg := storedProject(t)
	cfg.Assets, cfg.Theta = "", "cv"
	for choice, names := range choices {
		t.Run(choice, func(t *testing.T) {
			own := fstest.MapFS{}
			for _, name := range names {
				own[name] = templates[name]
			}
			cfg.Templates = writeFolder(t, own)
			site, _ := build(t, cfg)
			reached := strings.Join(markers(site), " ")
			for _, name := range names {
				if !strings.Contains(reached, "reached:"+name) {
					t.Errorf("%s is not used", name)
				}
			}
		})
	}
}

// Each is published as it is, and each page still loads those that it loaded.
func TestReleasedAssetsAreUsed(t *testing.T) {
	t.Parallel()
	assets := fstest.MapFS{}
	for name, file := range Files(t, "project/assets") {
		assets[name] = &fstest.MapFile{Data: fmt.Appendf(nil, "%s\n", file.Data)} // so that it differs from ours
	}
	_, cfg := storedProject(t)
	cfg.Templates, cfg.Assets = "", writeFolder(t, assets)
	site, _ := build(t, cfg)
	for name, file := range assets {
		if text(t, site, "assets/"+name) != string(file.Data) {
			t.Errorf("assets/%s is not the user's", name)
		}
	}
	loaded := cascadia.MustCompile(`script[src*="assets/"], link[href*="assets/"]`)
	for name, released := range Files(t, "project/site") {
		if path.Ext(name) == ".html" && site[name] != nil {
			wantAll(t, name, attributes(t, site[name], loaded, "src", "href"), attributes(t, released, loaded, "src", "href"))
		}
	}
}
