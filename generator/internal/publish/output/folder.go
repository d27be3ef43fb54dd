package output

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/gofrs/flock"
)

// A folder is the place of a site, with the siblings that a build works in.
type folder struct {
	name     string // as the user wrote it, for messages
	live     string // absolute, and free of symbolic links
	stage    string // the next site; after an exchange, the previous one
	aside    string // the previous site, while two renames stand in for an exchange
	relay    string // what a few files lead through while they are replaced
	undo     string // the files that were replaced one by one
	lockFile string
	disk     *disk
}

// placeholders are the entries that an otherwise empty folder may hold.
var placeholders = nameSet{".git": true, ".gitkeep": true, ".nojekyll": true, "CNAME": true, ".DS_Store": true}

func locate(dir string, d *disk) (folder, error) {
	if dir == "" {
		return folder{}, errors.New("no output folder is named; set --out")
	}
	live, err := resolve(dir)
	if err != nil {
		return folder{}, fmt.Errorf("output folder %s: %w", dir, err)
	}
	if info, err := os.Stat(live); err == nil && !info.IsDir() {
		return folder{}, fmt.Errorf("%s is a file; name a folder with --out", dir)
	}
	sibling := filepath.Join(filepath.Dir(live), "."+filepath.Base(live)+".noiratlas-")
	return folder{
		name: dir, live: live, disk: d,
		stage: sibling + "next", aside: sibling + "previous", relay: sibling + "relay", undo: sibling + "undo", lockFile: sibling + "lock",
	}, nil
}

// resolve makes path absolute and follows its symbolic links, even where the
// end of it does not exist yet.
func resolve(path string) (string, error) {
	path, err := absolute(path)
	if err != nil {
		return "", err
	}
	resolved, err := filepath.EvalSymlinks(path)
	if !errors.Is(err, fs.ErrNotExist) || filepath.Dir(path) == path {
		return resolved, err
	}
	parent, err := resolve(filepath.Dir(path))
	if err != nil {
		return "", err
	}
	path = filepath.Join(parent, filepath.Base(path))
	if target, err := os.Readlink(path); err == nil {
		if !filepath.IsAbs(target) {
			target = filepath.Join(parent, target)
		}
		if target == path {
			return "", fmt.Errorf("%s is a link to itself", path)
		}
		return resolve(target)
	}
	return path, nil
}

// absolute is filepath.Abs, but with ".." leading where the system takes it
// even if the shell reached the working directory through a link.
func absolute(path string) (string, error) {
	if !strings.HasPrefix(filepath.Clean(path), "..") {
		return filepath.Abs(path)
	}
	wd, err := resolve(".")
	return filepath.Join(wd, path), err
}

// refuseHolding returns an error if the folder holds an input or the working
// directory.
func (f folder) refuseHolding(inputs []string) error {
	for _, input := range inputs {
		if input == "" {
			continue
		}
		path, err := absolute(input)
		if err != nil {
			return err
		}
		// The second test finds a link in the folder to an input outside it.
		if f.holds(path) || f.holds(filepath.Dir(path)) {
			return fmt.Errorf("%s holds the input %s; move that out of it, or choose another folder with --out", f.name, input)
		}
	}
	if f.holds(".") {
		return fmt.Errorf("%s holds the working directory, and a build replaces the folder; "+
			"run noiratlas from outside it, or choose another folder with --out", f.name)
	}
	return nil
}

// refuseWithin returns an error if one of dirs holds the folder.
func (f folder) refuseWithin(dirs []string) error {
	for _, dir := range dirs {
		if (folder{live: dir}).holds(f.live) {
			return fmt.Errorf("%s lies in %s, so each build would copy the last; choose another folder with --out", f.name, dir)
		}
	}
	return nil
}

// holds compares files and not names, as a disk may ignore case.
func (f folder) holds(path string) bool {
	live, err := os.Stat(f.live)
	if err != nil {
		return false
	}
	if path, err = resolve(path); err != nil {
		return false
	}
	for {
		if info, err := os.Stat(path); err == nil && os.SameFile(info, live) {
			return true
		}
		if filepath.Dir(path) == path {
			return false
		}
		path = filepath.Dir(path)
	}
}

