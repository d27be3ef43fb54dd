package download

import (
	"path/filepath"
	"regexp"
	"strings"
)

// A Set is one of GroupLens's MovieLens data sets.
type Set struct {
	Name            string
	Terms           string // a summary; the set's README is what binds
	Redistributable bool

	movies    int    // 0 if it changes from one edition to the next
	md5       string // of the zip, if known
	localOnly bool   // it lacks links.csv, so a name is not enough to build from
}

// An Edition is the MovieLens set of a build. It is zero if none was used.
type Edition struct {
	Used       bool
	Name       string // such as "ml-25m"; "" if it was not recognised
	Terms      string
	Restricted bool // its terms forbid redistribution
}

const (
	researchTerms = "MovieLens data is for research, not for commercial use. " +
		"Credit GroupLens and cite Harper and Konstan (2015), doi:10.1145/2827872. "
	openTerms   = researchTerms + "This set may be redistributed on the same terms."
	closedTerms = researchTerms + "This set may not be redistributed without GroupLens's permission; " +
		"for a site that you publish, use ml-32m."
	imdbTerms = "IMDb's files are for personal, non-commercial use, and may not be republished as a database. " +
		"Information courtesy of IMDb (https://www.imdb.com). Used with permission."
	stanfordTerms = "Stanford's reviews come with no licence, and their texts are IMDb users' own. Cite Maas and others (2011)."
)

var sets = []Set{
	{Name: "ml-10m", Terms: closedTerms, movies: 10_681, localOnly: true},
	{Name: "ml-20m", Terms: closedTerms, movies: 27_278},
	{Name: "ml-25m", Terms: closedTerms, movies: 62_423, md5: "6b51fb2759a8657d3bfcbfc42b592ada"},
	{Name: "ml-32m", Terms: openTerms, Redistributable: true, movies: 87_585, md5: "d472be332d4daa821edc399621853b57"},
	{Name: "ml-latest", Terms: openTerms, Redistributable: true},
	{Name: "ml-latest-small", Terms: openTerms, Redistributable: true, movies: 9_742},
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
	if m := nameInReadme.FindSubmatch(readme); m != nil {
		if set, ok := named(strings.ToLower(string(m[1]))); ok {
			return set, true
		}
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

func named(name string) (Set, bool) {
	for _, set := range sets {
		if set.Name == name {
			return set, true
		}
	}
	return Set{}, false
}
