// Package testenv finds what tests need from outside the repository.
package testenv

import (
	"compress/gzip"
	"encoding/csv"
	"io"
	"os"
	"path/filepath"
	"testing"
)

// Missing skips a test that lacks something from outside the repository.
// With NOIRATLAS_REQUIRE_ALL set, as in the full test run, it fails the test instead.
func Missing(tb testing.TB, format string, args ...any) {
	tb.Helper()
	if os.Getenv("NOIRATLAS_REQUIRE_ALL") != "" {
		tb.Fatalf(format, args...)
	}
	tb.Skipf(format, args...)
}

// Root returns the folder that holds go.mod.
func Root(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			tb.Fatal("no go.mod above the working directory")
		}
		dir = parent
	}
}

// Shared returns the path of name, such as "data/ml-20m", in the folder of real
// data and expected results: $NOIRATLAS_SHARED, or "shared" beside the repository.
func Shared(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("NOIRATLAS_SHARED")
	if dir == "" {
		dir = filepath.Join(Root(tb), "..", "shared")
	}
	path := filepath.Join(dir, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		Missing(tb, "this test needs real data that may not be redistributed: %v", err)
	}
	return path
}

// Table reads a CSV file, gzipped or not, apart from the product's own readers. It must have a row.
func Table(tb testing.TB, path string) (header []string, rows [][]string) {
	tb.Helper()
	file, err := os.Open(path)
	if err != nil {
		tb.Fatal(err)
	}
	defer file.Close()
	var text io.Reader = file
	if filepath.Ext(path) == ".gz" {
		if text, err = gzip.NewReader(file); err != nil {
			tb.Fatal(err)
		}
	}
	records, err := csv.NewReader(text).ReadAll()
	if err != nil || len(records) < 2 {
		tb.Fatalf("%s: %d lines, %v", path, len(records), err)
	}
	return records[0], records[1:]
}