// lock claims the folder until unlock is called or the process ends.
func (f folder) lock() (unlock func(), err error) {
	if err := f.disk.mkdir(filepath.Dir(f.live)); err != nil {
		return nil, fmt.Errorf("%s cannot be made; choose another folder with --out: %w", f.name, err)
	}
	for {
		lock := flock.New(f.lockFile)
		locked, err := f.disk.lock(lock)
		if err != nil {
			return nil, fmt.Errorf("a build works beside %s, so the folder above it must be writable; "+
				"name a folder inside it with --out, such as %s: %w", f.name, f.inside(), err)
		}
		if !locked {
			return nil, fmt.Errorf("another build is writing %s; wait for it, or choose another folder with --out", f.name)
		}
		held, err := lock.Stat()
		if err != nil {
			_ = lock.Unlock()
			return nil, err
		}
		// The last holder may have removed the file after we opened it.
		if named, err := os.Stat(f.lockFile); err == nil && os.SameFile(held, named) {
			return func() {
				// Windows removes a file only once nobody has it open.
				err := os.Remove(f.lockFile)
				_ = lock.Unlock()
				if err != nil {
					_ = os.Remove(f.lockFile)
				}
			}, nil
		}
		_ = lock.Unlock()
	}
}

// prepare cleans up after an interrupted build, checks that the folder is ours
// or empty, and returns its manifest, if any.
func (f folder) prepare() (nameSet, error) {
	if err := f.clearScratch(); err != nil {
		return nil, fmt.Errorf("cleaning up after an earlier build: %w", err)
	}
	names, err := readManifest(f.disk, join(f.live, manifestName))
	if !errors.Is(err, fs.ErrNotExist) {
		return names, err
	}
	entries, err := f.disk.readDir(f.live)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	for _, entry := range entries {
		if !placeholders[entry.Name()] {
			return nil, fmt.Errorf("%s is not empty (it holds %s) and noiratlas did not write it; "+
				"choose a new or empty folder with --out", f.name, entry.Name())
		}
	}
	return nil, nil
}

// refuseFixed returns an error if files cannot move between the stage and the
// folder, one directly in it, or one of ours.
func (f folder) refuseFixed(ours nameSet) error {
	entries, err := f.disk.readDir(f.live)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	folders := nameSet{"": true}
	maps.Copy(folders, ours)
	for _, entry := range entries {
		folders[entry.Name()] = entry.IsDir()
	}
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		if !folders[name] {
			continue
		}
		switch err := f.disk.movable(join(f.live, name), filepath.Dir(f.live)); {
		case err == nil, missing(err):
		case errors.Is(err, syscall.EXDEV) && name == "":
			return fmt.Errorf("%s is a mount point, which a build cannot replace; name a folder inside it with --out, such as %s", f.name, f.inside())
		case errors.Is(err, syscall.EXDEV):
			return fmt.Errorf("%s holds the mount point %s, which a build cannot move; choose another folder with --out", f.name, name)
		case name == "" || ours[name]:
			return fmt.Errorf("%s cannot be written; choose another folder with --out: %w", filepath.Join(f.name, name), err)
		}
	}
	return nil
}

func (f folder) inside() string { return filepath.Join(f.name, "site") }

// clearScratch removes the siblings, once the site needs nothing in them. If a
// build stopped between its two renames, it moves the previous site back.
func (f folder) clearScratch() error {
	d := f.disk
	if err := f.settle(); err != nil {
		return err
	}
	hasAside, err := d.exists(f.aside)
	if err != nil {
		return err
	}
	if hasAside {
		hasStage, errStage := d.exists(f.stage)
		hasLive, errLive := d.exists(f.live)
		if err = errors.Join(errStage, errLive); err == nil && (hasStage || !hasLive) {
			err = d.rename(f.aside, f.live)
		}
		if err != nil {
			return fmt.Errorf("the previous site is in %s; move it back to %s: %w", f.aside, f.name, err)
		}
	}
	return errors.Join(d.removeTree(f.aside), d.removeTree(f.stage), d.removeTree(f.undo))
}
