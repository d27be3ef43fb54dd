package output

import (
	"maps"
	"os"
	"slices"
	"time"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// Keep reports whether the previous site has the files that were written
// [Site.Under] this key, untouched as far as their size, inode and times tell.
// If so they are part of this build, with these names, and need not be made.
//
// A key must sum up all that its files' names and contents depend on, but for
// the program itself, and serve one job of a build. Keep is safe for concurrent
// use, and costs one lstat for each file.
func (s *Site) Keep(key string) (names []string, kept bool) {
	s.open.RLock()
	defer s.open.RUnlock()
	records, known := s.memory().ledger[key]
	if !known || s.closed {
		return nil, false
	}
	names = make([]string, len(records))
	for i, r := range records {
		if !s.previous[r.name] || !s.inScope(r.name) {
			return nil, false
		}
		if found, err := s.disk.stat(join(s.folder.live, r.name)); err != nil || found != r.stamp {
			return nil, false
		}
		names[i] = r.name
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	for _, r := range records {
		if err := s.names.add(r.name); err != nil {
			_ = s.fail(r.name, err) // Commit reports it
		}
		s.stats.Files++
		s.stats.Unchanged++
		s.stats.Bytes += r.size
	}
	s.note(key, records...)
	return names, true
}

// Under returns a [Site.Write] whose files the next build can [Site.Keep] by key.
func (s *Site) Under(key string) (write func(name string, data []byte) error) {
	s.open.RLock()
	defer s.open.RUnlock()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.remade = true
	s.note(key) // a job may write nothing
	return func(name string, data []byte) error {
		return s.write(name, data, func(r record) { s.note(key, r) })
	}
}

// note adds to a key's records. The caller holds s.mu.
func (s *Site) note(key string, records ...record) {
	if s.keyed == nil {
		s.keyed = make(ledger, len(s.previous))
	}
	if earlier := s.keyed[key]; len(earlier) > 0 {
		records = append(earlier, records...)
	}
	s.keyed[key] = records
}

// remember stores the keys of a published build. A build without keys leaves
// the last ones, since their stamps tell which still hold.
func (s *Site) remember() {
	if !s.remade && (len(s.keyed) == 0 || !s.linkedUnchanged) || !s.memory().entry.Keeps() {
		return
	}
	if s.movedStaged || s.linkedUnchanged {
		s.restamp()
	}
	var newest int64
	for _, records := range s.keyed {
		for _, r := range records {
			newest = max(newest, r.changed)
		}
	}
	// An edit within the same tick of the disk's clock would leave no trace.
	if now := s.folder.timeAfter(newest); now <= newest {
		maps.DeleteFunc(s.keyed, func(_ string, records []record) bool {
			return slices.ContainsFunc(records, func(r record) bool { return r.changed >= now })
		})
	}
	s.memory().entry.Write(s.keyed.encode())
}

// restamp follows the times of change that Commit itself moved. The rest of a
// stamp stays, so a file that was edited meanwhile will not be kept.
func (s *Site) restamp() {
	var moved []*record
	for _, records := range s.keyed {
		for i := range records {
			if staged := s.staged[records[i].name]; staged && s.movedStaged || !staged && s.linkedUnchanged {
				moved = append(moved, &records[i])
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
