package textfile

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func source(content string) Source {
	return Source{Name: "f.csv", Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil }}
}

func gzipped(content string) string {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	_, _ = io.WriteString(w, content)
	w.Close()
	return out.String()
}

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		out, err := e.NewEncoder().String(text)
		if err != nil {
			panic(err)
		}
		return out
	}
}

var wide16 = encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))

// savings are the ways in which the same text may be saved.
var savings = map[string]func(string) string{
	"clean":               strings.Clone,
	"BOM":                 encoded(unicode.UTF8BOM),
	"UTF-16LE":            wide16,
	"UTF-16BE":            encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"UTF-16LE, no BOM":    encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"UTF-16BE, no BOM":    encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"UTF-32":              encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	"Windows-1252":        encoded(charmap.Windows1252),
	"CRLF":                strings.NewReplacer("\n", "\r\n").Replace,
	"CR":                  strings.NewReplacer("\n", "\r").Replace,
	"gzip":                gzipped,
	"gzip, UTF-16, CRLF":  func(s string) string { return gzipped(wide16(strings.ReplaceAll(s, "\n", "\r\n"))) },
	"gzip in two members": func(s string) string { return gzipped(s[:9]) + gzipped(s[9:]) },
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got error %v, want one with %q", err, part)
		}
	}
}

func TestReadText(t *testing.T) {
	const want = "<!doctype html>\n\n  It’s “noir”, café  \nlast"
	for name, save := range savings {
		if got, err := ReadText(source(save(want))); got != want || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestReadTextWarnsOfLegacyBytes(t *testing.T) {
	var heard string
	src := source("naïve\nnaïve caf\xe9\n")
	src.Warn = func(warnings ...string) { heard = strings.Join(warnings, "\n") }
	if got, err := ReadText(src); got != "naïve\nnaïve café\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if !strings.Contains(heard, "1 line as Windows-1252, first line 2") {
		t.Errorf("got the warning %q", heard)
	}
}

func TestLineEndsAcrossReads(t *testing.T) {
	s := &stream{text: iotest.OneByteReader(strings.NewReader("a\r\n\r\nb\r\rc\n\nd\r"))}
	if got, _ := io.ReadAll(s); string(got) != "a\n\nb\n\nc\n\nd\n" {
		t.Errorf("got %q", got)
	}
}

func TestReadTextRefuses(t *testing.T) {
	long := strings.Repeat("some text\n", 1000)
	packed := gzipped(long)
	for _, c := range []struct{ content, want string }{
		{"PK\x03\x04\x14\x00\x00\x00", "a zip archive or a workbook"},
		{"%PDF-1.7\n", "a PDF"},
		{"{\\rtf1\\ansi}", "rich text"},
		{"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00>\x00", "a binary file"},
		{gzipped(packed), "gzipped twice"},
		{packed[:len(packed)/2], "cut off"},
		{packed[:len(packed)-1], "cut off"},
		{packed[:len(packed)-6] + "\xff\xff" + packed[len(packed)-4:], "damaged"},
		{wide16(long)[:101], "cut off"},
		{long + wide16("joined"), "zero bytes"},
		{"ok\n\x8f\xd9\n", "line 2: the byte 0x8F"},
		{gzipped(strings.Repeat("x", maxTextBytes+1)), "limit of 16 MiB"},
	} {
		_, err := ReadText(source(c.content))
		wantError(t, err, "f.csv", c.want)
	}
	dir := t.TempDir()
	for _, path := range []string{dir, filepath.Join(dir, "absent")} {
		_, err := ReadText(Path(path))
		wantError(t, err, "cannot read "+path)
	}
	_, _, err := ReadLines(source("\n<!DOCTYPE html>\n<p>Not found"))
	wantError(t, err, "a web page")
	_, _, err = ReadLines(source(strings.Repeat("a\n", maxListLines+1)))
	wantError(t, err, "limit of 1,000,000 lines")
}

func TestChecksumIsOfStoredBytes(t *testing.T) {
	stored := gzipped(cleanTable)
	want := fmt.Sprintf("%x", sha256.Sum256([]byte(stored)))
	_, report, _ := readAll(source(stored), tags)
	if got, err := Checksum(source(stored)); got != want || report.SHA256 != want {
		t.Errorf("got %s and %s (%v), want %s", got, report.SHA256, err, want)
	}
}

func TestNearest(t *testing.T) {
	choices := []string{"War", "Film-Noir", "Horror", "min-users", "min-films", "out"}
	for word, want := range map[string]string{
		"noir": "Film-Noir", "FILMNIOR": "Film-Noir", "horor": "Horror", "min_user": "min-users", "films": "min-films", "output": "out",
	} {
		if got := Nearest(word, choices); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", word, got, want)
		}
	}
}

func FuzzReadText(f *testing.F) {
	for _, save := range savings {
		f.Add(save(cleanTable))
	}
	f.Fuzz(func(t *testing.T, content string) {
		text, err := ReadText(source(content))
		if err == nil && (!utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00")) {
			t.Errorf("got %q", text)
		}
	})
}
