package dataset

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
)

const (
	cacheVersion = 2 // raise it whenever Load's result or its encoding changes
	cacheEntries = 6 // how many are kept, the most recently used
	cachePattern = "dataset-*.bin"
)

// LoadCached is Load through a cache in the folder dir, or through none if dir
// is empty. The cache only ever saves time: it causes no error and no difference.
//
// An entry is named after the genre and the inputs' names, which its warnings
// quote, and serves only if every input still has the checksum that it records.
// So a first run does not read its inputs twice.
func LoadCached(ctx context.Context, src Sources, dir string) (*Dataset, error) {
	parts := slices.DeleteFunc(src.parts(), func(p part) bool { return !p.Given() })
	genre, err := ParseGenre(src.Genre)
	if dir == "" || err != nil || slices.ContainsFunc(parts, isPipe) {
		return Load(ctx, src)
	}
	entry := filepath.Join(dir, entryName(genre, parts))
	if d, err := readEntry(entry, parts); err == nil && ctx.Err() == nil {
		now := time.Now()
		_ = os.Chtimes(entry, now, now) // only the order of pruning depends on it
		return d, nil
	}
	d, err := Load(ctx, src)
	if err == nil && writeEntry(entry, d) == nil {
		prune(dir)
	}
	return d, err
}

// isPipe reports whether p can be read only once.
func isPipe(p part) bool {
	info, err := os.Stat(p.Name)
	return err == nil && !info.Mode().IsRegular()
}

func entryName(genre string, parts []part) string {
	key := sha256.New()
	fmt.Fprintln(key, cacheVersion, genre)
	if build, ok := debug.ReadBuildInfo(); ok {
		fmt.Fprintln(key, build.Main.Version)
	}
	for _, p := range parts {
		fmt.Fprintf(key, "%s %q\n", p.role, p.Name)
	}
	return fmt.Sprintf("dataset-%x.bin", key.Sum(nil)[:16])
}

// readEntry decodes an entry while it hashes the inputs, and fails unless they agree.
func readEntry(entry string, parts []part) (*Dataset, error) {
	data, err := os.ReadFile(entry)
	if err != nil {
		return nil, err
	}
	var group errgroup.Group
	inputs := make([]Input, len(parts))
	for i, p := range parts {
		group.Go(func() (err error) {
			inputs[i], err = Describe(p.role, p.Source)
			return err
		})
	}
	d, err := decode(data)
	if err := errors.Join(err, group.Wait()); err != nil {
		return nil, err
	}
	if !slices.Equal(inputs, d.Inputs) {
		return nil, errors.New("the inputs have changed")
	}
	return d, nil
}

func writeEntry(entry string, d *Dataset) error {
	data, err := encode(d)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(entry), 0o755); err != nil {
		return err
	}
	// The name fits the pattern, so that what a killed run leaves is pruned in turn.
	file, err := os.CreateTemp(filepath.Dir(entry), cachePattern)
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = file.Write(data)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), entry)
}

// prune removes all but the most recently used entries, as far as it can.
func prune(dir string) {
	files, _ := os.ReadDir(dir)
	var entries []os.FileInfo
	for _, file := range files {
		if ours, _ := filepath.Match(cachePattern, file.Name()); ours {
			if info, err := file.Info(); err == nil {
				entries = append(entries, info)
			}
		}
	}
	slices.SortFunc(entries, func(a, b os.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, old := range entries[min(cacheEntries, len(entries)):] {
		os.Remove(filepath.Join(dir, old.Name()))
	}
}

// useBytes is the size of a Use in an entry.
const useBytes = 12

// encode gives a gob of d without its Uses, then the Uses as plain numbers,
// which is many times as fast, and last a CRC of it all.
func encode(d *Dataset) ([]byte, error) {
	rest := *d
	rest.Uses = nil
	var buffer bytes.Buffer
	if err := gob.NewEncoder(&buffer).Encode(rest); err != nil {
		return nil, err
	}
	data := slices.Grow(buffer.Bytes(), len(d.Uses)*useBytes+crc32.Size)
	for _, use := range d.Uses {
		for _, n := range [...]int32{use.Film, use.Spelling, use.User} {
			data = binary.LittleEndian.AppendUint32(data, uint32(n))
		}
	}
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)), nil
}

func decode(data []byte) (*Dataset, error) {
	end := len(data) - crc32.Size
	if end < 0 || binary.LittleEndian.Uint32(data[end:]) != crc32.ChecksumIEEE(data[:end]) {
		return nil, errors.New("the entry is damaged")
	}
	var d Dataset
	buffer := bytes.NewBuffer(data[:end])
	if err := gob.NewDecoder(buffer).Decode(&d); err != nil {
		return nil, err
	}
	number := func(b []byte) int32 { return int32(binary.LittleEndian.Uint32(b)) }
	d.Uses = slices.Grow(d.Uses, buffer.Len()/useBytes)
	for b := buffer.Bytes(); len(b) >= useBytes; b = b[useBytes:] {
		d.Uses = append(d.Uses, Use{Film: number(b), Spelling: number(b[4:]), User: number(b[8:])})
	}
	return &d, nil
}
