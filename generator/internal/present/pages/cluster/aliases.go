package cluster

import (
	"cmp"
	"strconv"

	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// The first release listed a group's films apart, so many to a page, if either of its lists was longer than shortList.
const shortList, listingPage = 24, 600

type redirectView struct {
	page.Link
	Canonical string
}

// Aliases writes the addresses that lead on to a group's page: one for each of its other tags, as
// with new data any of them may name it, and those of its former listing.
func Aliases(k *page.Kit) (jobs []page.Job) {
	lead := func(from string, group int32) {
		jobs = append(jobs, page.Job{Path: from, Run: func(w *page.Writer) error {
			to, name := k.Addresses.Group(group), k.Groups[group].Name
			return w.Page(page.Head{Title: name}, redirectView{page.Link{Href: address.Up + to, Text: name}, cmp.Or(w.Build().BaseURL, address.Up) + to})
		}})
	}
	taken, leadsTo := address.Slugs{}, map[string]int32{}
	for group, slug := range k.Addresses.GroupSlugs {
		taken[slug], leadsTo[slug] = 1, int32(group)
	}
	// As among groups, the more used of two tags has the slug that both want, and the other gets a number.
	for _, tag := range ranking.Descending(len(k.Tags), func(tag int32) float64 { return float64(k.Tags[tag].Uses) }) {
		t := &k.Tags[tag]
		if group, found := leadsTo[address.Slug(t.Label)]; found && group == t.Group || k.Groups[t.Group].Tags[0] == tag {
			continue
		}
		slug := taken.Claim(t.Label)
		leadsTo[slug] = t.Group
		lead(address.GroupBySlug(slug), t.Group)
	}
	for group, slug := range k.Addresses.GroupSlugs {
		g := &k.Groups[group]
		if max(g.Members, len(g.Films)-g.Members) <= shortList {
			continue
		}
		lead(address.Listing("group", slug), int32(group))
		for n := 1; n*listingPage < len(g.Films); n++ {
			lead(address.Listing("group", slug+"_"+strconv.Itoa(n+1)), int32(group))
		}
	}
	return jobs
}
