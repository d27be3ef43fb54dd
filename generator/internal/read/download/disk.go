package download

import (
	"errors"
	"io"
	"io/fs"
	"os"
)

// A fileSystem is all that a download asks of the system, so that a test can make any call fail.
type fileSystem interface {
	OpenFile(path string, flag int) (openFile, error)
	ReadDir(path string) ([]fs.DirEntry, error)
	MkdirAll(path string) error
	Rename(from, to string) error
	RemoveAll(path string) error
}

type openFile interface {
	io.ReadWriteSeeker
	io.ReaderAt
	io.Closer
	Sync() error
}

type system struct{}

func (system) OpenFile(path string, flag int) (openFile, error) {
	file, err := os.OpenFile(path, flag, 0o666)
	if err != nil {
		return nil, err
	}
	return file, nil
}

func (system) ReadDir(path string) ([]fs.DirEntry, error) { return os.ReadDir(path) }
func (system) MkdirAll(path string) error                 { return os.MkdirAll(path, 0o777) }
func (system) Rename(from, to string) error               { return os.Rename(from, to) }
func (system) RemoveAll(path string) error                { return os.RemoveAll(path) }

// A disk reads and writes whole files.
type disk struct{ fileSystem }

// read passes the open file to use.
func (d disk) read(path string, use func(openFile) error) error {
	file, err := d.OpenFile(path, os.O_RDONLY)
	if err != nil {
		return err
	}
	defer file.Close()
	return use(file)
}

func (d disk) readFile(path string) (data []byte, err error) {
	err = d.read(path, func(file openFile) (err error) { data, err = io.ReadAll(file); return err })
	return data, err
}

func (d disk) writeFile(path string, r io.Reader) error {
	file, err := d.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC)
	if err != nil {
		return err
	}
	if err := copyBounded(file, r); err != nil {
		file.Close()
		return err
	}
	return file.Close()
}

// sync waits until a file's bytes would survive a power cut.
func (d disk) sync(path string) error {
	file, err := d.OpenFile(path, os.O_WRONLY) // as Windows requires
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}

// syncFolder does the same for the names in a folder, on the systems that can.
func (d disk) syncFolder(path string) { _ = d.read(path, openFile.Sync) }

func copyBounded(w io.Writer, r io.Reader) error {
	n, err := io.Copy(w, io.LimitReader(r, maxFileSize+1))
	if n > maxFileSize {
		return errTooLarge
	}
	return err
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
