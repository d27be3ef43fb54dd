package dataset

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// Load reads the sources and joins them: the first step of the method.
func Load(ctx context.Context, src Sources) (*Dataset, error) {
	genre, err := ParseGenre(src.Genre)
	if err != nil {
		return nil, fmt.Errorf("--genre: %w", err)
	}
	switch {
	case !src.Tags.Given() && len(src.MoreTags) == 0:
		return nil, errors.New("no file holds tags; name one with --movielens or --tags")
	case !src.Links.Given() && (src.Tags.Given() || src.Movies.Given()):
		return nil, fmt.Errorf("%s comes without the links from MovieLens's ids to IMDb's; name a links.csv with --links (MovieLens 20M's serves for 10M)",
			cmp.Or(src.Tags.Name, src.Movies.Name))
	}
	var all contents
	if err := all.read(ctx, src, genre); err != nil {
		return nil, err
	}
	return all.join(src, genre)
}

// contents is what the sources hold, before the join.
type contents struct {
	fixes  corrections
	links  map[int]link
	movies []Film
	tags   *tagFile
	more   []*tagFile
	facts  factsFile
	kinds  map[ID]kind // nil without IMDb

	reports struct{ movies, links, imdb, corrections textfile.Report }
}

// read reads every source. Inflating IMDb's file takes longer than all the
// rest, so it starts first, and only what names the wanted ids holds it up.
func (c *contents) read(ctx context.Context, src Sources, genre string) (err error) {
	group, ctx := errgroup.WithContext(ctx)
	var basics *textfile.Table
	if src.IMDb.Given() {
		if basics, err = openBasics(ctx, src.IMDb); err != nil {
			return err
		}
		defer basics.Close()
	}
	group.Go(func() (err error) {
		if err := c.readIDs(ctx, src); err != nil {
			return err
		}
		if basics != nil {
			group.Go(func() (err error) {
				c.kinds = c.wantedIDs()
				c.reports.imdb, err = readBasics(basics, c.kinds, genre)
				return err
			})
		}
		return c.readRest(ctx, src)
	})
	return group.Wait()
}

// readIDs reads the files that say which films are wanted from IMDb.
func (c *contents) readIDs(ctx context.Context, src Sources) (err error) {
	if c.fixes, c.reports.corrections, err = readCorrections(ctx, src.Corrections); err != nil {
		return err
	}
	if c.links, c.reports.links, err = readLinks(ctx, src.Links, c.fixes); err != nil {
		return err
	}
	for _, more := range src.MoreTags {
		file, err := readMoreTags(ctx, more, c.fixes)
		if err != nil {
			return err
		}
		for i, earlier := range c.more {
			if earlier.report.SHA256 == file.report.SHA256 {
				return fmt.Errorf("%s and %s are the same, so every user would count twice; give --tags only one of them", src.MoreTags[i].Name, more.Name)
			}
		}
		c.more = append(c.more, file)
	}
	return nil
}

func (c *contents) wantedIDs() map[ID]kind {
	kinds := make(map[ID]kind, len(c.links))
	for _, l := range c.links {
		kinds[l.id] = unknown
	}
	for _, file := range c.more {
		for i := range file.films {
			kinds[c.fixes.mend(file.films[i].ID)] = unknown
		}
	}
	return kinds
}

func (c *contents) readRest(ctx context.Context, src Sources) (err error) {
	if c.movies, c.reports.movies, err = readMovies(ctx, src.Movies); err != nil {
		return err
	}
	if !src.Movies.Given() {
		for movie := range c.links {
			c.movies = append(c.movies, Film{MovieLensID: movie})
		}
	}
	slices.SortFunc(c.movies, func(a, b Film) int { return cmp.Compare(a.MovieLensID, b.MovieLensID) })
	if c.tags, err = readMovieLensTags(ctx, src.Tags, c.idsByMovie()); err != nil {
		return err
	}
	c.facts, err = readFacts(ctx, src.Facts)
	return err
}

// idsByMovie gives the IMDb id of each movieId that leads to a listed movie,
// and 0 for a movie with no link.
func (c *contents) idsByMovie() map[int]ID {
	ids := make(map[int]ID, len(c.movies))
	listed := make(map[ID]bool, len(c.movies))
	for i := range c.movies {
		id := c.links[c.movies[i].MovieLensID].id
		ids[c.movies[i].MovieLensID], listed[id] = id, true
	}
	for movie, l := range c.links {
		if listed[l.id] {
			ids[movie] = l.id
		}
	}
	return ids
}

// A part is one of the files of Sources.
type part struct {
	role string
	textfile.Source
}

// parts lists every file, given or not, in the order of Dataset.Inputs.
func (s Sources) parts() []part {
	parts := []part{{"movies", s.Movies}, {"links", s.Links}, {"tags", s.Tags}, {"imdb", s.IMDb}, {"corrections", s.Corrections}, {"facts", s.Facts}}
	for _, more := range s.MoreTags {
		parts = append(parts, part{"more-tags", more})
	}
	return parts
}

// record lists the files that were read, and their warnings.
func (c *contents) record(d *Dataset, src Sources) {
	reports := []textfile.Report{c.reports.movies, c.reports.links, c.tags.report, c.reports.imdb, c.reports.corrections, c.facts.report}
	for _, file := range c.more {
		reports = append(reports, file.report)
	}
	for i, p := range src.parts() {
		if p.Given() {
			d.Inputs = append(d.Inputs, newInput(p.role, p.Source, reports[i].SHA256))
			d.Warnings = append(d.Warnings, reports[i].Warnings...)
		}
	}
}
