// Package overlay lays a user's folder over an embedded one, file by file.
package overlay

import (
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// A Folder is a user's folder, or zero if there is none.
type Folder struct {
	Name string // as messages show it
	FS   fs.FS
}

// Files lists the folder's files by their slash-separated names, less the
// hidden ones, editors' backups and the sites that were built into it.
func (f Folder) Files() ([]string, error) {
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
		case entry.IsDir() && (hidden || name != "." && f.holdsSite(name)):
			return fs.SkipDir
		case !hidden && !entry.IsDir() && !strings.HasSuffix(name, "~"):
			names = append(names, name)
		}
		return nil
	})
	return names, err
}

// holdsSite knows a site by its manifest or, since a copy may lack hidden files, by what every site has.
func (f Folder) holdsSite(folder string) bool {
	has := func(name string) bool {
		_, err := fs.Stat(f.FS, path.Join(folder, name))
		return err == nil
	}
	return has(".noiratlas-files.gz") || has("data/films.csv") && has("films/index.html") && has("clusters/index.html")
}

// Source is one of the folder's files, under the name by which its owner knows it.
func (f Folder) Source(name string) textfile.Source {
	source := textfile.InFS(f.FS, name)
	source.Name = filepath.Join(f.Name, filepath.FromSlash(name))
	return source
}

// Holders says which folder holds each file: the user's if it has one, else the embedded.
func Holders(embedded, user Folder) (map[string]Folder, error) {
	holders := map[string]Folder{}
	for _, folder := range []Folder{embedded, user} {
		names, err := folder.Files()
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			holders[name] = folder
		}
	}
	return holders, nil
}

// Read returns one of the folder's files as it is stored.
func (f Folder) Read(name string) ([]byte, error) {
	data, err := fs.ReadFile(f.FS, name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Name, err)
	}
	return data, nil
}

// A File is a file of some folder.
type File struct {
	Folder Folder
	Name   string
	Made   []byte // the contents, if no folder stores them
}

// Read returns the file as it is stored.
func (f File) Read() ([]byte, error) {
	if f.Made != nil {
		return f.Made, nil
	}
	return f.Folder.Read(f.Name)
}
