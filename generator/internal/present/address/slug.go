package address

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
)

const longestSlug = 60

// Slugs are the names that are taken in one folder, each with the last number that was put after it.
type Slugs map[string]int

// reserved are the folder's own index and the names of Windows's devices.
var reserved = regexp.MustCompile(`^(index|con|prn|aux|nul|com\d|lpt\d)$`)

// Reserved reports whether no page may have a slug.
func Reserved(slug string) bool { return reserved.MatchString(slug) }

// Claim returns a slug for name that no earlier name has.
func (taken Slugs) Claim(name string) string {
	base := Slug(name)
	slug, n := base, max(taken[base], 1)
	for taken[slug] > 0 || reserved.MatchString(slug) {
		n++
		slug = base + "-" + strconv.Itoa(n)
	}
	taken[slug], taken[base] = 1, n
	return slug
}

// Slug keeps to a–z, digits and hyphens, which every disk and host treats alike.
// A name with none of these is known by its checksum.
func Slug(name string) string {
	words := strings.FieldsFunc(Plain(name), func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') })
	slug := strings.Join(words, "-")
	if slug == "" {
		return fmt.Sprintf("x%08x", crc32.ChecksumIEEE([]byte(name)))
	}
	return strings.TrimSuffix(slug[:min(len(slug), longestSlug)], "-")
}

// Spelling is what tells a name from others: all its letters, marks and digits, and its signs
// beyond ASCII, whatever their case and Unicode form. For a short name in ASCII it is the [Slug].
func Spelling(name string) string {
	name = norm.NFC.String(strings.ToLower(name))
	words := strings.FieldsFunc(apostrophes.Replace(name), func(r rune) bool {
		return !unicode.In(r, unicode.L, unicode.M, unicode.N) && (r <= unicode.MaxASCII || !unicode.IsSymbol(r))
	})
	return cmp.Or(strings.Join(words, "-"), name)
}

// DistinctSlug adds a checksum of what [Slug] leaves out of a name, if it leaves out anything.
func DistinctSlug(name string) string {
	slug, spelling := Slug(norm.NFC.String(name)), Spelling(name)
	if slug == spelling {
		return slug
	}
	return fmt.Sprintf("%s-%08x", slug, crc32.ChecksumIEEE([]byte(spelling)))
}

var apostrophes = strings.NewReplacer("'", "", "’", "")

// Plain puts text in lower case, without accents or apostrophes.
func Plain(text string) string { return apostrophes.Replace(fold.Letters(text)) }
