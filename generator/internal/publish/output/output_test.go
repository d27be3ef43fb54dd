package output

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// A tree maps slash names to contents.
type tree map[string]string

func (t tree) with(more tree) tree {
	all := maps.Clone(t)
	maps.Copy(all, more)
	return all
}

var (
	firstSite  = tree{"index.html": "one", "films/a.html": "a", "films/b.html": "b", "eras/1940s.html": "40", "data/list.csv": "x"}
	secondSite = tree{"index.html": "two", "films/a.html": "a", "films/c.html": "c", "data/list.csv": "x"}
	usersFiles = tree{".git/HEAD": "ref", ".git/objects/ab/cd": "blob", "CNAME": "noir.example", "films/notes.txt": "mine", "eras/old/draft.md": "mine too"}
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Fatalf("got error %v, want one with %q", err, part)
	}
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func newDir(t *testing.T) string { return filepath.Join(t.TempDir(), "site") }

func plant(t *testing.T, dir string, files tree) {
	t.Helper()
	for name, content := range files {
		must(t, os.MkdirAll(filepath.Dir(join(dir, name)), 0o777))
		must(t, os.WriteFile(join(dir, name), []byte(content), 0o666))
	}
}

func symlink(t *testing.T, target, link string) {
	t.Helper()
	if err := os.Symlink(target, link); err != nil {
		t.Skip(err)
	}
}

// tryBuild writes files to dir, on a disk that alter may have changed.
func tryBuild(dir string, opts Options, files tree, alter func(*disk)) (Stats, error) {
	d := realDisk()
	if alter != nil {
		alter(d)
	}
	site, err := begin(dir, opts, d)
	if err != nil {
		return Stats{}, err
	}
	defer site.Abort()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		_ = site.Write(name, []byte(files[name])) // Commit must report it
	}
	return site.Commit()
}

func build(t *testing.T, dir string, files tree) Stats {
	t.Helper()
	stats, err := tryBuild(dir, Options{}, files, nil)
	must(t, err)
	return stats
}

// readTree returns all files but the manifest.
func readTree(t *testing.T, dir string) tree {
	t.Helper()
	files := tree{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() || name == manifestName {
			return err
		}
		content, err := os.ReadFile(join(dir, name))
		if errors.Is(err, fs.ErrNotExist) { // a link that leads nowhere
			return nil
		}
		files[name] = string(content)
		return err
	}))
	return files
}

// wantSite also checks that nothing is left beside the site.
func wantSite(t *testing.T, dir string, want tree) {
	t.Helper()
	if diff := cmp.Diff(want, readTree(t, dir)); diff != "" {
		t.Errorf("site (-want +got):\n%s", diff)
	}
	if left, _ := filepath.Glob(filepath.Join(filepath.Dir(dir), ".*")); len(left) > 0 {
		t.Errorf("left beside the site: %v", left)
	}
}

func stat(t *testing.T, dir, name string) fs.FileInfo {
	t.Helper()
	file, err := os.Open(join(dir, name)) // Windows learns a file's identity only while it is open
	must(t, err)
	defer file.Close()
	info, err := file.Stat()
	must(t, err)
	return info
}

func TestStalePagesGo(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "not", "yet", "site")
	if got, want := build(t, dir, firstSite), (Stats{Files: 5, Bytes: 8, Written: 5}); got != want {
		t.Errorf("first build: got %+v, want %+v", got, want)
	}
	wantSite(t, dir, firstSite)
	if got, want := build(t, dir, secondSite), (Stats{Files: 4, Bytes: 6, Written: 2, Unchanged: 2, Removed: 2}); got != want {
		t.Errorf("second build: got %+v, want %+v", got, want)
	}
	wantSite(t, dir, secondSite)
	if exists(join(dir, "eras")) {
		t.Error("the stale folder stayed")
	}
}

