// Package output puts a finished site in place, or nothing.
//
// [Begin] locks the folder, [Site.Write] takes the files and [Site.Commit]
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
// input or the working directory, and one that another build is writing. A
// symbolic link to the folder is followed and left in place.
//
// # The one step
//
// Write compares each file with the one on disk, and stages it in a sibling
// folder only if it differs. If nothing differs, Commit does nothing, and if
// one file does, it renames that file. Otherwise it hard-links what stays into
// the stage, so that those files keep their inode and time, and exchanges the
// two folders.
//
// Where the system has no atomic exchange, as on Windows, two renames do it. A
// kill between them leaves the previous site whole under a sibling name, and
// the next Begin moves it back. Where the folder cannot be moved at all (it is
// in a container image's lower layer, or Windows has it in use), the finished
// files move in one by one. Only there can an interruption leave whole pages of
// two builds side by side, until the next build. Where there are no hard links,
// files are copied. A mount point is refused; a folder inside one works.
//
// The siblings of a folder NAME are called .NAME.noiratlas-*, and are gone
// after Commit or [Site.Abort].
package output

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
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
}

// Stats counts a build's files, without the manifest.
type Stats struct {
	Files     int   // Written + Unchanged
	Bytes     int64 // the size of Files
	Written   int
	Unchanged int
	Removed   int // stale files of the previous build
}

// A Site is a build in progress.
type Site struct {
	folder   folder
	disk     disk
	only     string
	previous nameSet // the manifest found in the folder; nil if there is none
	unlock   func()

	// open is held for reading by each Write, so that Commit and Abort wait for them.
	open   sync.RWMutex
	closed bool

	mu      sync.Mutex
	names   nameRegistry
	staged  nameSet // the names that differ from the previous site
	stats   Stats
	failure error // of the first Write that failed
}

var errClosed = errors.New("the site is already committed or aborted")

// Begin starts a build into dir, which need not exist. The caller must end it
// with Commit or Abort.
func Begin(dir string, opts Options) (*Site, error) {
	f, err := locate(dir)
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
	previous, err := f.prepare()
	if err != nil {
		unlock()
		return nil, err
	}
	return &Site{
		folder:   f,
		disk:     realDisk(),
		only:     opts.Only,
		previous: previous,
		unlock:   unlock,
		names:    newNameRegistry(),
		staged:   nameSet{},
	}, nil
}

// Write adds a file under a slash-separated name. It is safe for concurrent
// use and does not retain data. A name that is unsafe, or that was written
// before in any letter case, is an error. After an error, Commit fails too.
func (s *Site) Write(name string, data []byte) error {
	s.open.RLock()
	defer s.open.RUnlock()
	if s.closed {
		return errClosed
	}

	err := s.claim(name)
	unchanged := err == nil && s.previous[name] && holds(join(s.folder.live, name), data)
	if err == nil && !unchanged {
		err = s.stage(name, data)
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
	return nil
}

func (s *Site) claim(name string) error {
	if !s.inScope(name) {
		return fmt.Errorf("this build writes only %s/", s.only)
	}
	if err := checkName(name); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.names.add(name)
}

func (s *Site) inScope(name string) bool {
	return s.only == "" || strings.HasPrefix(name, s.only+"/")
}

func (s *Site) stage(name string, data []byte) error {
	path := join(s.folder.stage, name)
	return withParents(path, func() error { return s.disk.create(path, data) })
}

// Commit puts the site in place and ends the build.
func (s *Site) Commit() (Stats, error) {
	s.open.Lock()
	defer s.open.Unlock()
	if s.closed {
		return Stats{}, errClosed
	}
	defer s.close()
	if s.failure != nil {
		return Stats{}, s.failure
	}
	if err := s.publish(); err != nil {
		if errors.Is(err, syscall.EXDEV) {
			err = fmt.Errorf("it is or holds a mount point; name a folder inside that with --out: %w", err)
		}
		return Stats{}, fmt.Errorf("putting the site in %s: %w", s.folder.name, err)
	}
	return s.stats, nil
}

// Abort ends the build and leaves the previous site. After Commit it does nothing.
func (s *Site) Abort() {
	s.open.Lock()
	defer s.open.Unlock()
	if !s.closed {
		s.close()
	}
}

func (s *Site) close() {
	s.closed = true
	_ = s.folder.clearScratch() // the next Begin tries again, and reports a failure
	s.unlock()
}

// join turns a checked name into a path. It skips filepath.Join's cleaning,
// which such a name does not need.
func join(root, name string) string {
	return root + string(filepath.Separator) + filepath.FromSlash(name)
}

// withParents calls create, and makes the folders above path only if they
// turn out to be missing.
func withParents(path string, create func() error) error {
	if err := create(); !errors.Is(err, os.ErrNotExist) {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return create()
}
