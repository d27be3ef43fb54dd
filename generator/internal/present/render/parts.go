package render

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

// A link without Href is plain text.
type link struct {
	Href, Text string
	Current    bool
}

// A bar is a labelled value, drawn Width percent long.
type bar struct {
	Href, Text, Value string
	Width             int
}

// width is part as a percentage of whole, within 0 and 100.
func width(part, whole float64) int {
	if whole <= 0 {
		return 0
	}
	return int(math.Round(100 * max(0, min(part/whole, 1))))
}

// An entry is a film in a list.
type entry struct {
	Href, Title string
	Details     string // year and country
	Mark        string // its status, if that is one of the genre's
	Score       int
}

func (s *site) entry(root string, film int32) entry {
	f := &s.Films[film]
	e := entry{Href: root + filmPath(f), Title: f.Title, Score: f.WholeScore()}
	e.Details = strings.Join(slices.Concat(yearOf(f), ranking.First(f.Countries, 2)), " · ")
	if f.Labelled || f.Status == classify.Noirish {
		e.Mark = s.StatusName(f.Status)
	}
	return e
}

func (s *site) entries(root string, films []int32) []entry {
	entries := make([]entry, len(films))
	for i, film := range films {
		entries[i] = s.entry(root, film)
	}
	return entries
}

// yearOf holds the film's year, or nothing.
func yearOf(f *atlas.Film) []string {
	if f.Year == 0 {
		return nil
	}
	return []string{strconv.Itoa(f.Year)}
}

// yearSpan gives the first and the last year of films, or zeros if none has one.
func (s *site) yearSpan(films []int32) (first, last int) {
	for _, film := range films {
		if year := s.Films[film].Year; year != 0 {
			first, last = min(cmp.Or(first, year), year), max(last, year)
		}
	}
	return first, last
}

// decadeSpan is yearSpan in decades. With no year, last is before first.
func (s *site) decadeSpan(films []int32) (first, last int) {
	if first, last = s.yearSpan(films); last == 0 {
		return 0, -1
	}
	return atlas.Decade(first), atlas.Decade(last)
}

// A card is an entry with the tags that speak most for the film.
type card struct {
	entry
	Why string
}

func (s *site) cards(root string, films []int32) []card {
	cards := make([]card, len(films))
	for i, film := range films {
		cards[i] = card{s.entry(root, film), strings.Join(s.tellingTags(&s.Films[film], 4), ", ")}
	}
	return cards
}

// tellingTags gives up to n labels: of the tags that raise the film's score, and
// then of those that most users agreed on, the rarer first.
func (s *site) tellingTags(f *atlas.Film, n int) []string {
	effects := map[int32]float64{}
	for _, reason := range f.Reasons {
		if reason.Kind == score.Tag {
			effects[reason.Tag] = reason.Effect
		}
	}
	tags := slices.SortedStableFunc(slices.Values(f.Tags), func(x, y vocabulary.FilmTag) int {
		return cmp.Or(cmp.Compare(effects[y.Tag], effects[x.Tag]), cmp.Compare(y.Users, x.Users), cmp.Compare(s.Tags[x.Tag].Films, s.Tags[y.Tag].Films))
	})
	var labels []string
	for _, t := range ranking.First(tags, n) {
		labels = append(labels, s.Tags[t.Tag].Label)
	}
	return labels
}

func (s *site) filmLink(root string, film int32) link {
	return link{Href: root + filmPath(&s.Films[film]), Text: s.Films[film].Title}
}

func (s *site) groupLink(root string, group int32) link {
	return link{Href: root + s.paths.cluster(group), Text: s.Groups[group].Name}
}

// byScore returns a copy of films with the highest score first.
func (s *site) byScore(films []int32) []int32 {
	films = slices.Clone(films)
	s.SortByScore(films)
	return films
}

// where returns those of films for which keep holds.
func (s *site) where(films []int32, keep func(*atlas.Film) bool) []int32 {
	var kept []int32
	for _, film := range films {
		if keep(&s.Films[film]) {
			kept = append(kept, film)
		}
	}
	return kept
}

func fixed(value float64, decimals int) string { return strconv.FormatFloat(value, 'f', decimals, 64) }

// limit writes a threshold with two decimals, or as many more as it has.
func limit(value float64) string {
	if exact := fixed(value, -1); len(exact) > len(fixed(value, 2)) {
		return exact
	}
	return fixed(value, 2)
}

// groupTitle names a group by its two most used tags.
func (s *site) groupTitle(group int32) string {
	return strings.Join(ranking.First(s.Labels(group), 2), ", ")
}

// someOtherTags lists a group's tags after its name, cut short if they would fill a screen.
func (s *site) someOtherTags(group int32, separator string) string {
	const most = 16
	others := s.Labels(group)[1:]
	if len(others) > most+1 {
		return strings.Join(others[:most], separator) + " and " + phrase.Number(len(others)-most) + " more"
	}
	return strings.Join(others, separator)
}

// A groupRow is a group in a table: its name, and below that its other tags.
type groupRow struct {
	link
	Others string
}

func (s *site) groupRow(root string, group int32) groupRow {
	return groupRow{s.groupLink(root, group), strings.Join(s.Labels(group)[1:], ", ")}
}
