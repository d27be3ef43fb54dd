// Package testenv finds what tests need from outside the repository.
package testenv

import (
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
