package cluster

import (
	"html/template"
	"sync"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// What follows is for users' copies of the first cluster.html and clusters.html, whose words are of
// the paper's films. It comes as methods, so that other builds do not pay for it.

func byPaper(k *page.Kit) func() *divide {
	return sync.OnceValue(func() *divide { return newDivide(k, "core and "+k.Words.Like+" films", (*atlas.Film).Member) })
}

type releasedIndex struct{ paper func() *divide }

func (r releasedIndex) Groups() []leaningRow { return r.paper().rows() }

type releasedGroup struct {
	paper func() *divide
	w     *page.Writer
	group int32
}

func (r releasedGroup) Shares() []page.Bar          { return r.paper().spread(r.w, r.group).Overall }
func (r releasedGroup) MemberCourse() template.HTML { return r.paper().spread(r.w, r.group).Courses[0] }
func (r releasedGroup) RestCourse() template.HTML   { return r.paper().spread(r.w, r.group).Courses[1] }
func (r releasedGroup) Members() template.HTML      { return r.w.Entries(r.films(true)) }
func (r releasedGroup) Rest() template.HTML         { return r.w.Entries(r.films(false)) }
func (r releasedGroup) MemberCount() string         { return r.count(true) }
func (r releasedGroup) RestCount() string           { return r.count(false) }

// All leads to the top of the page, which now has all the films.
func (r releasedGroup) All() page.Link {
	return page.Link{Href: "#main", Text: "All " + phrase.Count(len(r.paper().Groups[r.group].Films), "film")}
}

func (r releasedGroup) films(members bool) []int32 {
	d := r.paper()
	return d.Ranked(d.Where(d.Groups[r.group].Films, func(f *atlas.Film) bool { return f.Member() == members }))
}

func (r releasedGroup) count(members bool) string {
	return phrase.Count(len(r.films(members)), "film") + ", " + r.paper().Order() + "."
}
