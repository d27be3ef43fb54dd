package output

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

// buildByKey gives each file a job, and returns the names of those that ran.
func buildByKey(t *testing.T, dir string, keys cache.Dir, files tree, alter func(*disk)) (made []string) {
	t.Helper()
	d := realDisk()
	if alter != nil {
		alter(d)
	}
	site, err := begin(dir, Options{Cache: keys}, d)
	must(t, err)
	defer site.Abort()
	var bytes int64
	for _, name := range slices.Sorted(maps.Keys(files)) {
		key := name + " " + files[name]
		if names, kept := site.Keep(key); !kept {
			made = append(made, name)
			must(t, site.Under(key)(name, []byte(files[name])))
		} else if !slices.Equal(names, []string{name}) {
			t.Fatalf("%q kept %v", key, names)
		}
		bytes += int64(len(files[name]))
	}
	stats, err := site.Commit()
	must(t, err)
	if stats.Files != len(files) || stats.Bytes != bytes || stats.Written+stats.Unchanged != stats.Files {
		t.Fatalf("got %+v for %d files of %d bytes", stats, len(files), bytes)
	}
	return made
}

func TestRandomEditsGiveACleanBuildAndRunOnlyTheirJobs(t *testing.T) {
	dir, keys := newDir(t), cache.Dir(t.TempDir())
	random := rand.New(rand.NewPCG(3, 4))
	files := edition(0, 45)
	buildByKey(t, dir, keys, files, nil)
	for round := range 80 {
		due := nameSet{}
		for edit := range []int{0, 1, 2, 4, 30}[random.IntN(5)] {
			name := slices.Sorted(maps.Keys(files))[random.IntN(len(files))]
			path := join(dir, name)
			switch kind := random.IntN(7); {
			case kind == 0:
				delete(files, name)
				delete(due, name)
				continue
			case kind == 1:
				name = fmt.Sprintf("notes%d/%d-%d.html", random.IntN(3), round, edit)
				files[name] = "new"
			case kind == 2:
				must(t, os.RemoveAll(path))
			case kind == 3 && exists(path) && runtime.GOOS != "windows": // by hand, to the same size and time
				info := stat(t, dir, name)
				must(t, os.WriteFile(path, make([]byte, info.Size()), 0o666))
				must(t, os.Chtimes(path, info.ModTime(), info.ModTime()))
			default:
				files[name] = fmt.Sprint("round ", round)
			}
			due[name] = true
		}
		if got, want := buildByKey(t, dir, keys, files, nil), slices.Sorted(maps.Keys(due)); !slices.Equal(got, want) {
			t.Fatalf("round %d made %v, want %v", round, got, want)
		}
		wantSite(t, dir, files)
		wantNoLink(t, dir)
		if manifest, err := os.ReadFile(join(dir, manifestName)); err != nil || string(manifest) != string(encodeManifest(namesOf(files))) {
			t.Fatalf("round %d: the manifest is not a clean build's (%v)", round, err)
		}
	}
}

func namesOf(files tree) nameSet {
	names := nameSet{}
	for name := range files {
		names[name] = true
	}
	return names
}

func TestAFewChangesCostOneOperationForEachKeptFile(t *testing.T) {
	if runtime.GOOS == "windows" {
		return // which has no relay
	}
	operations := func(pages int) int64 {
		dir, keys, files := newDir(t), cache.Dir(t.TempDir()), edition(0, pages)
		buildByKey(t, dir, keys, files, nil)
		var count atomic.Int64
		buildByKey(t, dir, keys, files.with(tree{"index.html": "x", "films/same1.html": "x", "new.html": "x"}), func(d *disk) {
			interpose(d, func(operation) error { count.Add(1); return nil })
		})
		return count.Load()
	}
	if more := operations(90) - operations(30); more != 60 {
		t.Errorf("60 more files took %d more operations", more)
	}
}

func TestAKeyKeepsAllItsFilesOrNone(t *testing.T) {
	dir, opts := newDir(t), Options{Cache: cache.Dir(t.TempDir())}
	files := tree{"a": "1", "b": "2"}
	run := func(want bool) {
		t.Helper()
		site, err := Begin(dir, opts)
		must(t, err)
		if _, kept := site.Keep("both"); kept != want {
			t.Fatalf("kept: %v", kept)
		} else if !kept {
			for name, content := range files {
				must(t, site.Under("both")(name, []byte(content)))
			}
		}
		_, err = site.Commit()
		must(t, err)
		wantSite(t, dir, files)
	}
	run(false)
	run(true)
	plant(t, dir, tree{"b": "3"})
	run(false)
	run(true)
	build(t, dir, tree{"a": "another program's", "b": "2"})
	run(false)

	entries, _ := filepath.Glob(filepath.Join(string(opts.Cache), "*"))
	must(t, os.Truncate(entries[0], 10))
	run(false)

	for _, name := range []string{"a", "A", "a/b"} {
		site, err := Begin(dir, opts)
		must(t, err)
		site.Keep("both")
		must(t, site.Write(name, nil))
		_, err = site.Commit()
		wantError(t, err, `keeping "a"`)
	}

	opts.Cache = ""
	run(false)
	run(false)
}

func TestANameKeptAndWrittenIsNoticedThoughTheCountIsRight(t *testing.T) {
	dir, keys := newDir(t), cache.Dir(t.TempDir())
	buildByKey(t, dir, keys, tree{"a": "1", "b": "2"}, nil)
	for _, again := range []func(*Build){func(s *Build) { s.Keep("a 1") }, func(s *Build) { must(t, s.Write("a", nil)) }} {
		site, err := Begin(dir, Options{Cache: keys})
		must(t, err)
		site.Keep("a 1")
		again(site)
		_, err = site.Commit()
		wantError(t, err, "already written")
	}
}

func TestLedgerIsReadWholeOrNotAtAll(t *testing.T) {
	want := []bundle{{key: "none", records: []record{}}, {key: "two", records: []record{{"a", stamp{size: 1, inode: 1 << 63, modified: -5, changed: 7}}, {name: "b"}}}}
	data := encodeLedger([]*bundle{&want[0], &want[1]})
	if got := decodeLedger(data); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
	for end := range data {
		if got := decodeLedger(data[:end]); got != nil {
			t.Errorf("%d bytes gave %v", end, got)
		}
	}
}
