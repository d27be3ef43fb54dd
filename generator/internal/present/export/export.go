// Package export writes an atlas as the files of a site's data folder.
package export

import (
	"cmp"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// Folder is where in a site the exports go.
const Folder = "data"

// A Build is all that the exports tell of.
type Build struct {
	*wording.Voice
	Origin
	Title, BaseURL string // as the user set them; either may be empty
}

// Origin says where an atlas came from.
type Origin struct {
	Version string
	Sample  bool // the atlas is of the embedded sample
	Data    download.Edition
	Credits []terms.Source
}

// name is what the site calls itself.
func (b *Build) name() string { return cmp.Or(b.Title, phrase.Capital(b.Words.Genre)+" Atlas") }

// A File is one export.
type File struct {
	Name  string
	About string
	Make  func(*Build) ([]byte, error)

	schema *schema // nil unless it is a CSV file
}

// Files lists the exports.
var Files = slices.Concat(tables, []File{
	{"summary.json", "The count after each step, the era tables, the settings and the inputs’ checksums.", summaryJSON, nil},
	{"list.tex", "The paper’s list as a LaTeX table.", listTeX, nil},
	{"eras.tex", "The paper’s three era tables, in LaTeX.", erasTeX, nil},
	{"citation.bib", "BibTeX entries for this build, the paper and the data in use.", citationBib, nil},
	{"datapackage.json", "Each table’s columns and their types, as a Frictionless Data Package.", dataPackageJSON, nil},
	{terms.File, "The conditions of each source in use.", termsText, nil},
})

var tables = []File{
	{"answers.csv", "Every film with a page: its answer, its score, and how much evidence it has.", answersCSV, answersSchema},
	{"noirish.csv", "The paper’s list: each film that the method accepts, with its three nearest core films.", noirishCSV, noirishSchema},
	{"films.csv", "Every film that the paper’s method analyses, with its status, distances, score and stability.", filmsCSV, filmsSchema},
	{"tags.csv", "Every kept tag, with its subgraph and group.", tagsCSV, tagsSchema},
	{"dropped.csv", "The common tags that were dropped, and why.", droppedCSV, droppedSchema},
	{"unknown-ids.csv", "Linked ids that IMDb lacks, ready to fill in as corrections.", unknownCSV, unknownSchema},
}

// Path is the file's address in a site.
func (f File) Path() string { return Folder + "/" + f.Name }

func termsText(b *Build) ([]byte, error) { return terms.Text(b.Credits, b.Data.README), nil }

// Write passes each export to write, under its path in the site.
func Write(b *Build, write func(name string, data []byte) error) error {
	return parallel.Try(len(Files), func(i int) error {
		data, err := Files[i].Make(b)
		if err != nil {
			return err
		}
		return write(Files[i].Path(), data)
	})
}
