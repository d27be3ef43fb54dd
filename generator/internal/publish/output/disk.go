package output

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// A disk is the operations that build the next site and put it in place. Tests
// replace them to fail or to stop at each step.
type disk struct {
	create   func(path string, data []byte) error
	link     func(from, to string) error
	rename   func(from, to string) error
	exchange func(a, b string) error
}

func realDisk() disk {
	return disk{create: create, link: os.Link, rename: os.Rename, exchange: exchange}
}

// carry makes a file appear at a second path, as the same file if it can.
func (d disk) carry(from, to string, kind fs.FileMode) error {
	if kind&fs.ModeSymlink != 0 {
		target, err := os.Readlink(from)
		if err != nil {
			return err
		}
		return os.Symlink(target, to)
	}
	err := d.link(from, to)
	// A copy from another file system would have its original deleted there.
	if err == nil || errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.EXDEV) || !kind.IsRegular() {
		return err
	}
	return copyFile(from, to)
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
