// Package export writes an atlas as the CSV and JSON files of a site's data folder.
package export

import (
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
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

// A File is one export.
type File struct {
	Name  string
	About string
	Make  func(*Build) ([]byte, error)
}

// Files lists the exports.
var Files = []File{
	{"answers.csv", "Every film with a page: its answer, its score, and how much evidence it has.", answersCSV},
	{"noirish.csv", "The paper’s list: each film that the method accepts, with its three nearest core films.", noirishCSV},
	{"films.csv", "Every film that the paper’s method analyses, with its status, distances, score and stability.", filmsCSV},
	{"tags.csv", "Every kept tag, with its subgraph and group.", tagsCSV},
	{"dropped.csv", "The common tags that were dropped, and why.", droppedCSV},
	{"unknown-ids.csv", "Linked ids that IMDb lacks, ready to fill in as corrections.", unknownCSV},
	{"summary.json", "The count after each step, the era tables, the settings and the inputs’ checksums.", summaryJSON},
	{terms.File, "The conditions of each source in use.", termsText},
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
