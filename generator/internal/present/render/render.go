// Package render turns an atlas into the pages and assets of a site.
//
// Each kind of page has a file here that makes its view, and a template that
// shows the view and computes nothing. Links are relative, so a site works from
// file://, at a domain's root and below it.
package render

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// A job writes one file of the site, or a few.
type job func() error

type site struct {
	*atlas.Atlas
	opts  Options
	name  string
	write func(name string, data []byte) error

	views     *templateSets
	fragments fragments
	paths     paths
	content   content
	warnings  []string

	mutex sync.Mutex
	pages []string // those written so far
}

// Site passes every file of the site but the exports to write, from several goroutines.
func Site(ctx context.Context, a *atlas.Atlas, opts Options, write func(name string, data []byte) error) (warnings []string, err error) {
	s := &site{Atlas: a, opts: opts, write: write, paths: newPaths(a)}
	s.name = cmp.Or(opts.Title, phrase.Capital(a.Words.Genre)+" Atlas")
	if s.views, err = s.loadTemplates(); err != nil {
		return nil, err
	}
	s.fragments = s.newFragments()
	if err := s.loadContent(); err != nil {
		return nil, err
	}

	// The few long jobs come first, so that the many short ones fill the time beside them.
	jobs := slices.Concat(
		s.mapPages(),
		s.searchIndex(),
		s.labPages(),
		s.listPages(),
		[]job{s.assets, s.images, s.home, s.discoveries, s.clusterIndex, s.paper, s.evaluation},
		s.documents(),
		s.eraPages(),
		s.clusterPages(),
		s.listingPages(),
		s.filmPages(),
	)
	err = parallel.Try(len(jobs), func(i int) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		return jobs[i]()
	})
	if err == nil {
		err = s.hostFiles()
	}
	return s.warnings, cmp.Or(s.views.failure(), err)
}

// warn is for the steps before the jobs, whose order is fixed.
func (s *site) warn(format string, args ...any) {
	s.warnings = append(s.warnings, fmt.Sprintf(format, args...))
}
