package textfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

const byteOrderMark = "\ufeff"

// wideEncoding recognises UTF-16 and UTF-32 from a file's start, and gives the
// size of a code unit. For any other file it returns nil and 1.
func wideEncoding(head []byte) (wide encoding.Encoding, unit int64) {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	// Without a mark, UTF-16 shows in its ASCII characters: a zero on one side.
	var little, big, control int
	for i := 0; i+1 < len(head); i += 2 {
		switch a, b := head[i], head[i+1]; {
		case isControl(a) && isControl(b):
			control++
		case b == 0:
			little++
		case a == 0:
			big++
		}
	}
	shows := func(this, other int) bool { return this > len(head)/16 && this > 4*(other+control) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), 4
	case starts("\xff\xfe"), starts("\xfe\xff"), shows(little, big):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), 2
	case shows(big, little):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), 2
	}
	return nil, 1
}

// isControl reports whether b is a control character that text does not use.
func isControl(b byte) bool { return b < '\t' || b > '\r' && b < 0x1a }

// binaryKind names what a file that is not text seems to be, and what to do about it.
func binaryKind(head []byte) (kind, remedy string) {
	const (
		unpack = "unpack it first"
		export = "save it as CSV or plain text"
		check  = "check that it is the right file"
	)
	for _, known := range []struct{ magic, kind, remedy string }{
		{"PK\x03\x04", "a zip archive or a workbook", "unpack it, or save the sheet as CSV"},
		{"\xd0\xcf\x11\xe0", "an Excel or Word file", export},
		{"%PDF-", "a PDF", export},
		{"{\\rtf", "a rich text document", export},
		{"SQLite format 3", "an SQLite database", export},
		{"PAR1\x15", "a Parquet file", export},
		{"\x1f\x8b", "gzipped twice", unpack},
		{"BZh91AY", "a bzip2 archive", unpack},
		{"\xfd7zXZ", "an xz archive", unpack},
		{"\x28\xb5\x2f\xfd", "a Zstandard archive", unpack},
		{"7z\xbc\xaf", "a 7-Zip archive", unpack},
		{"\x89PNG", "a picture", check},
		{"\xff\xd8\xff", "a picture", check},
	} {
		if bytes.HasPrefix(head, []byte(known.magic)) {
			return known.kind, known.remedy
		}
	}
	if len(head) > 262 && string(head[257:263]) == "ustar\x00" {
		return "a tar archive", unpack
	}
	controls := 0
	for _, b := range head {
		if isControl(b) {
			controls++
		}
	}
	if controls > 1+len(head)/50 {
		return "a binary file", check
	}
	return "", ""
}

// markupKind names the kind of a text that starts as no table or list does.
func markupKind(start string) string {
	start = strings.ToLower(start[:min(len(start), 64)])
	for _, known := range []struct{ prefix, kind string }{
		{"<!doctype", "a web page"},
		{"<html", "a web page"},
		{"<?xml", "an XML document"},
		{`{"`, "JSON"},
		{"{\n", "JSON"},
		{"[{", "JSON"},
		{`["`, "JSON"},
		{"[\n", "JSON"},
		{"version https://git-lfs", "a Git LFS pointer"},
	} {
		if strings.HasPrefix(start, known.prefix) {
			return known.kind
		}
	}
	return ""
}

// A legacyDecoder reads what is not UTF-8 as Windows-1252. It decides for each
// run of non-ASCII bytes, since the first may come late in a file, and files
// that were joined or edited mix the two.
type legacyDecoder struct {
	lines   int // how many needed it
	first   int
	example string
}

// decode returns line as UTF-8, without a byte-order mark.
func (d *legacyDecoder) decode(line []byte, number int) ([]byte, error) {
	for bytes.HasPrefix(line, []byte(byteOrderMark)) {
		line = line[len(byteOrderMark):]
	}
	if utf8.Valid(line) {
		return line, nil
	}
	out := make([]byte, 0, 2*len(line))
	for len(line) > 0 {
		end := 1
		for line[0] >= utf8.RuneSelf && end < len(line) && line[end] >= utf8.RuneSelf {
			end++
		}
		run := line[:end]
		line = line[end:]
		if utf8.Valid(run) {
			out = append(out, run...)
			continue
		}
		for _, b := range run {
			r := charmap.Windows1252.DecodeByte(b)
			if r == utf8.RuneError {
				return nil, fmt.Errorf("line %d: the byte 0x%X is neither UTF-8 nor Windows-1252; save the file as UTF-8", number, b)
			}
			out = utf8.AppendRune(out, r)
		}
	}
	if d.lines++; d.lines == 1 {
		d.first, d.example = number, fmt.Sprintf("%.80q", trim(out))
	}
	return out, nil
}

func (d *legacyDecoder) warnings(name string) []string {
	if d.lines == 0 {
		return nil
	}
	return []string{fmt.Sprintf("%s: read %s as Windows-1252, first line %d: %s; if that looks wrong, save the file as UTF-8",
		name, phrase.Count(d.lines, "line"), d.first, d.example)}
}
