package download

import (
	"cmp"
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

const (
	cacheLayout = "data-v1" // a new layout takes a new name, and ignores the old one
	receiptName = "receipt.txt"
)

// An entry is an item's place in the cache.
type entry struct {
	disk    disk
	dir     string // the finished files, and a receipt with their sizes and checksums
	partial string // a download in progress
	old     string // what was in dir, for the moment in which it is replaced
}

func (c *Client) entry(name string) entry {
	dir := filepath.Join(c.CacheDir, cacheLayout, name)
	return entry{disk: disk{cmp.Or[fileSystem](c.files, system{})}, dir: dir, partial: dir + ".partial", old: dir + ".old"}
}

// intact reports whether the files are as they were when they were verified.
func (e entry) intact() bool {
	want, err := e.disk.readFile(filepath.Join(e.dir, receiptName))
	if err != nil {
		return false
	}
	var names []string
	for line := range strings.Lines(string(want)) {
		if name, _, ok := strings.Cut(line, " "); ok && name != "files" {
			names = append(names, name)
		}
	}
	got, err := e.disk.receipt(e.dir, names)
	return err == nil && got == string(want)
}

// receipt ends with a count, so that one that is cut off does not pass.
func (d disk) receipt(dir string, names []string) (string, error) {
	var b strings.Builder
	for _, name := range names {
		err := d.read(filepath.Join(dir, name), func(file openFile) error {
			sum := crc32.NewIEEE()
			size, err := io.Copy(sum, file)
			fmt.Fprintf(&b, "%s %d %08x\n", name, size, sum.Sum32())
			return err
		})
		if err != nil {
			return "", err
		}
	}
	fmt.Fprintf(&b, "files %d\n", len(names))
	return b.String(), nil
}

// seal syncs the files of a folder, and only then gives it a receipt.
func (d disk) seal(dir string) error {
	files, err := d.ReadDir(dir)
	if err != nil {
		return err
	}
	var names []string
	for _, file := range files {
		names = append(names, file.Name())
		if err := d.sync(filepath.Join(dir, file.Name())); err != nil {
			return err
		}
	}
	text, err := d.receipt(dir, names)
	if err != nil {
		return err
	}
	path := filepath.Join(dir, receiptName)
	if err := d.writeFile(path, strings.NewReader(text)); err != nil {
		return err
	}
	defer d.syncFolder(dir)
	return d.sync(path)
}

// install makes a folder of verified files the entry. The old one is moved aside
// before any of it is removed: where Windows holds a file that a build reads, the
// move fails as a whole, while a removal would take the other files.
func (e entry) install(finished string) error {
	if err := e.disk.seal(finished); err != nil {
		return err
	}
	if exists(e.dir) {
		if err := e.disk.RemoveAll(e.old); err != nil {
			return err
		}
		if err := e.disk.Rename(e.dir, e.old); err != nil {
			return err
		}
	}
	if err := e.disk.Rename(finished, e.dir); err != nil {
		_ = e.restore() // or else the next run does
		return err
	}
	e.disk.syncFolder(filepath.Dir(e.dir))
	// What stays only takes up room, until the next download.
	_ = e.disk.RemoveAll(e.old)
	_ = e.disk.RemoveAll(e.partial)
	return nil
}

// restore undoes an install that stopped between its two moves.
func (e entry) restore() error {
	if exists(e.dir) || !exists(e.old) {
		return nil
	}
	return e.disk.Rename(e.old, e.dir)
}

// lock claims the entry. If another holds it, lock calls waiting and waits.
func (e entry) lock(ctx context.Context, waiting func()) (unlock func(), err error) {
	if err := e.disk.MkdirAll(filepath.Dir(e.dir)); err != nil {
		return nil, err
	}
	lock := flock.New(e.dir + ".lock")
	locked, err := lock.TryLock()
	if err == nil && !locked {
		waiting()
		_, err = lock.TryLockContext(ctx, 50*time.Millisecond)
	}
	if err != nil {
		return nil, err
	}
	return func() { _ = lock.Unlock() }, nil
}
