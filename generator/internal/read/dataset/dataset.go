// Package dataset joins MovieLens, IMDb and a user's own files into films and
// the tags that people put on them.
//
// A reader of any other table about films finds each row's film with a Finder:
//
//	const keywords = 0
//	format := textfile.Format{Kind: "a file of keywords", Columns: [][]string{keywords: {"keywords"}}, Needs: [][]int{{keywords}}}
//	rows := dataset.NewFinder(data).Rows(&format, dataset.TMDBNumbers) // adds the columns that name a film
//	t, err := textfile.OpenTable(ctx, src, format)
//	…
//	for t.Next() {
//		if film, ok := rows.Film(t); ok {
//			add(film, textfile.Values(string(t.Cell(keywords))))
//		}
//	}
//	report, err := t.Finish()
//	warnings := append(report.Warnings, rows.Warnings(src.Name)...)
package dataset

import (
	"fmt"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/title"
)

// An ID is the number in a film's IMDb id.
type ID uint32

// String gives the id as IMDb writes it, such as tt0022100.
func (id ID) String() string { return fmt.Sprintf("tt%07d", uint32(id)) }

// A Film is one narrative film. Only Labelled comes from IMDb, whose terms
// forbid republishing its data.
type Film struct {
	ID          ID
	MovieLensID int // 0 if unknown
	TMDBID      int // 0 if unknown
	Year        int // 0 if unknown

	ListedTitle string   // as the source lists it: "Big Sleep, The (1946)"
	Title       string   // as people say it: "The Big Sleep"
	OtherTitles []string // original and a.k.a. titles, as people say them

	Genres    []string // from MovieLens or a tags file
	Countries []string
	Directors []string
	Labelled  bool // of the genre that is sought
}

// setTitle fills in a film's titles and year from a catalogue's entry.
func (f *Film) setTitle(listed string) {
	entry := title.Parse(listed)
	f.ListedTitle, f.Title, f.OtherTitles, f.Year = listed, entry.Title, entry.Others, entry.Year
}

// Entry gives the film as a title.Index takes it.
func (f *Film) Entry() title.Entry {
	return title.Entry{Title: f.Title, Others: f.OtherTitles, Year: f.Year}
}

// A Use is one application of a tag to a film.
type Use struct {
	Film     int32 // index in Dataset.Films
	Spelling int32 // index in Dataset.Spellings
	User     int32 // from 0 to Dataset.Users-1
}

// A Dataset is the outcome of the method's first step.
type Dataset struct {
	Films     []Film   // narrative films, tagged or not, by rising ID
	Spellings []string // each distinct tag as it was typed
	Uses      []Use
	Users     int // a row that names no user counts as a user of its own

	Genre          string // the genre that is sought, in IMDb's spelling
	LabelledByIMDb bool   // false if the films' own genres labelled and filtered
	AnonymousUses  int    // how many of Uses named no user

	Aliases Aliases

	Counts   Counts
	Unknown  []ID // linked ids that IMDb lacks, rising
	Inputs   []Input
	Warnings []string // skipped rows and the like, ready to print
}

// Aliases are the ids that lead to a film besides those that it shows.
type Aliases struct {
	Outdated  []Alias // IMDb ids that the corrections replace
	MovieLens []Alias // of entries that were merged into another
	TMDB      []Alias // likewise
}

// An Alias gives the film that an id stands for.
type Alias struct {
	Number int
	Film   ID
}

// Counts are the numbers of films left after each part of the join.
type Counts struct {
	Titles    int // entries of the sources
	Merged    int // entries merged into another with the same IMDb id
	Corrected int // ids replaced through the corrections
	Films     int // distinct ids of the types movie and tvMovie
	Narrative int // those that are no documentary
	Tagged    int // those with at least one tag
}

// An Input records a file that was read.
type Input struct {
	Role   string // such as "movies", "links", "tags", "imdb" or "facts"
	Name   string // the base name, so that no path reaches a site
	SHA256 string // of the file as stored, in hex
}

// Sources names the files to join. Any but Genre may be left out, so long as
// some file holds tags.
type Sources struct {
	Movies, Links, Tags textfile.Source // MovieLens's
	MoreTags            []textfile.Source
	IMDb                textfile.Source // title.basics
	Corrections         textfile.Source
	Facts               textfile.Source
	Genre               string
}
