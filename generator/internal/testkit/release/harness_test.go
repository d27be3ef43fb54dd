package release

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/noiratlas/noiratlas/generator"
)

// storedProject unpacks the project, and reads its settings.
func storedProject(t *testing.T) (dir string, cfg generator.Config) {
	t.Helper()
	dir = Unpack(t, "project")
	cfg, err := generator.ReadConfig(filepath.Join(dir, "atlas.toml"))
	must(t, err)
	return dir, cfg
}

// build returns the files of the site, and the warnings.
func build(t *testing.T, cfg generator.Config) (site fstest.MapFS, warnings string) {
	t.Helper()
	cfg.Report = func(e generator.Event) {
		if e.Kind == generator.Warning {
			warnings += e.Message + "\n"
		}
	}
	_, err := generator.Build(t.Context(), cfg)
	must(t, err)
	return readFolder(t, cfg.Out), warnings
}

func check(t *testing.T, cfg generator.Config) {
	t.Helper()
	var problems strings.Builder
	if err := generator.Check(t.Context(), cfg, &problems); err != nil {
		t.Errorf("check: %v\n%.2000s", err, &problems)
	}
}

func readFolder(t *testing.T, dir string) fstest.MapFS {
	t.Helper()
	files, folder := fstest.MapFS{}, os.DirFS(dir)
	must(t, fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = &fstest.MapFile{}
			files[name].Data, err = fs.ReadFile(folder, name)
		}
		return err
	}))
	return files
}

func writeFolder(t *testing.T, files fstest.MapFS) string {
	t.Helper()
	dir := t.TempDir()
	must(t, os.CopyFS(dir, files))
	return dir
}

func text(t *testing.T, files fstest.MapFS, name string) string {
	t.Helper()
	data, err := files.ReadFile(name)
	must(t, err)
	return string(data)
}

// wantAll allows additions.
func wantAll(t *testing.T, what string, got, want []string) {
	t.Helper()
	if lost := slices.DeleteFunc(slices.Clone(want), func(s string) bool { return slices.Contains(got, s) }); len(lost) > 0 {
		t.Errorf("%s lost %q", what, lost)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
