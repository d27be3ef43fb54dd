package textfile

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// A Decoder reads the many small texts of a folder or an archive, each in any accepted encoding.
type Decoder struct {
	legacy legacyDecoder
	first  string // of the texts that were not UTF-8, by name
}

// Decode returns the named text as UTF-8, trimmed, with LF at the ends of lines. It may overwrite text.
func (d *Decoder) Decode(name string, text []byte) (decoded []byte, err error) {
	if bytes.IndexByte(text, 0) >= 0 {
		wide, _ := wideEncoding(text)
		if wide == nil {
			return nil, errors.New("holds zero bytes, so it is damaged or is not text; save it again as UTF-8")
		}
		if text, err = wide.NewDecoder().Bytes(text); err != nil {
			return nil, err
		}
	}
	before := d.legacy.lines
	if text, err = d.legacy.decode(text, 1); err != nil {
		return nil, err
	}
	if d.legacy.lines > before && (before == 0 || name < d.first) {
		d.first = name
	}
	return trim(text[:new(stream).unifyLineEnds(text)]), nil
}

// Warnings tells of the texts within name that were not UTF-8.
func (d *Decoder) Warnings(name string) []string {
	if d.legacy.lines == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%s: read %s as Windows-1252, first %s; if that is wrong, save them as UTF-8", name, phrase.Count(d.legacy.lines, "file"), d.first)}
}
