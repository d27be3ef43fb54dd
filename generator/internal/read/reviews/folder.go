package reviews

import (
	"archive/zip"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// walkFiles calls visit for each of the Stanford set's files in fsys, and
// returns a checksum of their names and contents.
func walkFiles(ctx context.Context, location string, fsys fs.FS, visit func(name string, content io.Reader) error) (string, error) {
	sum := sha256.New()
	err := fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return fmt.Errorf("cannot read %s: %w", location, err)
		}
		if _, _, ok := placeOf(name); !ok || entry.IsDir() {
			return ctx.Err()
		}
		file, err := fsys.Open(name)
		if err != nil {
			return fmt.Errorf("cannot read %s: %w", location, err)
		}
		defer file.Close()
		fmt.Fprintf(sum, "\x00%s\x00", name)
		content := io.TeeReader(file, sum)
		if err := visit(name, content); err != nil {
			return err
		}
		if _, err := io.Copy(io.Discard, content); err != nil {
			return fmt.Errorf("cannot read %s, %s: %w", location, name, err)
		}
		return ctx.Err()
	})
	return hex.EncodeToString(sum.Sum(nil)), err
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// openZippedSet returns nil unless path is a zip with one of the Stanford set's lists of addresses.
func openZippedSet(path string) *zip.ReadCloser {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	archive, err := zip.OpenReader(path)
	if err != nil {
		return nil
	}
	for _, member := range archive.File {
		if _, line, ok := placeOf(member.Name); ok && line < 0 {
			return archive
		}
	}
	archive.Close()
	return nil
}
