package release

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"github.com/noiratlas/noiratlas/generator"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

// methodKeys are those of summary.json that the paper's method decides.
var methodKeys = strings.Fields("format stems films tags subgraphs largest_subgraph groups theta status steps eras settings")

func wantTexts(t *testing.T, site fstest.MapFS, parts map[string]string) {
	t.Helper()
	for name, part := range parts {
		if !strings.Contains(text(t, site, name), part) {
			t.Errorf("%s lacks %q", name, part)
		}
	}
}

// The build is offline, so its data comes from the stored cache. It replaces the stored site.
func TestStoredProjectBuilds(t *testing.T) {
	t.Parallel()
	for name, overrides := range map[string]bool{"with its overrides": true, "with today's look": false} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir, cfg := storedProject(t)
			if !overrides {
				cfg.Templates, cfg.Assets = "", ""
			}
			site, warnings := build(t, cfg)
			check(t, cfg)
			if regexp.MustCompile(`\.(md|html|toml)\b`).MatchString(warnings) {
				t.Errorf("a stored file is warned of:\n%s", warnings)
			}
			wantTexts(t, site, map[string]string{
				"index.html": "Stored note on the home page", "films/tt99000001.html": "Stored note on a film",
				"clusters/heist.html": "Stored note on a group", "essay.html": "Stored essay on Stored Atlas", "pictures/dot.png": "PNG",
			})
			if strings.Contains(text(t, site, "essay.html"), "{{") {
				t.Error("a figure of essay.md is not filled in")
			}
			wantAddresses(t, site)
			wantExports(t, cfg.Out)

			after := readFolder(t, dir)
			for name, file := range Files(t, "project") {
				disposable := strings.HasPrefix(name, "site/") || strings.HasPrefix(name, "cache/steps/")
				if !disposable && text(t, after, name) != string(file.Data) {
					t.Errorf("the build changed %s", name)
				}
			}
		})
	}
}

func TestStoredSiteIsCheckedAndKept(t *testing.T) {
	t.Parallel()
	_, cfg := storedProject(t)
	// The released sitemap is outside the protocol, which is the one fault that check may find.
	var problems strings.Builder
	if err := generator.Check(t.Context(), cfg, &problems); err != nil {
		others := regexp.MustCompile(`(?m)^.*sitemap\.xml.*\n`).ReplaceAllString(problems.String(), "")
		if others != "" || problems.Len() == 0 {
			t.Errorf("check: %v\n%s", err, others)
		}
	}

	cfg.Theta = "cv"
	_, err := generator.Analyze(t.Context(), cfg)
	must(t, err)
	site := readFolder(t, cfg.Out)
	for name, file := range Files(t, "project/site") {
		if path.Dir(name) != "data" && !strings.HasPrefix(name, ".") && text(t, site, name) != string(file.Data) {
			t.Errorf("analyze changed %s", name)
		}
	}
	released := text(t, Files(t, "summaries"), "cross-validated.json")
	wantAll(t, "summary.json", jsonKeys(t, text(t, site, "data/summary.json")), jsonKeys(t, released))
	wantSummary(t, cfg.Out, released, "theta", "status")
	build(t, cfg)
}

func TestStoredStarterBuilds(t *testing.T) {
	t.Parallel()
	cfg, err := generator.ReadConfig(filepath.Join(Unpack(t, "starter"), "atlas.toml"))
	must(t, err)
	cfg.Offline, cfg.CacheDir = true, t.TempDir()
	build(t, cfg)
	check(t, cfg)
}

// anchors are the elements that a reader can link to. Other ids serve the scripts.
var anchors = cascadia.MustCompile("main[id], section[id], h2[id], h3[id], dt[id], li[id]")

// attributes lists one attribute of the selected elements of a page.
func attributes(t *testing.T, page *fstest.MapFile, selector cascadia.Selector, keys ...string) (values []string) {
	t.Helper()
	root, err := html.Parse(bytes.NewReader(page.Data))
	must(t, err)
	for _, node := range selector.MatchAll(root) {
		for _, attribute := range node.Attr {
			if slices.Contains(keys, attribute.Key) {
				values = append(values, attribute.Val)
			}
		}
	}
	return values
}

func wantAddresses(t *testing.T, site fstest.MapFS) {
	t.Helper()
	for name, released := range Files(t, "project/site") {
		// The search's head says how many pieces it has.
		piece := path.Dir(name) == "search" && name != "search/head.js"
		switch {
		case site[name] == nil && !piece:
			t.Errorf("the site lost %s", name)
		case path.Ext(name) == ".html" && name != "discoveries.html": // its sections follow the scores
			wantAll(t, name, attributes(t, site[name], cascadia.MustCompile("[id]"), "id"), attributes(t, released, anchors, "id"))
		}
	}
}

func wantExports(t *testing.T, site string) {
	t.Helper()
	released := Unpack(t, "project/site/data")
	for _, name := range []string{"films.csv", "noirish.csv", "tags.csv", "dropped.csv", "unknown-ids.csv"} {
		columns, rows := testenv.Table(t, filepath.Join(site, "data", name))
		oldColumns, oldRows := testenv.Table(t, filepath.Join(released, name))
		if len(columns) < len(oldColumns) || !slices.Equal(columns[:len(oldColumns)], oldColumns) || len(rows) != len(oldRows) {
			t.Errorf("%s has %d rows of %q, want %d that begin with %q", name, len(rows), columns, len(oldRows), oldColumns)
			continue
		}
		for c, column := range oldColumns {
			for r, old := range oldRows {
				if column != "score" && rows[r][c] != old[c] {
					t.Errorf("%s: the %s of %s is %q, and was %q", name, column, old[0], rows[r][c], old[c])
					break
				}
			}
		}
	}
	summary := text(t, Files(t, "project/site"), "data/summary.json")
	wantAll(t, "summary.json", jsonKeys(t, text(t, readFolder(t, filepath.Join(site, "data")), "summary.json")), jsonKeys(t, summary))
	wantSummary(t, site, summary, methodKeys...)
}

// jsonKeys lists the path and the type of each value, such as ".inputs[].role string".
func jsonKeys(t *testing.T, document string) []string {
	t.Helper()
	var root any
	must(t, json.Unmarshal([]byte(document), &root))
	keys := map[string]bool{}
	var walk func(at string, value any)
	walk = func(at string, value any) {
		keys[fmt.Sprintf("%s %T", at, value)] = true
		switch value := value.(type) {
		case map[string]any:
			for key, inner := range value {
				walk(at+"."+key, inner)
			}
		case []any:
			for _, inner := range value {
				walk(at+"[]", inner)
			}
		}
	}
	walk("", root)
	return slices.Sorted(maps.Keys(keys))
}
