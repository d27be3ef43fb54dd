package output

import (
	"errors"
	"fmt"
	"maps"
	"slices"
)

// moveInOneByOne updates a folder that cannot be moved, and takes its steps back
// if one fails. Meanwhile the manifest names the files of both builds, so that
// after a kill the next one can finish the job.
func (s *Build) moveInOneByOne(p plan, next nameSet) error {
	const interim, final = manifestName + ".interim", manifestName + ".final"
	f, d := s.folder, s.disk
	both := maps.Clone(next)
	maps.Copy(both, s.previous)
	if _, err := s.stage(interim, encodeManifest(both)); err != nil {
		return err
	}
	if _, err := s.stage(final, encodeManifest(next)); err != nil {
		return err
	}

	staged := slices.Sorted(maps.Keys(s.staged))
	saved, err := f.saveForUndo(slices.Concat(p.stale, staged, []string{manifestName}))
	if err != nil {
		return err
	}
	var touched []string
	apply := func() error {
		if err := d.rename(join(f.stage, interim), join(f.live, manifestName)); err != nil {
			return err
		}
		touched = append(touched, manifestName)
		for _, name := range p.stale {
			if err := d.remove(join(f.live, name)); err != nil {
				return err
			}
			touched = append(touched, name)
		}
		for _, name := range p.staleFolders {
			if next[name] { // a file takes its place
				s.removeEmpty(p.staleFolders)
			}
		}
		for _, name := range staged {
			if err := d.move(name, f.stage, f.live); err != nil {
				return err
			}
			touched = append(touched, name)
		}
		return d.rename(join(f.stage, final), join(f.live, manifestName))
	}
	if err = apply(); err == nil {
		s.removeEmpty(p.staleFolders)
		return nil
	}

	for _, name := range slices.Backward(touched) {
		var undoErr error
		if saved[name] {
			undoErr = d.move(name, f.undo, f.live)
		} else if undoErr = d.remove(join(f.live, name)); undoErr == nil {
			s.removeEmpty(slices.DeleteFunc(slices.Collect(parents(name)), func(name string) bool { return s.oldFolders[name] }))
		}
		if undoErr != nil {
			return fmt.Errorf("it holds files of two builds; build again: %w", errors.Join(err, undoErr))
		}
	}
	return err
}

// saveForUndo carries those of the names that are live files to the folder for undoing.
func (f folder) saveForUndo(names []string) (saved nameSet, err error) {
	d := f.disk
	saved = nameSet{}
	for _, name := range names {
		live, to := join(f.live, name), join(f.undo, name)
		found, err := d.stat(live)
		if missing(err) || err == nil && found.kind.IsDir() {
			continue
		}
		if err == nil {
			err = d.withParents(to, func() error { return d.carry(live, to, found.kind) })
		}
		if err != nil {
			return nil, err
		}
		saved[name] = true
	}
	return saved, nil
}

// removeEmpty removes the live folders, given parents first, in which the user has no file.
func (s *Build) removeEmpty(folders []string) {
	for _, name := range slices.Backward(folders) {
		if found, err := s.disk.stat(join(s.folder.live, name)); err == nil && found.kind.IsDir() {
			_ = s.disk.remove(join(s.folder.live, name))
		}
	}
}
