package output

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"path/filepath"
	"strings"
	"unicode"
)

// A nameSet holds slash-separated names, relative to the site.
type nameSet map[string]bool

// folders returns every folder that leads to one of the names.
func (names nameSet) folders() nameSet {
	folders := nameSet{}
	for name := range names {
		for parent := range parents(name) {
			folders[parent] = true
		}
	}
	return folders
}

// parents yields "a" and "a/b" for "a/b/c".
func parents(name string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range len(name) {
			if name[i] == '/' && !yield(name[:i]) {
				return
			}
		}
	}
}

// checkName refuses a name that would, on some system, leave the site or reach
// something that is not a page.
func checkName(name string) error {
	if name == "." || !fs.ValidPath(name) || !filepath.IsLocal(name) ||
		strings.ContainsAny(name, `\:`) || strings.ContainsFunc(name, unicode.IsControl) {
		return errors.New("the name is not a plain relative path")
	}
	if top, _, _ := strings.Cut(name, "/"); strings.EqualFold(top, ".git") || strings.EqualFold(top, manifestName) {
		return errors.New("the name is reserved")
	}
	return nil
}

// A nameRegistry holds the names of one build, and keeps them apart even on a
// disk that ignores case.
type nameRegistry struct {
	files   map[string]string // by lower-case name
	folders map[string]string
}

func newNameRegistry() nameRegistry {
	return nameRegistry{files: map[string]string{}, folders: map[string]string{}}
}

func (r nameRegistry) add(name string) error {
	for parent := range parents(name) {
		key := strings.ToLower(parent)
		if other, ok := r.files[key]; ok {
			return fmt.Errorf("%q is already a file", other)
		}
		if other, ok := r.folders[key]; ok && other != parent {
			return fmt.Errorf("its folder is already spelt %q", other)
		}
		r.folders[key] = parent
	}
	key := strings.ToLower(name)
	if other, ok := r.files[key]; ok {
		return fmt.Errorf("%q is already written", other)
	}
	if other, ok := r.folders[key]; ok {
		return fmt.Errorf("%q is already a folder", other)
	}
	r.files[key] = name
	return nil
}
