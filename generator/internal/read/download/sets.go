package download

import (
	"bytes"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
)

// A Set is one of GroupLens's MovieLens data sets.
type Set struct {
	Name           string
	Redistribution terms.Redistribution

	movies    int    // in the edition that we know; 0 for none
	changing  bool   // GroupLens issues new editions under this name
	md5       string // of the zip, if known
	size      int64  // of the zip, if known
	localOnly bool   // it lacks links.csv, so a name is not enough to build from
}

// An Edition is the MovieLens set of a build. It is zero if none was used.
type Edition struct {
	Used       bool
	Name       string // such as "ml-25m"; "" if it was not recognised
	Terms      string // its conditions, as a paragraph; "" if it was not recognised
	Restricted bool   // its terms forbid redistribution, and the user states no permission

	Redistribution terms.Redistribution
	README         string // GroupLens's own, if it came with the set
}

var sets = []Set{
	{Name: "ml-10m", Redistribution: terms.Forbidden, movies: 10_681, localOnly: true},
	{Name: "ml-20m", Redistribution: terms.Forbidden, movies: 27_278},
	{Name: "ml-25m", Redistribution: terms.Forbidden, movies: 62_423, md5: "6b51fb2759a8657d3bfcbfc42b592ada"},
	{Name: "ml-32m", Redistribution: terms.Allowed, movies: 87_585, md5: "d472be332d4daa821edc399621853b57", size: 238_950_008},
	{Name: "ml-latest", Redistribution: terms.Allowed, changing: true},
	{Name: "ml-latest-small", Redistribution: terms.Allowed, movies: 9_742, changing: true},
}

// Names lists the sets that can be fetched.
func Names() []string {
	var names []string
	for _, set := range sets {
		if !set.localOnly {
			names = append(names, set.Name)
		}
	}
	return names
}

// Lookup returns the set with one of the [Names].
func Lookup(name string) (Set, bool) {
	set, ok := named(name)
	if !ok || set.localOnly {
		return Set{}, false
	}
	return set, true
}

var (
	nameInReadme = regexp.MustCompile(`(?i)this data ?set \((ml-[a-z0-9-]+)\)`)
	nameInPath   = regexp.MustCompile(`(?:^|[^a-z])(ml-(?:\d+m|latest-small|latest))`)
)

// Recognize tells which set a local copy is, ml-10m included. It trusts the
// README's text first, then the number of rows in the movies file, then the name
// of the folder or zip. Any of them may be zero.
func Recognize(path string, readme []byte, movies int) (Set, bool) {
	if set, ok := named(nameIn(readme)); ok {
		return set, true
	}
	for _, set := range sets {
		if movies > 0 && set.movies == movies {
			return set, true
		}
	}
	if m := nameInPath.FindStringSubmatch(strings.ToLower(filepath.Base(path))); m != nil {
		return named(m[1])
	}
	return Set{}, false
}

// IsREADME tells a README of GroupLens's from somebody's notes under that name.
func IsREADME(text []byte) bool {
	return nameIn(text) != "" || bytes.Contains(text, []byte("GroupLens"))
}

// nameIn returns what a README calls its set, or "".
func nameIn(readme []byte) string {
	if m := nameInReadme.FindSubmatch(readme); m != nil {
		return strings.ToLower(string(m[1]))
	}
	return ""
}

func named(name string) (Set, bool) {
	for _, set := range sets {
		if set.Name == name {
			return set, true
		}
	}
	return Set{}, false
}
