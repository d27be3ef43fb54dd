package output

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/gofrs/flock"

	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// systems make a disk as poor as those that users have.
var systems = map[string]func(*disk){
	"native":      func(*disk) {},
	"no exchange": withoutExchange,
	"no links": func(d *disk) {
		withoutExchange(d)
		d.link = func(_, _ string) error { return errors.ErrUnsupported }
		d.symlink = d.link
	},
	"immovable": func(d *disk) {
		withoutExchange(d)
		d.rename = func(from, to string) error {
			if strings.HasSuffix(from, "site") {
				return syscall.EBUSY
			}
			return os.Rename(from, to)
		}
	},
}

func withoutExchange(d *disk) {
	d.exchange = func(_, _ string) error { return errors.ErrUnsupported }
}

// changes lead through each way of putting a site in place.
var changes = func() map[string]struct{ before, after tree } {
	random := rand.New(rand.NewPCG(1, 2))
	text := func() string { return strings.Repeat(fmt.Sprint(random.Uint64()), 1+random.IntN(300)) }
	large := maps.Clone(firstSite)
	for len(large) < 16 {
		large[fmt.Sprintf("films/%d.html", random.IntN(1000))] = text()
	}
	renamed := large.with(tree{"index.html": text(), "films/c.html": text()})
	delete(renamed, "films/b.html")
	return map[string]struct{ before, after tree }{
		"first":     {nil, firstSite},
		"one":       {firstSite, firstSite.with(tree{"index.html": text()})},
		"few":       {large, large.with(tree{"index.html": text(), "films/b.html": text()})},
		"few names": {large, renamed},
		"most":      {firstSite, secondSite.with(tree{"lab/new.js": text()})},
	}
}()

type operation int

const (
	reading  operation = iota
	moving             // or removing, which a full disk allows
	creating           // a folder, a link or the lock
	writing            // a file's content
)

// interpose calls before ahead of each operation, which fails with its error.
// A write that fails with anything but EIO leaves half of its file.
func interpose(d *disk, before func(operation) error) {
	inner := *d
	d.stat, d.read = fetching(inner.stat, before), fetching(inner.read, before)
	d.readDir, d.readLink = fetching(inner.readDir, before), fetching(inner.readLink, before)
	d.holds = func(path string, data []byte) (stamp, bool) {
		if before(reading) != nil {
			return stamp{}, false
		}
		return inner.holds(path, data)
	}
	try := func(op operation, do func() error) error {
		if err := before(op); err != nil {
			return err
		}
		return do()
	}
	for field, op := range map[*func(a, b string) error]operation{
		&d.movable: reading, &d.link: creating, &d.symlink: creating, &d.rename: moving, &d.exchange: moving,
	} {
		do := *field
		*field = func(a, b string) error { return try(op, func() error { return do(a, b) }) }
	}
	for field, op := range map[*func(string) error]operation{&d.mkdir: creating, &d.remove: moving, &d.removeTree: moving} {
		do := *field
		*field = func(path string) error { return try(op, func() error { return do(path) }) }
	}
	d.lock = func(lock *flock.Flock) (bool, error) {
		if err := before(creating); err != nil {
			return false, err
		}
		return inner.lock(lock)
	}
	write := func(path string, data []byte) error {
		err := before(writing)
		if err != nil && !errors.Is(err, syscall.EIO) {
			_, _ = create(path, data[:len(data)/2])
		}
		return err
	}
	d.create = func(path string, data []byte) (stamp, error) {
		if err := write(path, data); err != nil {
			return stamp{}, err
		}
		return inner.create(path, data)
	}
	d.copy = func(from, to string) error {
		data, _ := os.ReadFile(from)
		if err := write(to, data); err != nil {
			return err
		}
		return inner.copy(from, to)
	}
}

func fetching[T any](do func(string) (T, error), before func(operation) error) func(string) (T, error) {
	return func(path string) (none T, err error) {
		if err := before(reading); err != nil {
			return none, err
		}
		return do(path)
	}
}

// A fault strikes at one of the operations that it affects.
type fault struct {
	err     error
	affects operation // and all later kinds
	lasts   bool
}

var faults = map[string]fault{
	"error":       {syscall.EIO, reading, false},
	"short write": {io.ErrShortWrite, writing, false},
	"full disk":   {syscall.ENOSPC, creating, true},
}

