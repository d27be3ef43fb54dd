package output

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

// A disk is the file operations of a build. Tests replace them to fail or to
// stop at each step.
type disk struct {
	stat     func(path string) (stamp, error) // of a link itself
	holds    func(path string, data []byte) (stamp, bool)
	read     func(path string) ([]byte, error)
	readDir  func(path string) ([]fs.DirEntry, error)
	readLink func(path string) (string, error)
	movable  func(path, to string) error

	lock    func(*flock.Flock) (bool, error)
	create  func(path string, data []byte) (stamp, error)
	mkdir   func(path string) error // and its parents
	link    func(from, to string) error
	symlink func(target, path string) error
	copy    func(from, to string) error

	rename     func(from, to string) error
	exchange   func(a, b string) error
	remove     func(path string) error
	removeTree func(path string) error
}

func realDisk() *disk {
	return &disk{
		stat: lstat, holds: holds, read: os.ReadFile, readDir: readDir, readLink: os.Readlink, movable: movable,
		lock: (*flock.Flock).TryLock, create: create, mkdir: func(path string) error { return os.MkdirAll(path, 0o777) },
		link: os.Link, symlink: os.Symlink, copy: copyFile,
		rename: os.Rename, exchange: exchange, remove: os.Remove, removeTree: removeTree,
	}
}

// A stamp is what the system tells of a file without opening it.
type stamp struct {
	kind     fs.FileMode // the type bits
	size     int64
	inode    uint64
	modified int64 // in nanoseconds; anyone can set it
	changed  int64 // nobody can set it, but a new link or name moves it too
}

// exists tells a missing path from one that could not be looked at.
func (d *disk) exists(path string) (bool, error) {
	_, err := d.stat(path)
	if missing(err) {
		return false, nil
	}
	return err == nil, err
}

func missing(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
}

// An entry is a file, folder or link, by its name in the site.
type entry struct {
	name string
	kind fs.FileMode // the type bits
}

// list returns all that is under root, parents first, without following links.
// A missing root is empty.
func (d *disk) list(root string) ([]entry, error) {
	var entries []entry
	for queue := []string{""}; len(queue) > 0; queue = queue[1:] {
		children, err := d.readDir(join(root, queue[0]))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		for _, child := range children {
			e := entry{queue[0] + child.Name(), child.Type()}
			entries = append(entries, e)
			if child.IsDir() {
				queue = append(queue, e.name+"/")
			}
		}
	}
	return entries, nil
}

// readDir is os.ReadDir without the sorting.
func readDir(path string) ([]fs.DirEntry, error) {
	dir, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer dir.Close()
	return dir.ReadDir(-1)
}

// withParents calls create, and makes the folders above path only if they
// turn out to be missing.
func (d *disk) withParents(path string, create func() error) error {
	if err := create(); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := d.mkdir(filepath.Dir(path)); err != nil {
		return err
	}
	return create()
}

// move renames a file from one tree to its place in another.
func (d *disk) move(name, fromRoot, toRoot string) error {
	to := join(toRoot, name)
	return d.withParents(to, func() error { return d.rename(join(fromRoot, name), to) })
}

// carry makes a file appear at a second path, as the same file if it can.
func (d *disk) carry(from, to string, kind fs.FileMode) error {
	if kind&fs.ModeSymlink != 0 {
		target, err := d.readLink(from)
		if err != nil {
			return err
		}
		return d.symlink(target, to)
	}
	err := d.link(from, to)
	// A copy from another file system would have its original deleted there.
	if err == nil || errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.EXDEV) || !kind.IsRegular() {
		return err
	}
	return d.copy(from, to)
}

// copyFile keeps the mode and the modification time.
func copyFile(from, to string) error {
	src, err := os.Open(from)
	if err != nil {
		return err
	}
	defer src.Close()
	info, err := src.Stat()
	if err != nil {
		return err
	}
	dst, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, info.Mode().Perm())
	if err != nil {
		return err
	}
	_, err = io.Copy(dst, src)
	if err := errors.Join(err, dst.Close()); err != nil {
		return err
	}
	return os.Chtimes(to, time.Time{}, info.ModTime())
}

// removeTree is os.RemoveAll that also gets through read-only folders.
func removeTree(root string) error {
	if os.RemoveAll(root) == nil {
		return nil
	}
	_ = filepath.WalkDir(root, func(path string, d fs.DirEntry, err error) error {
		if err == nil && d.IsDir() {
			_ = os.Chmod(path, 0o700) // RemoveAll reports what still stands in the way
		}
		return nil
	})
	return os.RemoveAll(root)
}
