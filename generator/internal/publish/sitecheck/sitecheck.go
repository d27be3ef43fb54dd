// Package sitecheck finds what would break a finished site on GitHub Pages, on
// another static host or on file://. It reads the folder and makes no request.
//
// Every link in HTML, CSS, the sitemaps and robots.txt must lead to a file, in
// its exact letter case, and a fragment to an id on that page. A fragment with
// "=" is a view's state, and is not checked. A page must show something, or
// send its reader on. Sitemaps must follow their protocol.
//
// Links must be relative, stay in the folder and name the file. The exceptions
// are 404.html, canonical and Open Graph links, sitemaps and robots.txt, which
// use the site's base URL. That is read from the site itself.
package sitecheck

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

// A Report is the result of a check. A site is sound if it has no Problems.
type Report struct {
	Files, Pages, Links int
	Bytes               int64
	Problems            []Problem // the first thousand, those of the folder before those of links
	Omitted             int       // problems beyond those
}

// A Problem is one fault of the site.
type Problem struct {
	File    string // slash-separated; "." for the site as a whole
	Line    int    // 0 for the file as a whole
	Message string
}

func (p Problem) String() string {
	if p.Line == 0 {
		return p.File + ": " + p.Message
	}
	return fmt.Sprintf("%s:%d: %s", p.File, p.Line, p.Message)
}

const maxProblems = 1000

func (r *Report) add(problems ...Problem) {
	kept := min(len(problems), maxProblems-len(r.Problems))
	r.Problems = append(r.Problems, problems[:kept]...)
	r.Omitted += len(problems) - kept
}

// Check checks the site in dir. An error means that it could not be read.
func Check(ctx context.Context, dir string) (Report, error) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return Report{}, fmt.Errorf("%s is not a folder; build the site first, or name its folder", dir)
	}
	report, err := check(ctx, os.DirFS(dir))
	if err != nil {
		return Report{}, fmt.Errorf("checking %s: %w", dir, err)
	}
	return report, nil
}

// A checker holds what links are checked against.
type checker struct {
	fsys     fs.FS
	files    map[string]*file
	folders  map[string]bool
	spelling map[string]string // of files and folders, by lower-case name
	base     *url.URL          // ends in a slash; nil if the site does not say
}

type file struct {
	name string
	size int64

	isSitemap, isIndex bool // as findSitemaps saw

	// Ids are kept only for the pages that another page's fragment points to.
	readIDs sync.Once
	ids     map[string]bool
}

func (f *file) isPage() bool { return path.Ext(f.name) == ".html" || path.Ext(f.name) == ".htm" }

func check(ctx context.Context, fsys fs.FS) (Report, error) {
	var report Report
	s := &checker{fsys: fsys}
	files, err := s.index(&report)
	if err != nil {
		return Report{}, err
	}
	s.base = s.findBase()
	s.findSitemaps()

	// Batches keep the order fixed, and the memory bounded when every page is broken.
	for batch := range slices.Chunk(files, 512) {
		results := make([]result, len(batch))
		err := parallel.Try(len(batch), func(i int) (err error) {
			results[i], err = s.checkFile(batch[i])
			return err
		})
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return Report{}, err
		}
		for _, r := range results {
			report.Links += r.links
			report.add(r.problems...)
		}
	}
	return report, nil
}

// A result is what the check of one file's content found.
type result struct {
	links    int
	problems []Problem
}

func (s *checker) checkFile(f *file) (result, error) {
	doc, err := s.read(f)
	if err != nil {
		return result{}, err
	}
	r := result{links: len(doc.links)}
	for _, l := range doc.links {
		if fault := s.checkLink(f, &doc, l); fault != "" {
			r.problems = append(r.problems, Problem{f.name, l.line, fmt.Sprintf("%q %s", l.url, fault)})
		}
	}
	for _, p := range doc.problems {
		p.File = f.name
		r.problems = append(r.problems, p)
	}
	return r, nil
}

// read scans a file for links, if it is of a kind that has them.
func (s *checker) read(f *file) (document, error) {
	var scan func([]byte) document
	switch ext := path.Ext(f.name); {
	case f.size > maxFileSize: // reported already
	case f.isPage():
		scan = scanHTML
	case ext == ".css":
		scan = func(css []byte) document { return document{links: cssLinks(css, 1)} }
	case f.isSitemap || ext == ".xml" && strings.HasPrefix(f.name, "sitemap"):
		scan = scanSitemap
	case f.name == "robots.txt":
		scan = scanRobots
	}
	if scan == nil {
		return document{}, nil
	}
	content, err := fs.ReadFile(s.fsys, f.name)
	if err != nil {
		return document{}, err
	}
	return scan(content), nil
}
