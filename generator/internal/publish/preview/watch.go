package preview

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
)

// Fingerprint changes when a file at or under paths is written, added, renamed or
// removed. Dot files and backups, which editors keep, do not count.
func Fingerprint(paths []string) string { return (&Watcher{}).Fingerprint(paths, "") }

// A Watcher tells when it is worth looking for a change. The system's notices only
// make that sooner: where there are none, or one is lost, it polls.
type Watcher struct {
	notices *fsnotify.Watcher // nil if there are none
}

// NewWatcher makes a Watcher, which must be closed.
func NewWatcher() *Watcher {
	notices, _ := fsnotify.NewWatcher()
	return &Watcher{notices}
}

// Close ends the notices.
func (w *Watcher) Close() {
	if w.notices != nil {
		w.notices.Close()
	}
}

const (
	pollInterval = 150 * time.Millisecond
	settling     = 10 * time.Millisecond // an editor's steps in saving a file are closer than this
)

// Wait returns after a notice or the time between polls or, if settle, after just a moment. It returns false once ctx has ended.
func (w *Watcher) Wait(ctx context.Context, settle bool) bool {
	var (
		events <-chan fsnotify.Event
		faults <-chan error
	)
	if w.notices != nil {
		events, faults = w.notices.Events, w.notices.Errors
	}
	pause := pollInterval
	if settle {
		pause = settling
	}
	for timer := time.After(pause); ; {
		select {
		case <-ctx.Done():
			return false
		case <-timer:
			return true
		case <-faults: //nolint:errcheck // a lost event is made up for by the next look at the files
		case <-events:
			if !settle {
				return true
			}
		}
	}
}

// Fingerprint is the function of that name, and has the folders that it meets watched.
// It passes over the folder out, where a site that is kept within its content lies.
func (w *Watcher) Fingerprint(paths []string, out string) string {
	sum := sha256.New()
	site, _ := os.Stat(out)
	for _, path := range paths {
		w.describe(sum, path, site, maxDepth)
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}

// maxDepth ends a loop of symbolic links, which are followed as a build follows them.
const maxDepth = 8

func (w *Watcher) describe(sum io.Writer, path string, site os.FileInfo, depth int) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		fmt.Fprintln(sum, err)
	case !info.IsDir():
		fmt.Fprintln(sum, path, info.Size(), info.Mode(), info.ModTime().UnixNano())
	case depth > 0 && !os.SameFile(info, site):
		if w.notices != nil {
			_ = w.notices.Add(path) // the polls remain
		}
		entries, _ := os.ReadDir(path) // a build reports what cannot be read
		for _, entry := range entries {
			if name := entry.Name(); !strings.HasPrefix(name, ".") && !strings.HasSuffix(name, "~") {
				w.describe(sum, filepath.Join(path, name), site, depth-1)
			}
		}
	}
}
