package output

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"slices"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// completeStage adds what stays to the stage, which then is the whole next site.
func (s *Site) completeStage(p plan) error {
	live, stage := s.folder.live, s.folder.stage
	for _, e := range p.folders {
		if err := os.MkdirAll(join(stage, e.name), 0o777); err != nil {
			return err
		}
	}
	err := parallel.Try(len(p.stay), func(i int) error {
		e := p.stay[i]
		to := join(stage, e.name)
		err := withParents(to, func() error { return s.disk.carry(join(live, e.name), to, e.kind) })
		if errors.Is(err, fs.ErrNotExist) && !s.previous[e.name] {
			return nil // the user has just deleted it
		}
		return err
	})
	if err != nil || !exists(live) {
		return err
	}
	// Modes come last, as a folder may be read-only.
	for _, e := range append(p.folders, entry{name: "."}) {
		info, err := os.Stat(join(live, e.name))
		if err != nil {
			return err
		}
		_ = os.Chmod(join(stage, e.name), info.Mode()) // some file systems have no modes
	}
	return nil
}

// swap makes the stage the live folder, in the safest way that the system allows.
func (s *Site) swap(p plan, next nameSet) error {
	f := s.folder
	switch {
	case !exists(f.live):
		return s.disk.rename(f.stage, f.live)
	case s.disk.exchange(f.stage, f.live) == nil:
		s.retire(f.stage, p)
	case s.disk.rename(f.live, f.aside) == nil:
		if err := s.disk.rename(f.stage, f.live); err != nil {
			return err // clearScratch moves the previous site back
		}
		s.retire(f.aside, p)
	default:
		return s.moveInOneByOne(p, next)
	}
	return nil
}

// moveInOneByOne updates a folder that cannot be moved. Meanwhile the manifest
// names the files of both builds, so that the next one can finish the job.
func (s *Site) moveInOneByOne(p plan, next nameSet) error {
	const interim = manifestName + ".interim"
	both := maps.Clone(next)
	maps.Copy(both, s.previous)
	if err := s.stage(interim, encodeManifest(both)); err != nil {
		return err
	}
	if err := os.Remove(join(s.folder.stage, manifestName)); err != nil { // it may be a link to the live one
		return err
	}
	if err := s.stage(manifestName, encodeManifest(next)); err != nil {
		return err
	}
	if err := s.disk.rename(join(s.folder.stage, interim), join(s.folder.live, manifestName)); err != nil {
		return err
	}
	for _, name := range p.stale {
		if err := os.Remove(join(s.folder.live, name)); err != nil {
			return err
		}
	}
	for _, name := range slices.Backward(p.staleFolders) {
		_ = os.Remove(join(s.folder.live, name)) // it stays if the user has a file in it
	}
	for name := range s.staged {
		if err := s.moveIn(name); err != nil {
			return err
		}
	}
	return s.moveIn(manifestName)
}

// retire empties the previous site. Whatever the user saved there since the
// plan was made moves to the new one.
func (s *Site) retire(retired string, p plan) {
	entries, _ := list(retired) // clearScratch removes what is left
	carried := nameSet{}
	for _, e := range p.stay {
		if !s.previous[e.name] {
			carried[e.name] = true
		}
	}
	// A removal mostly waits for the disk, so many at once take half the time of one a core.
	const removers = 32
	var removing sync.WaitGroup
	for share := range slices.Chunk(entries, len(entries)/removers+1) {
		removing.Go(func() {
			for _, e := range share {
				from, to := join(retired, e.name), join(s.folder.live, e.name)
				switch {
				case e.kind.IsDir():
				case s.previous[e.name] || s.staged[e.name] || e.name == manifestName:
					_ = os.Remove(from)
				case !carried[e.name] || newer(from, to):
					_ = withParents(to, func() error { return os.Rename(from, to) })
				}
			}
		})
	}
	removing.Wait()
}

func newer(a, b string) bool {
	infoA, errA := os.Lstat(a)
	infoB, errB := os.Lstat(b)
	return errA == nil && errB == nil && infoA.ModTime().After(infoB.ModTime())
}
