package address

import (
	"fmt"
	"hash/crc32"
	"regexp"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/support/fold"
)

const longestSlug = 60

// Slugs are the names that are taken in one folder.
type Slugs map[string]bool

// reserved are the folder's own index and the names of Windows's devices.
var reserved = regexp.MustCompile(`^(index|con|prn|aux|nul|com\d|lpt\d)$`)

// Reserved reports whether no page may have a slug.
func Reserved(slug string) bool { return reserved.MatchString(slug) }

// Claim returns a slug for name that no earlier name has.
func (taken Slugs) Claim(name string) string {
	base := Slug(name)
	slug := base
	for n := 2; taken[slug] || reserved.MatchString(slug); n++ {
		slug = base + "-" + strconv.Itoa(n)
	}
	taken[slug] = true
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

var apostrophes = strings.NewReplacer("'", "", "’", "")

// Plain puts text in lower case, without accents or apostrophes.
func Plain(text string) string { return apostrophes.Replace(fold.Letters(text)) }
