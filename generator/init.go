package generator

import (
	"embed"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/noiratlas/noiratlas/content"
)

//go:embed starter
var starter embed.FS

// Init starts a project in dir: a commented atlas.toml, content to edit, and
// empty folders for templates and assets. It overwrites nothing, and returns the
// files that it wrote and those that were there already.
func Init(dir string) (wrote, kept []string, err error) {
	for _, name := range []string{"content/films", "content/clusters", "templates", "assets"} {
		if err := os.MkdirAll(filepath.Join(dir, name), 0o755); err != nil {
			return nil, nil, err
		}
	}
	for _, file := range []struct {
		fsys     fs.FS
		from, to string
	}{
		{starter, "starter/atlas.toml", "atlas.toml"},
		{content.FS, "about.md", "content/about.md"},
		{starter, "starter/note.md", "content/films/tt0022100.md"},
	} {
		path := filepath.Join(dir, file.to)
		switch err := copyNew(file.fsys, file.from, path); {
		case errors.Is(err, fs.ErrExist):
			kept = append(kept, path)
		case err != nil:
			return wrote, kept, err
		default:
			wrote = append(wrote, path)
		}
	}
	return wrote, kept, nil
}

// copyNew fails if path exists. It leaves no part of a file, which a second try would keep.
func copyNew(fsys fs.FS, name, path string) error {
	data, err := fs.ReadFile(fsys, name)
	if err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Close()); err != nil {
		os.Remove(path)
	}
	return err
}
