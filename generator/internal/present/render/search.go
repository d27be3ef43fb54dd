package render

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/present/search"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// searchIndex writes what the search box loads.
func (s *site) searchIndex() []job {
	return []job{func() error {
		films := s.searchFilms()
		entries := slices.Concat(films, s.searchTags(),
			searchShelves("director", s.paths.directors, films), searchShelves("country", s.paths.countries, films))
		for _, file := range search.Index(entries, s.searchCoverage()) {
			if err := s.writeData(file.Path, file.Value); err != nil {
				return err
			}
		}
		return nil
	}}
}

// searchFame puts a count of uses on a logarithmic scale from 0 to 100.
func searchFame(uses, most int) int {
	return width(math.Log1p(float64(uses)), math.Log1p(float64(most)))
}

// searchFilms takes a much-tagged film for a well-known one, and gives a high score some weight too.
func (s *site) searchFilms() []search.Entry {
	uses := make([]int, len(s.Films))
	for i := range s.Films {
		for _, tag := range s.Films[i].Tags {
			uses[i] += int(tag.Users)
		}
	}
	const prefix = "films/tt"
	most, entries := slices.Max(uses), make([]search.Entry, len(s.Films))
	for i := range s.Films {
		f := &s.Films[i]
		entries[i] = search.Entry{
			Kind:  search.Kind{Label: s.Verdict(f), Prefix: prefix, Lit: f.Labelled || f.Status == classify.Noirish, Film: true},
			Page:  searchPage(filmPath(f), prefix),
			Names: append([]string{f.Title}, f.OtherTitles...),
			Fame:  searchFame(uses[i], most) + f.WholeScore()/4,
			Year:  f.Year,
			Score: f.WholeScore(),
		}
	}
	return entries
}

// searchTags lets the tag that gives a group its name stand for the group.
func (s *site) searchTags() []search.Entry {
	most := 0
	for i := range s.Tags {
		most = max(most, s.Tags[i].Uses)
	}
	const prefix = "clusters/"
	entries := make([]search.Entry, len(s.Tags))
	for i, tag := range s.Tags {
		group := &s.Groups[tag.Group]
		entries[i] = search.Entry{
			Kind:  search.Kind{Label: "Tag", Prefix: prefix},
			Page:  searchPage(s.paths.cluster(tag.Group), prefix),
			Names: []string{tag.Label},
			Fame:  searchFame(tag.Uses, most) * 2 / 3, // so that a well-known film comes before a tag of its name
			Note:  "in the group “" + group.Name + "”",
		}
		if group.Tags[0] == int32(i) {
			entries[i].Kind.Label = "Group"
			entries[i].Note = phrase.Count(len(group.Tags), "tag") + " on " + phrase.Count(len(group.Films), "film")
		}
	}
	return entries
}

// searchShelves ranks each director or country a little below their best-known film.
func searchShelves(kind string, shelves map[string]shelf, films []search.Entry) []search.Entry {
	prefix := strings.TrimSuffix(listingPath(kind, ""), ".html")
	var entries []search.Entry
	for _, name := range slices.Sorted(maps.Keys(shelves)) {
		shelf, fame := shelves[name], 0
		for _, film := range shelf.films {
			fame = max(fame, films[film].Fame)
		}
		entries = append(entries, search.Entry{
			Kind:  search.Kind{Label: phrase.Capital(kind), Prefix: prefix},
			Page:  shelf.slug,
			Names: []string{name},
			Fame:  fame * 3 / 4,
			Note:  phrase.Count(len(shelf.films), "film"),
		})
	}
	return entries
}

func searchPage(path, prefix string) string {
	return strings.TrimSuffix(strings.TrimPrefix(path, prefix), ".html")
}

// searchCoverage tells somebody who found nothing which films there are.
func (s *site) searchCoverage() string {
	films := phrase.Count(len(s.Films), "film")
	if first, last := s.yearSpan(s.ByScore); first < last {
		films += fmt.Sprintf(" from %d to %d", first, last)
	}
	if s.opts.Sample {
		return "This sample covers only " + films + "."
	}
	return "The atlas covers " + films + ": those with at least one tag that is in common use. It has no documentaries or series."
}
