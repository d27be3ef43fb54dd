// Package supplement holds what the readers of keywords and of reviews share:
// the record of the files that were read, and the cache.
package supplement

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// A Data returns the data set, and waits for it if it is still being loaded.
type Data func() (*dataset.Dataset, error)

// Loaded is the Data of a data set that is at hand.
func Loaded(data *dataset.Dataset) Data {
	return func() (*dataset.Dataset, error) { return data, nil }
}

// Files tells of the files that a set was read from.
type Files struct {
	Inputs    []dataset.Input // each distinct file once
	Warnings  []string
	Checksums []string // of every file that was given, in order
}

// Record notes a file that was read, and reports false if an earlier one had the same content.
func (f *Files) Record(role, name, checksum string, warnings []string) bool {
	f.Checksums = append(f.Checksums, checksum)
	if at := slices.IndexFunc(f.Inputs, func(in dataset.Input) bool { return in.SHA256 == checksum }); at >= 0 {
		f.Warnings = append(f.Warnings, fmt.Sprintf("%s is the same as %s, given before it, and counts once", name, f.Inputs[at].Name))
		return false
	}
	f.Inputs = append(f.Inputs, dataset.Input{Role: role, Name: filepath.Base(name), SHA256: checksum})
	f.Warnings = append(f.Warnings, warnings...)
	return true
}
