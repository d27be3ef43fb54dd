//go:build !unix

package output

import (
	"bytes"
	"os"
)

// create writes a file that does not exist yet.
func create(path string, data []byte) error {
	return os.WriteFile(path, data, 0o666)
}

// holds reports whether path is a file with exactly this content.
func holds(path string, data []byte) bool {
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(data)) {
		return false
	}
	content, err := os.ReadFile(path)
	return err == nil && bytes.Equal(content, data)
}