func TestEachOperationFailsInTurn(t *testing.T) {
	var struck, ran atomic.Int64
	t.Run("all", func(t *testing.T) {
		for system := range systems {
			for change := range changes {
				for name, fault := range faults {
					t.Run(system+"/"+change+"/"+name, func(t *testing.T) {
						t.Parallel()
						struck.Add(failInTurn(t, systems[system], changes[change].before, changes[change].after, fault))
						ran.Add(1)
					})
				}
			}
		}
	})
	// Other systems take other steps, and -run may have left some out.
	if runtime.GOOS != "linux" || t.Failed() || int(ran.Load()) < len(systems)*len(changes)*len(faults) {
		return
	}
	docs, err := os.ReadFile("../../../../docs/output.md")
	must(t, err)
	if want := phrase.Number(int(struck.Load())) + " failures"; !strings.Contains(string(docs), " "+want) {
		t.Errorf("docs/output.md must say %q", want)
	}
}

// failInTurn returns the number of builds that met the fault.
func failInTurn(t *testing.T, system func(*disk), before, after tree, f fault) int64 {
	dir, old, next := newDir(t), tree{}, after
	if before != nil {
		build(t, dir, before)
		plant(t, dir, usersFiles)
		old, next = before.with(usersFiles), after.with(usersFiles)
	}
	for turn := int64(1); ; turn++ {
		var steps atomic.Int64
		_, err := tryBuild(dir, Options{}, after, func(d *disk) {
			system(d)
			interpose(d, func(op operation) error {
				if op < f.affects {
					return nil
				}
				if step := steps.Add(1); step == turn || step > turn && f.lasts {
					return f.err
				}
				return nil
			})
		})
		want, names, got := next, after, tree{}
		if err != nil {
			want, names = old, before
		}
		if exists(dir) {
			got = readTree(t, dir)
			wantNoLink(t, dir)
		}
		if !maps.Equal(got, want) || err != nil && !errors.Is(err, f.err) {
			t.Fatalf("operation %d failed, and the build ended with %v and left %.20q", turn, err, got)
		}
		if manifest, _ := readManifest(realDisk(), join(dir, manifestName)); !maps.EqualFunc(manifest, names, func(bool, string) bool { return true }) {
			t.Fatalf("operation %d failed, and the build ended with %v and left the manifest %v", turn, err, manifest)
		}
		if steps.Load() < turn {
			must(t, err)
			return turn - 1
		}

		// The next build clears what is left, and each turn starts from the same state.
		if before == nil {
			beginAndAbort(t, dir)
			must(t, os.RemoveAll(dir))
			continue
		}
		build(t, dir, before)
		wantSite(t, dir, old)
	}
}

func wantNoLink(t *testing.T, dir string) {
	t.Helper()
	entries, err := realDisk().list(dir)
	must(t, err)
	for _, e := range entries {
		if e.kind == fs.ModeSymlink {
			t.Fatalf("%s is a link", e.name)
		}
	}
}

func TestFolderThatCannotBeReplacedIsRefusedAtOnce(t *testing.T) {
	fixed := func(name string, err error) func(*disk) {
		return func(d *disk) {
			d.movable = func(path, to string) error {
				if filepath.Base(path) == name {
					return err
				}
				return movable(path, to)
			}
		}
	}
	for want, alter := range map[string]func(*disk){
		"is a mount point":            fixed("site", syscall.EXDEV),
		"holds the mount point films": fixed("films", syscall.EXDEV),
		"holds the mount point .git":  fixed(".git", syscall.EXDEV),
		"site cannot be written":      fixed("site", syscall.EACCES),
		"data cannot be written":      fixed("data", syscall.EROFS),
		"above it must be writable":   func(d *disk) { d.lock = func(*flock.Flock) (bool, error) { return false, syscall.EROFS } },
	} {
		dir, d := newDir(t), realDisk()
		build(t, dir, firstSite)
		plant(t, dir, usersFiles)
		alter(d)
		_, err := begin(dir, Options{}, d)
		wantError(t, err, want)
		wantError(t, err, "--out")
		wantSite(t, dir, firstSite.with(usersFiles))
	}
}

func TestMountPointDeepInTheUsersFilesStopsTheBuild(t *testing.T) {
	dir := newDir(t)
	build(t, dir, firstSite)
	_, err := tryBuild(dir, Options{}, secondSite, func(d *disk) {
		d.link = func(_, _ string) error { return syscall.EXDEV }
	})
	wantError(t, err, "mount point")
	wantSite(t, dir, firstSite)
}

func TestImmovableFolderTradesNamesToo(t *testing.T) {
	dir := newDir(t)
	for _, files := range []tree{{"a": "1", "b/c": "2"}, {"a/c": "3", "b": "4"}} {
		must(t, os.MkdirAll(dir, 0o777))
		_, err := tryBuild(dir, Options{}, files, systems["immovable"])
		must(t, err)
		wantSite(t, dir, files)
	}
}
