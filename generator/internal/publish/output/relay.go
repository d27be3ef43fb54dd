package output

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// No system call replaces several files at once, and an exchange of folders
// costs two calls for each file that stays. So a few files change by a relay:
//
//  1. relay/old gets a hard link to each, and relay/current leads to relay/old.
//  2. Each becomes a symbolic link into relay/current, and so reads as before.
//  3. One rename makes relay/current lead to the stage. Now all read as new.
//  4. Each link gives way to the file that it leads to.
//
// A file that comes or goes is, meanwhile, a link that leads nowhere. Step 4
// also cleans up after a build that stopped at any step.
const (
	relayOld     = "old"
	relayCurrent = "current"

	// maxRelayed keeps the time in which the site holds links to a few milliseconds.
	maxRelayed = 200
)

// replaceFew gives each name its staged file, or removes it if there is none,
// all in one step. If it is not done and there is no error, nothing has changed.
func (s *Build) replaceFew(names []string) (done bool, err error) {
	f := s.folder
	switch {
	case len(names) == 0:
		return true, nil
	case len(names) == 1:
		done = s.disk.rename(join(f.stage, names[0]), join(f.live, names[0])) == nil
	case len(names) > min(maxRelayed, len(s.previous)/4) || runtime.GOOS == "windows":
		return false, nil
	default:
		slices.Sort(names)
		done = f.turnRelay(names) == nil
		if f.settle() != nil {
			if err := f.settle(); err != nil {
				return done, fmt.Errorf("some of its files are still links into %s; build again: %w", f.relay, err)
			}
		}
	}
	s.movedStaged = done
	return done, nil
}

// turnRelay takes steps 1 to 3.
func (f folder) turnRelay(names []string) error {
	d := f.disk
	current, next := join(f.relay, relayCurrent), join(f.relay, "next")
	if err := d.mkdir(join(f.relay, relayOld)); err != nil {
		return err
	}
	if err := errors.Join(d.symlink(relayOld, current), d.symlink("../"+filepath.Base(f.stage), next)); err != nil {
		return err
	}
	for i, name := range names {
		live, old := join(f.live, name), join(f.relay, relayOld+"/"+name)
		found, err := d.stat(live)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			err = nil
		case err == nil && !found.kind.IsRegular():
			err = errors.ErrUnsupported
		case err == nil:
			err = d.withParents(old, func() error { return d.link(live, old) })
		}
		if err != nil {
			return err
		}
		if err := d.symlink(f.relayTarget(name), join(f.relay, strconv.Itoa(i))); err != nil {
			return err
		}
	}
	for i, name := range names {
		if err := d.rename(join(f.relay, strconv.Itoa(i)), join(f.live, name)); err != nil {
			return err
		}
	}
	return d.rename(next, current)
}

// relayTarget is relative, so that it holds wherever the parent folder is moved or mounted.
func (f folder) relayTarget(name string) string {
	return strings.Repeat("../", 1+strings.Count(name, "/")) + filepath.Base(f.relay) + "/" + relayCurrent + "/" + name
}

// settle takes step 4, if there is a relay, and removes it.
func (f folder) settle() error {
	d := f.disk
	if found, err := d.exists(f.relay); !found {
		return err
	}
	old, errOld := d.list(join(f.relay, relayOld))
	staged, errStaged := d.list(f.stage)
	if err := errors.Join(errOld, errStaged); err != nil {
		return err
	}
	names := make([]string, 0, len(old)+len(staged))
	for _, e := range slices.Concat(old, staged) {
		if !e.kind.IsDir() {
			names = append(names, e.name)
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if err := f.settleFile(name); err != nil {
			return err
		}
	}
	return d.removeTree(f.relay)
}

func (f folder) settleFile(name string) error {
	d, live := f.disk, join(f.live, name)
	found, err := d.stat(live)
	if missing(err) {
		return nil
	} else if err != nil || found.kind != fs.ModeSymlink {
		return err
	}
	if target, err := d.readLink(live); err != nil || target != f.relayTarget(name) {
		return err
	}
	err = d.rename(join(f.relay, relayCurrent+"/"+name), live)
	if errors.Is(err, fs.ErrNotExist) {
		return d.remove(live)
	}
	return err
}
