// Package architecture tests that imports follow the layout of the folders.
package architecture

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

const (
	module   = "github.com/noiratlas/noiratlas/"
	internal = "generator/internal/"
	pages    = internal + "present/pages/"
)

var stages = []string{"support", "read", "analyse", "present", "publish"}

// folderBelow gives the first folder of a package's path after prefix, or "".
func folderBelow(prefix, pkg string) string {
	rest, below := strings.CutPrefix(pkg, prefix)
	if !below {
		return ""
	}
	folder, _, _ := strings.Cut(rest, "/")
	return folder
}

// fault says why one package may not import another, or nothing if it may.
func fault(from, to string) string {
	fromStage, toStage := folderBelow(internal, from), folderBelow(internal, to)
	fromPage, toPage := folderBelow(pages, from), folderBelow(pages, to)
	switch {
	case fromStage == "testkit":
		return ""
	case toStage == "testkit":
		return "only tests import testkit"
	case fromStage == "":
		return ""
	case !slices.Contains(stages, fromStage):
		return "it lies in no stage's folder"
	case slices.Index(stages, toStage) > slices.Index(stages, fromStage):
		return toStage + " comes after " + fromStage
	case fromPage != "" && toPage != "" && fromPage != toPage:
		return "pages do not import each other"
	}
	return ""
}

// The files are parsed, so that those of other systems count too. Tests may import anything.
func TestImportsFollowTheStages(t *testing.T) {
	root, seen := os.DirFS(testenv.Root(t)), 0
	visit := func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			to, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module)
			if ours {
				seen++
			}
			if why := fault(path.Dir(name), to); why != "" {
				t.Errorf("%s imports %s: %s", name, to, why)
			}
		}
		return nil
	}
	if err := fs.WalkDir(root, "generator", visit); err != nil || seen == 0 {
		t.Fatalf("found %d imports of this module: %v", seen, err)
	}
}

func TestRules(t *testing.T) {
	for pair, allowed := range map[string]bool{
		"analyse/a read/b": true, "read/a read/b": true, "publish/a support/b": true, "testkit/a publish/b": true,
		"present/pages/a present/kit": true, "present/render present/pages/a": true, "present/pages/a present/pages/a/b": true,
		"read/a analyse/b": false, "analyse/a present/b": false, "present/a publish/b": false, "support/a read/b": false,
		"present/a testkit/b": false, "present/pages/a present/pages/b": false, "stray support/a": false,
	} {
		from, to, _ := strings.Cut(pair, " ")
		if why := fault(internal+from, internal+to); (why == "") != allowed {
			t.Errorf("%s importing %s gives %q", from, to, why)
		}
	}
}
