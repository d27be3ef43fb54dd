package textfile

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile/gunzip"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// A Kind is what a file holds, once unpacked.
type Kind int

// The kinds that Sniff tells apart.
const (
	Delimited Kind = iota // a table, or anything else for OpenTable to refuse
	JSONLines
	Tar
)

// A Sniffed is an open file whose kind is known. It can be read once, so it may be a pipe.
type Sniffed struct {
	Kind Kind

	src    Source // yields the file from its start, or the member of a zip
	zipSum string // the checksum of the zip around it
	file   io.Closer
}

// Sniff opens src and tells its kind. Of a zip it takes the only file, or else
// the one that is called member, whatever its folder and extension.
func Sniff(src Source, member string) (*Sniffed, error) {
	file, err := src.open()
	if err != nil {
		return nil, err
	}
	s := &Sniffed{src: src, file: file}
	head, err := s.peek(file)
	if err == nil && bytes.HasPrefix(head, []byte("PK\x03\x04")) {
		head, err = s.enterZip(src, file, member, head)
	}
	if err != nil {
		file.Close()
		return nil, err
	}
	if bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		// Damage is reported once the file is read.
		head, _ = io.ReadAll(io.LimitReader(gunzip.NewReader(bytes.NewReader(head)), sniffBytes))
	}
	s.Kind = kindOf(head[:min(len(head), sniffBytes)])
	return s, nil
}

// Close releases the file.
func (s *Sniffed) Close() { s.file.Close() }

// peek returns the start of r, and lets s.src yield all of r.
func (s *Sniffed) peek(r io.Reader) ([]byte, error) {
	head, err := io.ReadAll(io.LimitReader(r, chunkBytes))
	if err != nil {
		return nil, explain(s.src.Name, s.zipSum != "", err)
	}
	s.src.Open = func() (io.ReadCloser, error) { return io.NopCloser(io.MultiReader(bytes.NewReader(head), r)), nil }
	return head, nil
}

// enterZip moves s to a member of the zip, and returns that member's start. A
// workbook, or a zip in a pipe, is left for the reader to refuse.
func (s *Sniffed) enterZip(src Source, file io.Reader, member string, head []byte) ([]byte, error) {
	stored, ok := file.(interface {
		io.ReaderAt
		Stat() (fs.FileInfo, error)
	})
	if !ok {
		return head, nil
	}
	info, err := stored.Stat()
	if err != nil {
		return nil, explain(src.Name, false, err)
	}
	if !info.Mode().IsRegular() {
		return head, nil
	}
	archive, err := zip.NewReader(stored, info.Size())
	if err != nil {
		return nil, explain(src.Name, true, err)
	}
	if slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" || f.Name == "mimetype" }) {
		return head, nil
	}
	chosen, err := chooseMember(archive.File, member)
	if err != nil {
		return nil, fmt.Errorf("%s %w", src.Name, err)
	}
	if s.zipSum, err = Checksum(src); err != nil {
		return nil, err
	}
	r, err := chosen.Open()
	if err != nil {
		return nil, explain(src.Name, true, err)
	}
	return s.peek(r)
}

func chooseMember(files []*zip.File, member string) (*zip.File, error) {
	var all, named []*zip.File
	for _, f := range files {
		if f.FileInfo().IsDir() || isClutter(f.Name) {
			continue
		}
		all = append(all, f)
		if stem, _, _ := strings.Cut(path.Base(f.Name), "."); strings.EqualFold(stem, member) {
			named = append(named, f)
		}
	}
	// Letterboxd's export has reviews.csv at its top, and others in folders such as likes.
	depth := func(f *zip.File) int { return strings.Count(f.Name, "/") }
	slices.SortFunc(named, func(a, b *zip.File) int { return depth(a) - depth(b) })
	switch {
	case len(all) == 1:
		return all[0], nil
	case len(named) == 1, len(named) > 1 && depth(named[0]) < depth(named[1]):
		return named[0], nil
	case len(all) == 0:
		return nil, errors.New("is a zip with no file in it; check that it is the right one")
	}
	return nil, fmt.Errorf("is a zip of %s, and not just one is called %s.csv; unpack it, and give what should be read", phrase.Count(len(all), "file"), member)
}

// isClutter reports whether a member of an archive is one that macOS or Windows adds.
func isClutter(name string) bool {
	base := path.Base(name)
	return strings.Contains("/"+name, "/__MACOSX/") || strings.HasPrefix(base, ".") || strings.EqualFold(base, "Thumbs.db")
}

func kindOf(head []byte) Kind {
	if len(head) > 262 && string(head[257:262]) == "ustar" && bytes.IndexByte(head[:257], 0) >= 0 {
		return Tar
	}
	if wide, _ := wideEncoding(head); wide != nil {
		head, _ = wide.NewDecoder().Bytes(head)
	}
	if rest, isObject := bytes.CutPrefix(trim(head), []byte("{")); isObject && bytes.HasPrefix(bytes.TrimLeft(rest, " \t"), []byte(`"`)) {
		return JSONLines
	}
	return Delimited
}

// Checksum turns the checksum of what was read into that of the file as stored.
func (s *Sniffed) Checksum(read Report) string {
	if s.zipSum != "" {
		return s.zipSum
	}
	return read.SHA256
}
