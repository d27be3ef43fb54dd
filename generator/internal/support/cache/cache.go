// Package cache keeps the results of slow steps from one build to the next.
// It only ever saves time: whatever goes wrong, an entry is merely missing.
package cache

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"
)

// kept is how many entries of each kind stay, the most recently used.
const kept = 6

// A Dir is a cache's folder. The empty Dir keeps nothing.
type Dir string

// An Entry is the place of one result. The zero Entry keeps nothing.
type Entry struct{ path, pattern string }

// program is the checksum of the running executable. As a part of every key, it
// keeps one version from using what another computed.
var program = sync.OnceValues(func() ([]byte, error) {
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	sum := sha256.New()
	_, err = io.Copy(sum, file)
	return sum.Sum(nil), err
})

// Entry names the result of the given kind that depends on key, which must hold plain values and no pointers.
func (d Dir) Entry(kind string, key ...any) Entry {
	if d == "" {
		return Entry{}
	}
	version, err := program()
	if err != nil {
		return Entry{}
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%x %#v", version, key))
	return Entry{path: filepath.Join(string(d), fmt.Sprintf("%s-%x.bin", kind, sum[:16])), pattern: kind + "-*.bin"}
}

// Keeps reports whether it is worth encoding a result for Write.
func (e Entry) Keeps() bool { return e.path != "" }

// Read returns what was written, unless it is absent or damaged.
func (e Entry) Read() ([]byte, bool) {
	data, err := os.ReadFile(e.path)
	end := len(data) - crc32.Size
	if err != nil || end < 0 || binary.LittleEndian.Uint32(data[end:]) != crc32.ChecksumIEEE(data[:end]) {
		return nil, false
	}
	now := time.Now()
	_ = os.Chtimes(e.path, now, now) // only the order of pruning depends on it
	return data[:end], true
}

// Write stores data if it can, all or nothing.
func (e Entry) Write(data []byte) {
	dir := filepath.Dir(e.path)
	if !e.Keeps() || os.MkdirAll(dir, 0o755) != nil {
		return
	}
	// The name fits the pattern, so that what a killed run leaves is pruned in turn.
	file, err := os.CreateTemp(dir, e.pattern)
	if err != nil {
		return
	}
	defer os.Remove(file.Name())
	_, err = file.Write(data)
	err = errors.Join(err, binary.Write(file, binary.LittleEndian, crc32.ChecksumIEEE(data)), file.Close())
	if err == nil && os.Rename(file.Name(), e.path) == nil {
		prune(dir, e.pattern)
	}
}

func prune(dir, pattern string) {
	files, _ := os.ReadDir(dir)
	var entries []os.FileInfo
	for _, file := range files {
		if ours, _ := filepath.Match(pattern, file.Name()); ours {
			if info, err := file.Info(); err == nil {
				entries = append(entries, info)
			}
		}
	}
	slices.SortFunc(entries, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, old := range entries[min(kept, len(entries)):] {
		os.Remove(filepath.Join(dir, old.Name()))
	}
}
