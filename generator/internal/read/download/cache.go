package download

import (
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"os"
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
	dir     string // the finished files, and a receipt with their sizes and checksums
	partial string // a download in progress
}

func newEntry(cacheDir, name string) entry {
	dir := filepath.Join(cacheDir, cacheLayout, name)
	return entry{dir: dir, partial: dir + ".partial"}
}

func (e entry) exists() bool {
	_, err := os.Stat(e.dir)
	return err == nil
}

// intact reports whether the files are as they were when they were verified.
func (e entry) intact() bool {
	want, err := os.ReadFile(filepath.Join(e.dir, receiptName))
	if err != nil {
		return false
	}
	var names []string
	for line := range strings.Lines(string(want)) {
		if name, _, ok := strings.Cut(line, " "); ok && name != "files" {
			names = append(names, name)
		}
	}
	got, err := receipt(e.dir, names)
	return err == nil && got == string(want)
}

// receipt ends with a count, so that one that is cut off does not pass.
func receipt(dir string, names []string) (string, error) {
	var b strings.Builder
	for _, name := range names {
		file, err := os.Open(filepath.Join(dir, name))
		if err != nil {
			return "", err
		}
		sum := crc32.NewIEEE()
		size, err := io.Copy(sum, file)
		file.Close()
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&b, "%s %d %08x\n", name, size, sum.Sum32())
	}
	fmt.Fprintf(&b, "files %d\n", len(names))
	return b.String(), nil
}

// install makes a folder of verified files the entry.
func (e entry) install(finished string) error {
	files, err := os.ReadDir(finished)
	if err != nil {
		return err
	}
	var names []string
	for _, file := range files {
		names = append(names, file.Name())
	}
	text, err := receipt(finished, names)
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(finished, receiptName), []byte(text), 0o666); err != nil {
		return err
	}
	if err := os.RemoveAll(e.dir); err != nil {
		return err
	}
	if err := os.Rename(finished, e.dir); err != nil {
		return err
	}
	return os.RemoveAll(e.partial)
}

// lock claims the entry. If another holds it, lock calls waiting and waits.
func (e entry) lock(ctx context.Context, waiting func()) (unlock func(), err error) {
	if err := os.MkdirAll(filepath.Dir(e.dir), 0o777); err != nil {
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
