package render

import (
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// files lists the folder's files by their slash-separated names, less the hidden ones and editors' backups.
func (f Folder) files() ([]string, error) {
	if f.FS == nil {
		return nil, nil
	}
	var names []string
	err := fs.WalkDir(f.FS, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
		hidden := name != "." && strings.HasPrefix(path.Base(name), ".")
		switch {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case !hidden && !entry.IsDir() && !strings.HasSuffix(name, "~"):
			names = append(names, name)
		}
		return nil
	})
	return names, err
}

// source is one of the folder's files, under the name by which its owner knows it.
func (f Folder) source(name string) textfile.Source {
	source := textfile.InFS(f.FS, name)
	source.Name = filepath.Join(f.Name, filepath.FromSlash(name))
	return source
}

// overlay says which folder holds each file: the user's if it has one, else the embedded.
func overlay(embedded, user Folder) (map[string]Folder, error) {
	holders := map[string]Folder{}
	for _, folder := range []Folder{embedded, user} {
		names, err := folder.files()
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			holders[name] = folder
		}
	}
	return holders, nil
}
