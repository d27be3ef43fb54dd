package textfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
)

// A Source is a file that can be read more than once, wherever it is kept.
// The zero Source stands for a file that was not given.
type Source struct {
	Name string // as messages show it
	Open func() (io.ReadCloser, error)

	// Warn, if set, receives the warnings of the readers whose result has no place for them.
	Warn func(warnings ...string)
}

// Tell passes any warnings on to s.Warn.
func (s Source) Tell(warnings []string) {
	if s.Warn != nil && len(warnings) > 0 {
		s.Warn(warnings...)
	}
}

// Given reports whether s names a file.
func (s Source) Given() bool { return s.Open != nil }

// Path is the file at path, or the zero Source if path is empty.
func Path(path string) Source {
	if path == "" {
		return Source{}
	}
	return Source{Name: path, Open: func() (io.ReadCloser, error) { return os.Open(path) }}
}

// InFS is the file name of fsys.
func InFS(fsys fs.FS, name string) Source {
	return Source{Name: name, Open: func() (io.ReadCloser, error) { return fsys.Open(name) }}
}

func (s Source) open() (io.ReadCloser, error) {
	if !s.Given() {
		return nil, errors.New("no file was given")
	}
	file, err := s.Open()
	if err != nil {
		return nil, explain(s.Name, false, err)
	}
	return file, nil
}
