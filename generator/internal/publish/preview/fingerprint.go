package preview

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// Fingerprint changes when a file at or under paths is written, added, renamed or
// removed. Dot files and backups, which editors keep, do not count.
func Fingerprint(paths []string) string {
	sum := sha256.New()
	for _, path := range paths {
		describe(sum, path, maxDepth)
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}

// maxDepth ends a loop of symbolic links, which are followed as a build follows them.
const maxDepth = 8

func describe(w io.Writer, path string, depth int) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		fmt.Fprintln(w, err)
	case !info.IsDir():
		fmt.Fprintln(w, path, info.Size(), info.Mode(), info.ModTime().UnixNano())
	case depth > 0:
		entries, _ := os.ReadDir(path) // a build reports what cannot be read
		for _, entry := range entries {
			if name := entry.Name(); !strings.HasPrefix(name, ".") && !strings.HasSuffix(name, "~") {
				describe(w, filepath.Join(path, name), depth-1)
			}
		}
	}
}
