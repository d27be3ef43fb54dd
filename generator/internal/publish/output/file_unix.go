//go:build unix

package output

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"sync"

	"golang.org/x/sys/unix"
)

// These functions take four system calls a file. Package os takes eight or
// more, as it offers every file to the network poller.

func stampOf(st *unix.Stat_t) stamp {
	kind := fs.ModeIrregular
	switch st.Mode & unix.S_IFMT {
	case unix.S_IFREG:
		kind = 0
	case unix.S_IFDIR:
		kind = fs.ModeDir
	case unix.S_IFLNK:
		kind = fs.ModeSymlink
	}
	return stamp{kind: kind, size: st.Size, inode: st.Ino, modified: st.Mtim.Nano(), changed: st.Ctim.Nano()}
}

func lstat(path string) (stamp, error) {
	var st unix.Stat_t
	if _, err := restart(func() (int, error) { return 0, unix.Lstat(path, &st) }); err != nil {
		return stamp{}, &fs.PathError{Op: "lstat", Path: path, Err: err}
	}
	return stampOf(&st), nil
}

// create writes a file that does not exist yet.
func create(path string, data []byte) (stamp, error) {
	fd, err := restart(func() (int, error) {
		return unix.Open(path, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL|unix.O_CLOEXEC, 0o666)
	})
	if err != nil {
		return stamp{}, &fs.PathError{Op: "create", Path: path, Err: err}
	}
	err = writeAll(func(rest []byte) (int, error) { return unix.Write(fd, rest) }, data)
	var st unix.Stat_t
	_ = unix.Fstat(fd, &st) // an empty stamp matches no file
	if err := cmp.Or(err, unix.Close(fd)); err != nil {
		return stamp{}, &fs.PathError{Op: "write", Path: path, Err: err}
	}
	return stampOf(&st), nil
}

// writeAll goes on after a write that took only a part.
func writeAll(write func([]byte) (int, error), data []byte) error {
	for len(data) > 0 {
		n, err := restart(func() (int, error) { return write(data) })
		if err != nil || n == 0 {
			return cmp.Or(err, io.ErrShortWrite)
		}
		data = data[n:]
	}
	return nil
}

var readBuffers = sync.Pool{New: func() any { return new([64 << 10]byte) }}

// holds reports whether path is a file with exactly this content. When in doubt
// it says no, which costs only a rewrite.
func holds(path string, data []byte) (stamp, bool) {
	fd, err := unix.Open(path, unix.O_RDONLY|unix.O_NOFOLLOW|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		return stamp{}, false
	}
	defer unix.Close(fd)
	var st unix.Stat_t
	if unix.Fstat(fd, &st) != nil || st.Mode&unix.S_IFMT != unix.S_IFREG || st.Size != int64(len(data)) {
		return stamp{}, false
	}
	buf := readBuffers.Get().(*[64 << 10]byte)
	defer readBuffers.Put(buf)
	for len(data) > 0 {
		n, err := restart(func() (int, error) { return unix.Read(fd, buf[:]) })
		if err != nil || n == 0 || !bytes.HasPrefix(data, buf[:n]) {
			return stamp{}, false
		}
		data = data[n:]
	}
	return stampOf(&st), true
}

// movable returns what would keep the files of one folder from moving to
// another. It changes nothing.
func movable(dir, to string) error {
	var here, there unix.Stat_t
	if err := cmp.Or(unix.Stat(dir, &here), unix.Stat(to, &there)); err != nil {
		return err
	}
	// A bind mount has its parent's device, but Linux refuses a rename out of it
	// before it looks for the file.
	const absent = "/" + manifestName + ".absent"
	if here.Dev != there.Dev || errors.Is(unix.Rename(dir+absent, to+absent), unix.EXDEV) {
		return unix.EXDEV
	}
	if int(here.Uid) == unix.Geteuid() { // an owner can lift the protection
		return nil
	}
	return unix.Access(dir, unix.W_OK)
}

// restart repeats a system call that a signal interrupted.
func restart(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); !errors.Is(err, unix.EINTR) {
			return n, err
		}
	}
}
