//go:build unix

package output

import (
	"bytes"
	"errors"
	"io/fs"
	"sync"

	"golang.org/x/sys/unix"
)

// These functions take three system calls a file. Package os takes eight or
// more, as it offers every file to the network poller.

// create writes a file that does not exist yet.
func create(path string, data []byte) error {
	fd, err := restart(func() (int, error) {
		return unix.Open(path, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL|unix.O_CLOEXEC, 0o666)
	})
	if err != nil {
		return &fs.PathError{Op: "create", Path: path, Err: err}
	}
	for len(data) > 0 {
		n, err := restart(func() (int, error) { return unix.Write(fd, data) })
		if err != nil {
			unix.Close(fd)
			return &fs.PathError{Op: "write", Path: path, Err: err}
		}
		data = data[n:]
	}
	if err := unix.Close(fd); err != nil {
		return &fs.PathError{Op: "close", Path: path, Err: err}
	}
	return nil
}

var readBuffers = sync.Pool{New: func() any { return new([64 << 10]byte) }}

// holds reports whether path is a file with exactly this content. When in doubt
// it says no, which costs only a rewrite.
func holds(path string, data []byte) bool {
	fd, err := unix.Open(path, unix.O_RDONLY|unix.O_NOFOLLOW|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		return false
	}
	defer unix.Close(fd)
	buf := readBuffers.Get().(*[64 << 10]byte)
	defer readBuffers.Put(buf)
	for {
		n, err := restart(func() (int, error) { return unix.Read(fd, buf[:]) })
		if err != nil || !bytes.HasPrefix(data, buf[:n]) {
			return false
		}
		data = data[n:]
		if n < len(buf) { // a short read is the end of a file
			return len(data) == 0
		}
	}
}

// restart repeats a system call that a signal interrupted.
func restart(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); !errors.Is(err, unix.EINTR) {
			return n, err
		}
	}
}
