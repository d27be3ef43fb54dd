// Package release holds a project that the released program stored, and the
// tests that today's program keeps what that release offered. See README.md.
package release

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	_ "embed"
	"errors"
	"io"
	"os"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
)

//go:embed testdata/62685d9.tar.gz
var archive []byte

var stored = sync.OnceValues(func() (fstest.MapFS, error) {
	plain, err := gzip.NewReader(bytes.NewReader(archive))
	if err != nil {
		return nil, err
	}
	files := fstest.MapFS{}
	for members := tar.NewReader(plain); ; {
		header, err := members.Next()
		if errors.Is(err, io.EOF) {
			return files, nil
		}
		if err != nil {
			return nil, err
		}
		if header.Typeflag == tar.TypeReg {
			data, err := io.ReadAll(members)
			if err != nil {
				return nil, err
			}
			files[header.Name] = &fstest.MapFile{Data: data}
		}
	}
})

// Files returns the files below one of the archive's folders. Their data is shared, so none may change it.
func Files(tb testing.TB, folder string) fstest.MapFS {
	tb.Helper()
	all, err := stored()
	if err != nil {
		tb.Fatal(err)
	}
	files := fstest.MapFS{}
	for name, file := range all {
		if below, ok := strings.CutPrefix(name, folder+"/"); ok {
			files[below] = file
		}
	}
	if len(files) == 0 {
		tb.Fatalf("the archive has no folder %s", folder)
	}
	return files
}

// Unpack copies one of the archive's folders, such as "project", to a temporary one.
func Unpack(tb testing.TB, folder string) string {
	tb.Helper()
	dir := tb.TempDir()
	if err := os.CopyFS(dir, Files(tb, folder)); err != nil {
		tb.Fatal(err)
	}
	return dir
}
