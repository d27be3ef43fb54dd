package output

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// swap makes the stage the live folder, in the safest way that the system allows.
func (s *Build) swap(p plan, next nameSet) error {
	f, d := s.folder, s.disk
	hasLive, err := d.exists(f.live)
	if err != nil {
		return err
	} else if !hasLive {
		return d.rename(f.stage, f.live)
	}
	s.linkedUnchanged = true
	if err := s.completeStage(p); err != nil {
		return err
	}
	switch {
	case d.exchange(f.stage, f.live) == nil:
		s.retire(f.stage, p)
	case d.rename(f.live, f.aside) == nil:
		if err := d.rename(f.stage, f.live); err != nil {
			return err // clearScratch moves the previous site back
		}
		s.retire(f.aside, p)
	default:
		s.movedStaged = true
		return s.moveInOneByOne(p, next)
	}
	return nil
}

// completeStage adds what stays to the stage, which then is the whole next site.
func (s *Build) completeStage(p plan) error {
	live, stage := s.folder.live, s.folder.stage
	folders := append(slices.Clone(p.folders), entry{name: "."})
	needed := nameSet{}
	for _, e := range folders {
		needed[e.name] = true
	}
	for _, e := range p.stay {
		if !s.previous[e.name] || placeholders[e.name] { // it may lie in a stale folder
			needed[path.Dir(e.name)] = true
		}
	}
	for _, name := range slices.Sorted(maps.Keys(needed)) {
		if err := s.stageFolder(name); err != nil {
			return err
		}
	}
	err := parallel.Try(len(p.stay), func(i int) error {
		e := p.stay[i]
		err := s.disk.carry(join(live, e.name), join(stage, e.name), e.kind)
		if errors.Is(err, fs.ErrNotExist) && !s.previous[e.name] {
			return nil // the user has just deleted it
		}
		return err
	})
	if err != nil {
		return err
	}
	// Modes come last, as a folder may be read-only.
	for _, e := range folders {
		info, err := os.Stat(join(live, e.name))
		if err != nil {
			return err
		}
		_ = os.Chmod(join(stage, e.name), info.Mode()) // some file systems have no modes
	}
	return nil
}

// retire empties the previous site. Whatever the user saved there since the
// plan was made moves to the new one.
func (s *Build) retire(retired string, p plan) {
	// In the order of their names, files lie much as they were written, which the disk likes.
	ours := p.ours
	slices.Sort(ours)
	// A removal mostly waits for the disk, so many at once take half the time of one a core.
	const removers = 32
	var removing sync.WaitGroup
	for share := range slices.Chunk(ours, len(ours)/removers+1) {
		removing.Go(func() {
			for _, name := range share {
				_ = s.disk.remove(join(retired, name))
			}
		})
	}
	removing.Wait()

	carried := nameSet{}
	for _, e := range p.stay {
		if !s.previous[e.name] {
			carried[e.name] = true
		}
	}
	left, _ := s.disk.list(retired) // clearScratch removes what stays
	for _, e := range left {
		if e.kind.IsDir() || s.previous[e.name] || s.staged[e.name] || e.name == manifestName {
			continue
		}
		if !carried[e.name] || s.newer(join(retired, e.name), join(s.folder.live, e.name)) {
			_ = s.disk.move(e.name, retired, s.folder.live)
		}
	}
}

func (s *Build) newer(a, b string) bool {
	stampA, errA := s.disk.stat(a)
	stampB, errB := s.disk.stat(b)
	return errA == nil && errB == nil && stampA.modified > stampB.modified
}
