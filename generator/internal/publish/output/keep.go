package output

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// Keep reports whether the previous site has the files that were written
// [Build.Under] this key, untouched as far as their size, inode and times tell.
// If so they are part of this build, with these names, and need not be made.
//
// A key must sum up all that its files' names and contents depend on, but for
// the program itself, and serve one job of a build. Keep is safe for concurrent
// use, and costs one lstat for each file.
func (s *Build) Keep(key string) (names []string, kept bool) {
	s.open.RLock()
	defer s.open.RUnlock()
	b := s.memory().byKey[key]
	if b == nil || s.closed {
		return nil, false
	}
	names = make([]string, len(b.records))
	var size int64
	for i, r := range b.records {
		if !s.previous[r.name] || !s.inScope(r.name) {
			return nil, false
		}
		if found, err := s.disk.stat(join(s.folder.live, r.name)); err != nil || found != r.stamp {
			return nil, false
		}
		names[i], size = r.name, size+r.size
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	s.kept = append(s.kept, b)
	s.stats.Files += len(names)
	s.stats.Unchanged += len(names)
	s.stats.Bytes += size
	return names, true
}

// claimKept adds the kept names to the registry.
func (s *Build) claimKept() error {
	for _, b := range s.kept {
		for _, r := range b.records {
			if err := s.names.add(r.name); err != nil {
				return fmt.Errorf("keeping %q: %w", r.name, err)
			}
		}
	}
	return nil
}

// keptOnce reports whether no kept name was also written, or kept twice. That is
// cheaper than claimKept, and all that can go wrong among the previous site's names.
func (s *Build) keptOnce() bool {
	for _, b := range s.kept {
		if b.seen {
			return false
		}
		b.seen = true
		for _, r := range b.records {
			if _, written := s.names.files[strings.ToLower(r.name)]; written {
				return false
			}
		}
	}
	return true
}

// Under returns a [Build.Write] whose files the next build can [Build.Keep] by key.
func (s *Build) Under(key string) (write func(name string, data []byte) error) {
	s.open.RLock()
	defer s.open.RUnlock()
	s.mu.Lock()
	defer s.mu.Unlock()
	b := s.made[key]
	if b == nil {
		b = &bundle{key: key}
		s.made[key] = b
	}
	return func(name string, data []byte) error { return s.write(name, data, b) }
}

// remember stores the keys of a published build. A build without keys leaves
// the last ones, since their stamps tell which still hold.
func (s *Build) remember() {
	if len(s.made) == 0 && (len(s.kept) == 0 || !s.linkedUnchanged) || !s.memory().entry.Keeps() {
		return
	}
	made := slices.Collect(maps.Values(s.made))
	all := slices.Concat(s.kept, made)
	if s.linkedUnchanged {
		s.restamp(all)
	} else if s.movedStaged {
		s.restamp(made)
	}
	var newest int64
	for _, b := range all {
		newest = max(newest, b.changed())
	}
	// An edit within the same tick of the disk's clock would leave no trace.
	if now := s.folder.timeAfter(newest); now <= newest {
		all = slices.DeleteFunc(all, func(b *bundle) bool { return b.changed() >= now })
	}
	s.memory().entry.Write(encodeLedger(all))
}

// restamp follows the times of change that Commit itself moved. The rest of a
// stamp stays, so a file that was edited meanwhile will not be kept.
func (s *Build) restamp(bundles []*bundle) {
	var moved []*record
	for _, b := range bundles {
		for i, r := range b.records {
			if staged := s.staged[r.name]; staged && s.movedStaged || !staged && s.linkedUnchanged {
				moved = append(moved, &b.records[i])
			}
		}
	}
	parallel.For(len(moved), func(i int) {
		r := moved[i]
		if found, err := s.disk.stat(join(s.folder.live, r.name)); err == nil {
			r.changed = found.changed
		}
	})
}

// timeAfter returns the time on the folder's disk, once that has passed moment
// or has had a tick of any fine clock to do so. It is 0 if it cannot be read.
func (f folder) timeAfter(moment int64) int64 {
	for waited := 0; ; waited++ {
		if os.Chtimes(f.lockFile, time.Time{}, time.Now()) != nil {
			return 0
		}
		now, err := lstat(f.lockFile)
		if err != nil || now.changed > moment || waited == 20 {
			return now.changed
		}
		time.Sleep(time.Millisecond)
	}
}
