package download

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

// A mishap is a way in which an operation fails.
type mishap string

const (
	oneError   mishap = "an error"
	shortWrite mishap = "a short write"
	fullDisk   mishap = "a full disk" // from then on, nothing can be added
	powerCut   mishap = "a power cut" // nothing more happens, and what was not synced is cut short
)

// A failingDisk fails the operation with the number at. All reads of an open file
// count as one, and so do all writes, as their number depends on the network.
type failingDisk struct {
	system
	mishap mishap
	at     int
	random *rand.Rand

	done     []string // the operations so far
	unsynced []fs.FileInfo
}

// step counts an operation, and returns its error.
func (d *failingDisk) step(op, path string) error {
	d.done = append(d.done, op)
	now, past := len(d.done) == d.at, len(d.done) >= d.at
	switch {
	case d.mishap == fullDisk && past && slices.Contains([]string{"create", "mkdir", "write", "sync"}, op):
		return &fs.PathError{Op: op, Path: path, Err: syscall.ENOSPC}
	case d.mishap == powerCut && past, (d.mishap == oneError || d.mishap == shortWrite) && now:
		return &fs.PathError{Op: op, Path: path, Err: syscall.EIO}
	}
	return nil
}

func (d *failingDisk) do(op, path string, call func() error) error {
	if err := d.step(op, path); err != nil {
		return err
	}
	return call()
}

func (d *failingDisk) MkdirAll(path string) error {
	return d.do("mkdir", path, func() error { return d.system.MkdirAll(path) })
}

func (d *failingDisk) Rename(from, to string) error {
	return d.do("rename", from, func() error { return d.system.Rename(from, to) })
}

// RemoveAll takes one file before it fails, as it does on Windows when another is open.
func (d *failingDisk) RemoveAll(path string) error {
	err := d.do("remove", path, func() error { return d.system.RemoveAll(path) })
	if files, _ := os.ReadDir(path); err != nil && len(d.done) == d.at && len(files) > 0 {
		os.Remove(filepath.Join(path, files[d.random.IntN(len(files))].Name()))
	}
	return err
}

func (d *failingDisk) ReadDir(path string) (files []fs.DirEntry, err error) {
	err = d.do("list", path, func() (err error) { files, err = d.system.ReadDir(path); return err })
	return files, err
}

func (d *failingDisk) OpenFile(path string, flag int) (openFile, error) {
	op := "open"
	if flag&os.O_CREATE != 0 {
		op = "create"
	}
	if err := d.step(op, path); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(path, flag, 0o666)
	if err != nil {
		return nil, err
	}
	return &failingFile{openFile: file, file: file, disk: d, results: map[string]error{}}, nil
}

// loseUnsynced cuts short each file under dir that was written to since its last sync.
func (d *failingDisk) loseUnsynced(dir string) error {
	return filepath.Walk(dir, func(path string, info fs.FileInfo, err error) error {
		if err == nil && info.Mode().IsRegular() && info.Size() > 0 && slices.ContainsFunc(d.unsynced, sameAs(info)) {
			return os.Truncate(path, d.random.Int64N(info.Size()))
		}
		return err
	})
}

func sameAs(info fs.FileInfo) func(fs.FileInfo) bool {
	return func(other fs.FileInfo) bool { return os.SameFile(info, other) }
}

type failingFile struct {
	openFile
	file    *os.File
	disk    *failingDisk
	results map[string]error
}

func (f *failingFile) step(op string) error {
	if _, done := f.results[op]; !done {
		f.results[op] = f.disk.step(op, f.file.Name())
	}
	return f.results[op]
}

func (f *failingFile) Read(p []byte) (int, error) {
	if err := f.step("read"); err != nil {
		return 0, err
	}
	return f.file.Read(p)
}

func (f *failingFile) ReadAt(p []byte, offset int64) (int, error) {
	if err := f.step("read"); err != nil {
		return 0, err
	}
	return f.file.ReadAt(p, offset)
}

