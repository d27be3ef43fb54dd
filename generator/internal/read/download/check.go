package download

import (
	"bufio"
	"bytes"
	"crypto/md5"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"

	"github.com/cenkalti/backoff/v5"
)

// notTheSet is the error for a sound file that is another than the one asked for.
func notTheSet(set Set, format string, args ...any) error {
	return backoff.Permanent(fmt.Errorf("this is not GroupLens's %s: %s", set.Name, fmt.Sprintf(format, args...)))
}

// checkSize refuses a zip before it is fetched. A size below 0 is unknown.
func checkSize(set Set, size int64) error {
	if set.size > 0 && size >= 0 && size != set.size {
		return notTheSet(set, "it has %d bytes, not %d", size, set.size)
	}
	return nil
}

// checkMembers compares the finished files with what is known of the set. For a
// download by ranges, which has no MD5, that is all that tells one set from another.
func (t *transfer) checkMembers(set Set) error {
	readme, err := t.disk.readFile(filepath.Join(t.finishedDir(), readmeMember))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if name := nameIn(readme); name != "" && name != set.Name {
		return notTheSet(set, "its README calls it %s", name)
	}
	if set.changing {
		return nil
	}
	movies := -1 // for the header
	err = t.disk.read(filepath.Join(t.finishedDir(), moviesMember), func(file openFile) error {
		lines := bufio.NewScanner(file)
		for lines.Scan() {
			if len(bytes.TrimSpace(lines.Bytes())) > 0 {
				movies++
			}
		}
		return asDamage(lines.Err())
	})
	if err == nil && movies != set.movies {
		return notTheSet(set, "it has %d movies, not %d", max(movies, 0), set.movies)
	}
	return err
}

// checkMD5 checks a part against a sum in hex, unless that is "".
func (t *transfer) checkMD5(part, want string) error {
	if want == "" {
		return nil
	}
	return t.disk.read(t.partPath(part), func(file openFile) error {
		sum := md5.New()
		if _, err := io.Copy(sum, file); err != nil {
			return err
		}
		if got := fmt.Sprintf("%x", sum.Sum(nil)); got != want {
			return fmt.Errorf("%w, or is not the publisher's file: its MD5 is %s, not %s", errDamaged, got, want)
		}
		return nil
	})
}