func TestFilesAndFoldersTradeNames(t *testing.T) {
	dir := newDir(t)
	for _, files := range []tree{{"a": "1", "b/c": "2"}, {"a/c": "3", "b": "4"}, {"A/c": "3", "B": "4"}} {
		build(t, dir, files)
		wantSite(t, dir, files)
	}
}

func TestUsersFilesStay(t *testing.T) {
	dir := newDir(t)
	build(t, dir, firstSite)
	plant(t, dir, usersFiles)
	must(t, os.MkdirAll(join(dir, ".git/refs/tags"), 0o777))
	must(t, os.Chmod(join(dir, ".git/objects"), 0o500))
	defer os.Chmod(join(dir, ".git/objects"), 0o700) //nolint:errcheck // only so that the test's folder can go
	must(t, os.Chmod(dir, 0o750))
	symlink(t, "CNAME", join(dir, "link"))

	build(t, dir, secondSite)
	wantSite(t, dir, secondSite.with(usersFiles).with(tree{"link": usersFiles["CNAME"]}))
	if !exists(join(dir, ".git/refs/tags")) {
		t.Error("an empty folder was lost")
	}
	if target, _ := os.Readlink(join(dir, "link")); target != "CNAME" {
		t.Errorf("the link points to %q", target)
	}
	root, objects := stat(t, dir, ".").Mode().Perm(), stat(t, dir, ".git/objects").Mode().Perm()
	if runtime.GOOS != "windows" && (root != 0o750 || objects != 0o500) {
		t.Errorf("folder modes became %v and %v", root, objects)
	}
}

func TestFileSavedDuringCommitStays(t *testing.T) {
	dir := newDir(t)
	build(t, dir, firstSite)
	late := tree{"drafts/late.txt": "just in time"}
	_, err := tryBuild(dir, Options{}, secondSite, func(d *disk) {
		d.exchange = func(a, b string) error {
			plant(t, dir, late)
			return exchange(a, b)
		}
	})
	must(t, err)
	wantSite(t, dir, secondSite.with(late))
}

func TestUsersFilesAreNotWrittenOver(t *testing.T) {
	for name, mine := range map[string]tree{
		"file for file":   {"new/page.html": "mine"},
		"file for folder": {"new": "mine"},
		"folder for file": {"new/page.html/x": "mine"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := newDir(t)
			build(t, dir, firstSite)
			plant(t, dir, mine)
			_, err := tryBuild(dir, Options{}, firstSite.with(tree{"new/page.html": "ours"}), nil)
			wantError(t, err, "move that away")
			wantSite(t, dir, firstSite.with(mine))
		})
	}
	t.Run("equal file", func(t *testing.T) {
		dir, same := newDir(t), tree{"robots.txt": "same"}
		build(t, dir, firstSite)
		plant(t, dir, same)
		build(t, dir, firstSite.with(same))
		wantSite(t, dir, firstSite.with(same))
	})
}

func TestUnchangedFilesAreNotRewritten(t *testing.T) {
	for name, next := range map[string]tree{
		"nothing":   firstSite,
		"one file":  firstSite.with(tree{"index.html": "new"}),
		"two files": firstSite.with(tree{"index.html": "new", "films/b.html": "new"}),
		"names":     secondSite,
	} {
		t.Run(name, func(t *testing.T) {
			dir := newDir(t)
			build(t, dir, firstSite)
			before := stat(t, dir, "films/a.html")
			build(t, dir, next)
			wantSite(t, dir, next)
			if after := stat(t, dir, "films/a.html"); !os.SameFile(before, after) || !before.ModTime().Equal(after.ModTime()) {
				t.Error("films/a.html was rewritten")
			}
			if got := build(t, dir, next); got.Written != 0 {
				t.Errorf("a third build wrote %d files", got.Written)
			}
		})
	}
}

