package generator

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/read/download"
	"github.com/noiratlas/noiratlas/generator/internal/read/terms"
)

// credits lists the sources that a build used.
func (c *Config) credits(set download.Edition, fromTMDB, fromStanford bool) []terms.Source {
	own := slices.Concat(c.Tags, []string{c.Links, c.Corrections, c.Facts, c.Drop, c.Keep, c.List})
	// Of several files, the readers tell only that some are a publisher's.
	if !fromTMDB || len(c.Keywords) > 1 {
		own = append(own, c.Keywords...)
	}
	if !fromStanford || len(c.Reviews) > 1 {
		own = append(own, c.Reviews...)
	}
	var names []string
	for _, path := range own {
		if path != "" && !isName(path, download.StanfordReviews) {
			names = append(names, filepath.Base(path))
		}
	}
	var sources []terms.Source
	add := func(used bool, source terms.Source) {
		if used {
			sources = append(sources, source)
		}
	}
	add(c.sample(), terms.Sample)
	add(set.Used, terms.MovieLens(set.Name, set.Redistribution))
	add(c.IMDb != "" && c.IMDb != noIMDb || c.People != "", terms.IMDb)
	add(fromTMDB, terms.TMDB)
	add(fromStanford, terms.Stanford)
	add(len(names) > 0, terms.OwnFiles(names))
	return sources
}

// checkTerms stops or warns before anything of a set is written that may not be passed on.
func (j *job) checkTerms(set download.Edition) error {
	switch {
	case set.Restricted && j.cfg.RequirePermission:
		return needsPermission(set.Name)
	case set.Restricted:
		j.say(Warning, "%v", needsPermission(set.Name))
	case set.Used && set.Redistribution == terms.Unknown && j.cfg.RequirePermission && !j.cfg.Permission:
		j.say(Warning, "%s is none of the MovieLens sets that we know, so see for yourself whether its terms let you publish it", j.cfg.MovieLens)
	}
	return nil
}

func needsPermission(set string) error {
	return fmt.Errorf("the terms of %s forbid redistribution without GroupLens's permission. For a site to publish, "+
		"build from --movielens ml-32m or, if you have that permission, say so with permission = true in atlas.toml", set)
}
