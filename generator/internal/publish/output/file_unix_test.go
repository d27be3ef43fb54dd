//go:build unix

package output

import (
	"errors"
	"io"
	"testing"
)

func TestPartialWritesGoOn(t *testing.T) {
	var got []byte
	must(t, writeAll(func(rest []byte) (int, error) { got = append(got, rest[0]); return 1, nil }, []byte("noir")))
	if string(got) != "noir" {
		t.Errorf("wrote %q", got)
	}
	if err := writeAll(func([]byte) (int, error) { return 0, nil }, got); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("a write that takes nothing gave %v", err)
	}
}
