// Package output puts a finished site in place, or nothing.
//
// [Begin] locks the folder, [Build.Write] takes the files and [Build.Commit]
// publishes them all in one step. A build that fails, is killed or fills the
// disk before that step leaves the previous site as it was, and the next Begin
// clears what it left. Nothing is synced, so a power cut is not covered.
//
// # Whose files
//
// A site holds a manifest of the names that were written to it. Those files are
// ours: they are replaced when they differ, whoever changed them, and removed
// when a build no longer writes them. Everything else, .git and CNAME included,
// is the user's and stays; a build that would write over it fails.
//
// Begin refuses a folder that has content but no manifest, one that holds an
// input or the working directory, one that cannot be replaced, and one that
// another build is writing. A symbolic link to the folder is followed and left
// in place.
//
// # The one step
//
// Write compares each file with the one on disk, and stages it in a sibling
// folder only if it differs. [Build.Keep] spares even the making of a file.
// Commit then takes the cheapest step that is atomic: nothing, the rename of
// one file, the turn of a link that a few files lead through (relay.go), or the
// exchange of two folders (swap.go). docs/output.md has what each guarantees.
//
// The siblings of a folder NAME are called .NAME.noiratlas-*, and are gone
// after Commit or [Build.Abort].
package output

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"strings"
	"sync"
	"syscall"

	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

// Options are the settings of one build.
type Options struct {
	// Inputs are paths that must not lie in the folder. Empty ones are ignored.
	Inputs []string
	// Copied are folders whose files go into the site, so it must not lie in one.
	Copied []string
	// Only names the one subfolder that this build writes, if it is not the
	// whole site. The rest of an existing site stays.
	Only string
	// Cache holds the keys of one build for the next. Without it nothing is kept by key.
	Cache cache.Dir
}

// Stats counts a build's files, without the manifest.
type Stats struct {
	Files     int   // Written + Unchanged
	Bytes     int64 // the size of Files
	Written   int
	Unchanged int
	Removed   int // stale files of the previous build
}

// A Build is a site that is being written.
type Build struct {
	folder     folder
	disk       *disk
	only       string
	previous   nameSet // the manifest found in the folder; nil if there is none
	oldFolders nameSet // those that lead to previous
	memory     func() memory
	unlock     func()

	// open is held for reading by each Write and Keep, so that Commit and Abort wait for them.
	open   sync.RWMutex
	closed bool

	mu           sync.Mutex
	names        nameRegistry
	added        int     // how many of names are not in previous
	staged       nameSet // the names that differ from the previous site
	stageFolders nameSet
	kept         []*bundle // whose names are not in names before Commit
	made         map[string]*bundle
	stats        Stats
	failure      error // of the first Write that failed

	// Which files Commit gave a new name or link, and so a new stamp.
	movedStaged, linkedUnchanged bool
}

var errClosed = errors.New("the site is already committed or aborted")

// Begin starts a build into dir, which need not exist. The caller must end it
// with Commit or Abort.
func Begin(dir string, opts Options) (*Build, error) { return begin(dir, opts, realDisk()) }

func begin(dir string, opts Options, d *disk) (*Build, error) {
	f, err := locate(dir, d)
	if err != nil {
		return nil, err
	}
	if err := f.refuseHolding(opts.Inputs); err != nil {
		return nil, err
	}
	if err := f.refuseWithin(opts.Copied); err != nil {
		return nil, err
	}
	unlock, err := f.lock()
	if err != nil {
		return nil, err
	}
	memory := sync.OnceValue(func() memory { return recall(opts.Cache, f.live) })
	if opts.Only == "" {
		go memory() // beside the work that comes before the first Keep
	}
	previous, err := f.prepare()
	oldFolders := previous.folders()
	if err == nil {
		err = f.refuseFixed(oldFolders)
	}
	if err != nil {
		unlock()
		return nil, err
	}
	return &Build{
		folder: f, disk: d, only: opts.Only, previous: previous, oldFolders: oldFolders, memory: memory, unlock: unlock,
		names: newNameRegistry(), staged: nameSet{}, stageFolders: nameSet{}, made: map[string]*bundle{},
	}, nil
}

// Write adds a file under a slash-separated name. It is safe for concurrent
// use and does not retain data. A name that is unsafe, or that was written
// before in any letter case, is an error. After an error, Commit fails too.
func (s *Build) Write(name string, data []byte) error { return s.write(name, data, nil) }

// write records the file in b, unless that is nil.
func (s *Build) write(name string, data []byte, b *bundle) error {
	s.open.RLock()
	defer s.open.RUnlock()
	if s.closed {
		return errClosed
	}

	var (
		found     stamp
		unchanged bool
	)
	err := s.claim(name)
	if err == nil && s.previous[name] {
		found, unchanged = s.disk.holds(join(s.folder.live, name), data)
	}
	if err == nil && !unchanged {
		found, err = s.stage(name, data)
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case err != nil:
		err = fmt.Errorf("writing %q to %s: %w", name, s.folder.name, err)
		if s.failure == nil {
			s.failure = err
		}
		return err
	case unchanged:
		s.stats.Unchanged++
	default:
		s.stats.Written++
		s.staged[name] = true
	}
	s.stats.Files++
	s.stats.Bytes += int64(len(data))
	if b != nil {
		b.records = append(b.records, record{name, found})
	}
	return nil
}

func (s *Build) claim(name string) error {
	if !s.inScope(name) {
		return fmt.Errorf("this build writes only %s/", s.only)
	}
	if err := checkName(name); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.previous[name] {
		s.added++
	}
	return s.names.add(name)
}

func (s *Build) inScope(name string) bool {
	return s.only == "" || strings.HasPrefix(name, s.only+"/")
}

func (s *Build) stage(name string, data []byte) (stamp, error) {
	if err := s.stageFolder(path.Dir(name)); err != nil {
		return stamp{}, err
	}
	return s.disk.create(join(s.folder.stage, name), data)
}

func (s *Build) stageFolder(name string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stageFolders[name] {
		return nil
	}
	err := s.disk.mkdir(filepath.Join(s.folder.stage, name))
	s.stageFolders[name] = err == nil
	return err
}

// Commit puts the site in place and ends the build.
func (s *Build) Commit() (Stats, error) {
	s.open.Lock()
	defer s.open.Unlock()
	if s.closed {
		return Stats{}, errClosed
	}
	published := false
	defer func() { s.close(published) }()
	if s.failure != nil {
		return Stats{}, s.failure
	}
	if err := s.publish(); err != nil {
		if errors.Is(err, syscall.EXDEV) {
			err = fmt.Errorf("it holds a mount point; choose another folder with --out: %w", err)
		}
		return Stats{}, fmt.Errorf("putting the site in %s: %w", s.folder.name, err)
	}
	published = true
	return s.stats, nil
}

// Abort ends the build and leaves the previous site. After Commit it does nothing.
func (s *Build) Abort() {
	s.open.Lock()
	defer s.open.Unlock()
	if !s.closed {
		s.close(false)
	}
}

func (s *Build) close(published bool) {
	s.closed = true
	_ = s.folder.clearScratch() // the next Begin tries again, and reports a failure
	if published {
		s.remember()
	}
	s.unlock()
}

// join turns a checked name into a path. It skips filepath.Join's cleaning,
// which such a name does not need.
func join(root, name string) string {
	return root + string(filepath.Separator) + filepath.FromSlash(name)
}
