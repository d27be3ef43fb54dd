//go:build !unix

package output

import (
	"bytes"
	"os"
)

func lstat(path string) (stamp, error) {
	info, err := os.Lstat(path)
	if err != nil {
		return stamp{}, err
	}
	modified := info.ModTime().UnixNano()
	return stamp{kind: info.Mode().Type(), size: info.Size(), modified: modified, changed: modified}, nil
}

// create writes a file that does not exist yet.
func create(path string, data []byte) (stamp, error) {
	if err := os.WriteFile(path, data, 0o666); err != nil {
		return stamp{}, err
	}
	return lstat(path)
}

// holds reports whether path is a file with exactly this content.
func holds(path string, data []byte) (stamp, bool) {
	found, err := lstat(path)
	if err != nil || !found.kind.IsRegular() || found.size != int64(len(data)) {
		return stamp{}, false
	}
	content, err := os.ReadFile(path)
	return found, err == nil && bytes.Equal(content, data)
}

// movable has nothing to refuse here: a mounted volume is a link, which is followed.
func movable(_, _ string) error { return nil }
