package export

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// A Reference is a work to cite. What is not known of it, such as a year, is left empty.
type Reference struct {
	Role string // what the work is to the atlas
	terms.Citation
	Note string
}

// paper gives no year and no journal, as its text names neither.
var paper = Reference{Role: "The method", Citation: terms.Citation{
	Key: "zhu-identifying", Type: "misc", Authors: []string{"Ziyue Zhu"},
	Title: "Identifying Films with Noir Characteristics Using Audience's Tags on MovieLens",
}}

// References are this build, the paper and the published data in use.
// A build has no date, so the checksum of its summary tells it from others.
func (b *Build) References() ([]Reference, error) {
	summary, err := summaryJSON(b)
	if err != nil {
		return nil, err
	}
	sum := fmt.Sprintf("%x", sha256.Sum256(summary))[:12]
	made := "Made with Noir Atlas"
	if b.Version != "" {
		made += " (" + b.Version + ")"
	}
	if b.Sample {
		made += " from its model-labelled sample"
	}
	references := []Reference{{
		Role: "This build", Citation: terms.Citation{Key: "atlas-" + sum, Type: "misc", Title: b.name(), URL: b.BaseURL},
		Note: made + ". The SHA-256 of its summary.json, which lists its inputs and settings, begins " + sum,
	}, paper}
	for _, source := range b.Credits {
		switch r := (Reference{Role: source.Name}); {
		case source.Citation != nil:
			r.Citation = *source.Citation
			references = append(references, r)
		case source.URL != "":
			r.Citation = terms.Citation{Key: strings.ToLower(strings.ReplaceAll(source.Name, " ", "-")), Type: "misc", Title: source.Name, URL: source.URL}
			references = append(references, r)
		}
	}
	return references, nil
}

// Byline names the authors as a sentence does.
func (r Reference) Byline() string { return phrase.Series(r.Authors) }

// Link is where the work can be found, or "".
func (r Reference) Link() string {
	if r.DOI != "" {
		return "https://doi.org/" + r.DOI
	}
	return r.URL
}

var (
	venueFields = map[string]string{"article": "journal", "inproceedings": "booktitle"}
	// An address is set verbatim, so only what would end its field is changed.
	bibAddress = strings.NewReplacer("{", "%7B", "}", "%7D", `\`, "%5C", " ", "%20")
)

// BibTeX gives the reference as an entry.
func (r Reference) BibTeX() string {
	var entry strings.Builder
	fmt.Fprintf(&entry, "@%s{%s,\n", r.Type, r.Key)
	field := func(name, value string) {
		if value != "" {
			fmt.Fprintf(&entry, "  %s = {%s},\n", name, value)
		}
	}
	escape := func(text string) string { return texEscape(tidy(text)) }
	if field("author", escape(strings.Join(r.Authors, " and "))); r.Authors == nil {
		field("key", escape(r.Title)) // by which BibTeX sorts it
	}
	fmt.Fprintf(&entry, "  title = \"{%s}\",\n", escape(r.Title))                      // the braces keep its capitals
	field(cmp.Or(venueFields[r.Type], "howpublished"), escape(cmp.Or(r.Venue, r.URL))) // the older styles print no url
	if r.Year != 0 {
		field("year", strconv.Itoa(r.Year))
	}
	field("volume", r.Volume)
	field("number", r.Number)
	field("doi", r.DOI)
	field("url", bibAddress.Replace(r.URL))
	field("note", escape(r.Note))
	return entry.String() + "}\n"
}

func citationBib(b *Build) ([]byte, error) {
	references, err := b.References()
	entries := make([]string, len(references))
	for i, r := range references {
		entries[i] = "% " + r.Role + "\n" + r.BibTeX()
	}
	return []byte(strings.Join(entries, "\n")), err
}