func (f *failingFile) Seek(offset int64, whence int) (int64, error) {
	if err := f.step("seek"); err != nil {
		return 0, err
	}
	return f.file.Seek(offset, whence)
}

func (f *failingFile) Write(p []byte) (int, error) {
	fault := f.step("write")
	if fault != nil && f.disk.mishap == oneError || len(p) == 0 {
		return 0, fault
	} else if fault != nil {
		p = p[:f.disk.random.IntN(len(p))]
	}
	info, statErr := f.file.Stat()
	f.disk.unsynced = append(f.disk.unsynced, info)
	n, err := f.file.Write(p)
	return n, errors.Join(fault, statErr, err)
}

// Sync only takes note, as the real one is slow.
func (f *failingFile) Sync() error {
	if err := f.step("sync"); err != nil {
		return err
	}
	info, err := f.file.Stat()
	f.disk.unsynced = slices.DeleteFunc(f.disk.unsynced, sameAs(info))
	return err
}

func (f *failingFile) Close() error {
	err := f.step("close")
	f.file.Close()
	return err
}

const oldEdition, newEdition = small, small + 1

// TestEachFileOperationFailsInTurn refreshes a cached copy, and fails each of its operations in each way.
func TestEachFileOperationFailsInTurn(t *testing.T) {
	var operations, trials int
	for _, mode := range slices.Sorted(maps.Keys(modes)) {
		for _, k := range kinds {
			s := newServer(t, modes[mode])
			before := t.TempDir()
			s.publish(oldEdition)
			must(t, k.fetch(t.Context(), newClient(s, before), oldEdition))
			s.publish(newEdition)

			sound := &failingDisk{}
			must(t, refreshOn(t, sound, k, s, before))
			operations += len(sound.done)
			for i, op := range sound.done {
				for _, m := range []mishap{oneError, shortWrite, fullDisk, powerCut} {
					if m == shortWrite && op != "write" {
						continue
					}
					trials++
					disk := &failingDisk{mishap: m, at: i + 1, random: rand.New(rand.NewPCG(1, uint64(trials)))}
					if err := refreshOn(t, disk, k, s, before); err != nil {
						t.Errorf("%s, %s: after %s at operation %d (%s): %v", k.file, mode, m, i+1, op, err)
					}
				}
			}
		}
	}
	manual, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "data.md"))
	must(t, err)
	for _, count := range []string{fmt.Sprint(operations, " file operations"), fmt.Sprint(trials, " trials")} {
		if !strings.Contains(string(manual), count) {
			t.Errorf("docs/data.md should speak of %s", count)
		}
	}
}

// refreshOn replaces the old edition by the new in a copy of the cache before. It
// returns an error unless one of them is whole then, and the new one if that was reported.
func refreshOn(t *testing.T, disk *failingDisk, k kind, s *server, before string) error {
	dir := before + "-trial"
	defer os.RemoveAll(dir)
	must(t, os.CopyFS(dir, os.DirFS(before)))
	c := newClient(s, dir)
	c.Refresh, c.files = true, disk
	failure := k.fetch(t.Context(), c, newEdition)
	if disk.mishap == powerCut {
		must(t, disk.loseUnsynced(dir))
	}

	offline := &Client{CacheDir: dir, Offline: true}
	switch err := k.fetch(t.Context(), offline, newEdition); {
	case err == nil || failure == nil:
		return err
	case disk.mishap == "" || !errors.Is(failure, syscall.EIO) && !errors.Is(failure, syscall.ENOSPC):
		return fmt.Errorf("the error does not name its cause: %w", failure)
	}
	if err := k.fetch(t.Context(), offline, oldEdition); err != nil {
		return fmt.Errorf("neither copy is whole: %w", err)
	}
	c.files = &failingDisk{}
	if err := k.fetch(t.Context(), c, newEdition); err != nil {
		return fmt.Errorf("the next run fails: %w", err)
	}
	return nil
}
