// Package page is the kit that every kind of page is made with.
//
// A package under pages turns a [Kit] into [Job]s. A job makes a view, and has
// a [Writer] show it through a template that computes nothing. Links are
// relative, so a site works from file://, at a domain's root and below it.
package page

import (
	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/export"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

// A Kit is all that pages know of an atlas. It outlasts edits of the templates,
// the assets and the content, which reach a job only through its Writer.
type Kit struct {
	*wording.Voice
	Origin
	Addresses *address.Book

	styleBook styleBook
}

// Origin is what came with an atlas.
type Origin struct {
	export.Origin
	List  *atlas.List // nil if there is no list to evaluate against
	Cache cache.Dir
}

// NewKit makes the Kit of an atlas.
func NewKit(a *atlas.Atlas, origin Origin) *Kit {
	return &Kit{Voice: wording.New(a), Origin: origin, Addresses: address.NewBook(a)}
}

// A Job writes the file at Path, and perhaps others that go with it.
type Job struct {
	Path string
	Run  func(*Writer) error
}

// One is the jobs of a kind of page that a site has once.
func One(k *Kit, path string, write func(*Kit, *Writer) error) []Job {
	return []Job{{Path: path, Run: func(w *Writer) error { return write(k, w) }}}
}
