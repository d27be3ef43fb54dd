package sitecheck

import (
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strings"

	"github.com/dustin/go-humanize"
	"golang.org/x/text/unicode/norm"
)

// GitHub Pages' limits.
const (
	maxSiteSize = 1_000_000_000
	maxFileSize = 100_000_000
)

// index lists the site's files in order, and checks their names and sizes.
func (s *checker) index(report *Report) ([]*file, error) {
	s.files, s.folders, s.spelling = map[string]*file{}, map[string]bool{".": true}, map[string]string{}
	var files []*file
	problem := func(name, format string, args ...any) {
		report.add(Problem{File: name, Message: fmt.Sprintf(format, args...)})
	}
	err := fs.WalkDir(s.fsys, ".", func(name string, d fs.DirEntry, err error) error {
		switch {
		case err != nil || name == ".":
			return err
		case d.Name() == ".git" && d.IsDir(): // which is never published
			return fs.SkipDir
		}
		if illegalOnWindows(d.Name()) {
			problem(name, "Windows does not allow this name")
		}
		if other, ok := s.spelling[fold(name)]; ok {
			problem(name, "on a disk that ignores case, this is the same name as %s", other)
		}
		s.spelling[fold(name)] = name
		if d.IsDir() {
			s.folders[name] = true
			return nil
		}

		info, err := fs.Stat(s.fsys, name)
		if errors.Is(err, fs.ErrNotExist) || err == nil && !info.Mode().IsRegular() {
			problem(name, "this is neither a file nor a link to one")
			return nil
		} else if err != nil {
			return err
		}
		f := &file{name: name, size: info.Size()}
		if f.size > maxFileSize {
			problem(name, "it has %s, and GitHub allows a file %s", size(f.size), size(maxFileSize))
		}
		s.files[name], files = f, append(files, f)
		report.Files++
		report.Bytes += f.size
		if f.isPage() {
			report.Pages++
		}
		return nil
	})
	if report.Bytes > maxSiteSize {
		problem(".", "the site has %s, and GitHub Pages allows %s", size(report.Bytes), size(maxSiteSize))
	}
	if s.files[homePage] == nil {
		problem(".", "the site has no %s", homePage)
	}
	return files, err
}

func size(bytes int64) string { return humanize.Bytes(uint64(bytes)) }

// fold maps names that macOS or Windows take for one to the same string.
func fold(name string) string { return strings.ToLower(norm.NFC.String(name)) }

var deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|(com|lpt)[1-9¹²³]) *(\.|$)`)

func illegalOnWindows(name string) bool {
	return strings.ContainsAny(name, `<>:"\|?*`) || strings.ContainsFunc(name, func(r rune) bool { return r < ' ' }) ||
		strings.HasSuffix(name, ".") || strings.HasSuffix(name, " ") || deviceName.MatchString(name)
}
