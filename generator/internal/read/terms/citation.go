package terms

import (
	"fmt"
	"strings"
)

// A Citation names a work. Its fields are plain text, with no markup or escapes.
type Citation struct {
	Key, Type      string // BibTeX's, such as "article", "inproceedings" or "misc"
	Authors        []string
	Title          string
	Year           int
	Venue          string // the journal, the proceedings or the host
	Volume, Number string
	DOI, URL       string
}

// String gives the citation as a sentence.
func (c Citation) String() string {
	authors := strings.Join(c.Authors, ", ")
	if last := len(c.Authors) - 1; last > 0 {
		authors = strings.Join(c.Authors[:last], ", ") + " and " + c.Authors[last]
	}
	text := fmt.Sprintf("%s (%d), \"%s\", %s", authors, c.Year, c.Title, c.Venue)
	if c.Volume != "" {
		text += fmt.Sprintf(" %s(%s)", c.Volume, c.Number)
	}
	if c.DOI != "" {
		text += ", doi:" + c.DOI
	}
	return text + "."
}
