package supplement

import (
	"bytes"
	"encoding/gob"
	"os"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

// A Step reads some files into a set of type T, which gob must be able to encode.
type Step[T any] struct {
	Kind, Genre string
	Names       []string // of the files
	Data        Data

	Read     func() (set *T, checksums []string, err error)
	Checksum func(file int) (string, error) // as Read would return it
}

// A stamp says what a cached set was made from.
type stamp struct {
	Checksums []string
	Dataset   []dataset.Input
}

// Cached is Read through a cache, which makes no difference but to the time.
// An entry serves only if the files, and those of the data set, still have the
// checksums that it records. Where the files have not, Read starts without waiting for the data set.
func (s Step[T]) Cached(dir cache.Dir) (*T, error) {
	entry := dir.Entry(s.Kind, s.Genre, s.Names)
	if !entry.Keeps() || slices.ContainsFunc(s.Names, isPipe) {
		set, _, err := s.Read()
		return set, err
	}
	if set := s.recall(entry); set != nil {
		return set, nil
	}
	set, checksums, err := s.Read()
	if err != nil {
		return nil, err
	}
	data, err := s.Data()
	if err != nil {
		return nil, err
	}
	var buffer bytes.Buffer
	if out := gob.NewEncoder(&buffer); out.Encode(stamp{checksums, data.Inputs}) == nil && out.Encode(set) == nil {
		entry.Write(buffer.Bytes())
	}
	return set, nil
}

// recall returns nil unless the entry is current.
func (s Step[T]) recall(entry cache.Entry) *T {
	stored, found := entry.Read()
	in := gob.NewDecoder(bytes.NewReader(stored))
	var made stamp
	if !found || in.Decode(&made) != nil || len(made.Checksums) != len(s.Names) {
		return nil
	}
	for file, then := range made.Checksums {
		if now, err := s.Checksum(file); err != nil || now != then {
			return nil
		}
	}
	set := new(T)
	if in.Decode(set) != nil {
		return nil
	}
	if data, err := s.Data(); err != nil || !slices.Equal(data.Inputs, made.Dataset) {
		return nil
	}
	return set
}

// isPipe reports whether the file can be read only once.
func isPipe(name string) bool {
	info, err := os.Stat(name)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}