func TestDamagedFilesAreRestored(t *testing.T) {
	page := strings.Repeat("x", 128<<10) // a whole number of read buffers
	files := firstSite.with(tree{"big/page.html": page})
	for name, damage := range map[string]func(t *testing.T, path string) error{
		"same size and time": func(t *testing.T, path string) error {
			info := stat(t, filepath.Dir(path), "page.html")
			must(t, os.WriteFile(path, []byte(page[1:]+"y"), 0o666))
			return os.Chtimes(path, info.ModTime(), info.ModTime())
		},
		"longer":      func(_ *testing.T, path string) error { return os.WriteFile(path, []byte(page+"x"), 0o666) },
		"cut off":     func(_ *testing.T, path string) error { return os.Truncate(path, 64<<10) },
		"folder gone": func(_ *testing.T, path string) error { return os.RemoveAll(filepath.Dir(path)) },
	} {
		t.Run(name, func(t *testing.T) {
			dir := newDir(t)
			build(t, dir, files)
			must(t, damage(t, join(dir, "big/page.html")))
			if got := build(t, dir, files); got.Written != 1 {
				t.Errorf("wrote %d files, want 1", got.Written)
			}
			wantSite(t, dir, files)
		})
	}
}

func TestOnlyReplacesOneSubfolder(t *testing.T) {
	dir := newDir(t)
	build(t, dir, firstSite)
	_, err := tryBuild(dir, Options{Only: "data"}, tree{"database.csv": ""}, nil)
	wantError(t, err, "only data/")

	data := tree{"data/new.csv": "y"}
	_, err = tryBuild(dir, Options{Only: "data"}, data, nil)
	must(t, err)
	want := firstSite.with(data)
	delete(want, "data/list.csv")
	wantSite(t, dir, want)

	build(t, dir, secondSite) // the pages are still known to be ours
	wantSite(t, dir, secondSite)
}

func TestManifestDependsOnNamesAlone(t *testing.T) {
	cold, warm := newDir(t), newDir(t)
	build(t, cold, secondSite)
	build(t, warm, firstSite)
	build(t, warm, secondSite)
	manifest, err := os.ReadFile(join(cold, manifestName))
	must(t, err)
	if _, same := holds(join(warm, manifestName), manifest); !same {
		t.Error("a rebuild's manifest differs from a first build's")
	}
}

func TestBadNames(t *testing.T) {
	for _, name := range []string{
		"", ".", "..", "../x", "/x", "a/../b", "a//b", "a/", `a\b`, "c:x", "a\nb", "a\x00", "\xff", ".git/config", ".GIT", manifestName,
		"films/a.html", "films/A.html", "Films/z.html", "films", "films/a.html/x",
	} {
		dir := newDir(t)
		site, err := Begin(dir, Options{})
		must(t, err)
		must(t, site.Write("films/a.html", nil))
		if site.Write(name, nil) == nil {
			t.Errorf("Write(%q) succeeded", name)
		}
		if _, err := site.Commit(); err == nil || exists(dir) {
			t.Errorf("Commit went ahead after Write(%q)", name)
		}
	}
}

func TestAbort(t *testing.T) {
	dir := newDir(t)
	build(t, dir, firstSite)
	site, err := Begin(dir, Options{})
	must(t, err)
	var writers sync.WaitGroup
	for name := range secondSite {
		writers.Go(func() { _ = site.Write("more/"+name, nil) })
	}
	site.Abort()
	writers.Wait()
	wantError(t, site.Write("late.html", nil), "aborted")
	_, err = site.Commit()
	wantError(t, err, "aborted")
	wantSite(t, dir, firstSite)
}

func TestFileRemovedDuringBuildIsNoticed(t *testing.T) {
	dir := newDir(t)
	build(t, dir, firstSite)
	site, err := Begin(dir, Options{})
	must(t, err)
	must(t, site.Write("films/a.html", []byte("a")))
	must(t, os.RemoveAll(dir))
	_, err = site.Commit()
	wantError(t, err, "build again")
}
