package dataset

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

// A factsFile holds the rows of a file of facts until the films are known.
type factsFile struct {
	rows   []factsRow
	report textfile.Report
}

type factsRow struct {
	name                 filmName
	number               ID // under "id", beside another name of the film
	line                 int
	countries, directors []string
}

func readFacts(ctx context.Context, src textfile.Source) (f factsFile, err error) {
	const country, director = 0, 1
	format := textfile.Format{
		Kind: "a file of facts",
		Columns: [][]string{
			country:  {"country", "countries", "production_countries", "production_country", "country_of_origin", "countries_of_origin", "origin_country"},
			director: {"director", "directors", "directed_by", "director_name", "director_names"},
		},
		Needs: [][]int{{country}, {director}},
	}
	columns := addFilmColumns(&format, IMDbNumbers)
	countries := map[string][]string{} // few cells are distinct
	f.report, err = readTable(ctx, src, format, func(t *textfile.Table) error {
		if len(f.rows) == cap(f.rows) {
			f.rows = slices.Grow(f.rows, len(f.rows)) // append would copy a large slice five times over
		}
		if tooLong(t, country, director) {
			t.Skip(longCell)
		} else if name, ok := columns.read(t); ok {
			row := factsRow{name: name, line: t.Line(), directors: splitDirectors(string(t.Cell(director)))}
			if row.countries, ok = countries[string(t.Cell(country))]; !ok {
				row.countries = splitCountries(string(t.Cell(country)))
				countries[string(t.Cell(country))] = row.countries
			}
			if !t.Has(columns.imdb) {
				row.number = ID(columns.number(t))
			}
			f.rows = append(f.rows, row)
		}
		return checkLimit(t, len(f.rows), maxFilms, "row")
	})
	return f, err
}

// addTo gives films their countries and directors, from one row or several. It
// counts no row whose IMDb id is unknown, as one file may serve many data sets.
func (f *factsFile) addTo(films []Film, finder *memo) (misses Misses) {
	f.preferNumbers(finder)
	countries, directors := spellings{}, spellings{}
	for i := range f.rows {
		countries.count(f.rows[i].countries)
		directors.count(f.rows[i].directors)
	}
	country, director := countries.usual(), directors.usual()
	for i := range f.rows {
		row := &f.rows[i]
		at, matches := finder.find(row.name)
		if row.name.id == 0 {
			misses.count(row.name, matches, row.line, 1)
		}
		if matches == 1 {
			for _, name := range row.countries {
				films[at].Countries = appendValue(films[at].Countries, cmp.Or(country[name], name))
			}
			for _, name := range row.directors {
				films[at].Directors = appendValue(films[at].Directors, cmp.Or(director[name], name))
			}
		}
	}
	return misses
}

// preferNumbers takes the numbers under "id" as IMDb's, unless the rows' other names find more films.
func (f *factsFile) preferNumbers(finder *memo) {
	lead := 0
	for i := range f.rows {
		if row := &f.rows[i]; row.number != 0 && row.name.id == 0 {
			if _, ok := finder.ByID(row.number); ok {
				lead++
			}
			if _, matches := finder.find(row.name); matches == 1 {
				lead--
			}
		}
	}
	for i := range f.rows {
		if row := &f.rows[i]; lead > 0 {
			row.name.id = cmp.Or(row.name.id, row.number)
		}
	}
}

// spellings counts how often a file spells each name.
type spellings map[string]int

func (s spellings) count(names []string) {
	for _, name := range names {
		s[name]++
	}
}

// usual maps each spelling to a better one that differs only in case, if there is one:
// of those with a capital, and if possible not in capitals alone, the most used.
func (s spellings) usual() map[string]string {
	capitals := func(name string) int {
		if name == strings.ToLower(name) {
			return 0
		}
		return 1
	}
	shouts := func(name string) int {
		if name == strings.ToUpper(name) && len(name) > len("USSR") {
			return 1
		}
		return 0
	}
	best := make(map[string]string, len(s))
	for name := range s {
		key := strings.ToLower(name)
		rival, taken := best[key]
		if !taken || cmp.Or(capitals(rival)-capitals(name), shouts(name)-shouts(rival), s[rival]-s[name], strings.Compare(name, rival)) < 0 {
			best[key] = name
		}
	}
	usual := map[string]string{}
	if len(best) < len(s) {
		for name := range s {
			usual[name] = best[strings.ToLower(name)]
		}
	}
	return usual
}

// qualifier matches what follows the comma in a country's name as lists invert it:
// "Korea, South", "Iran, Islamic Republic of", "Bahamas, The".
var qualifier = regexp.MustCompile(`(?i)^(?:north|south|east|west|[nsew]\.|the|british|u\.s\.|province of china|.* of(?: the)?|` +
	`(?:(?:the|dem\.?|democratic|people['’]s|federal|fed\.|islamic|arab|socialist) )*rep(?:\.|ublic)?|fed\. sts\.|rb|fyr)$`)

func splitCountries(cell string) (countries []string) {
	isInverted := func(before, after string) bool {
		return qualifier.MatchString(after) && (!strings.EqualFold(after, "u.s.") || strings.HasSuffix(before, "Islands"))
	}
	for _, value := range textfile.ValuesFunc(cell, isInverted) {
		if !textfile.IsMissing([]byte(value)) {
			countries = append(countries, tidyNames(strings.Split(value, "/"))...)
		}
	}
	return countries
}

// particles start a surname of several words.
var particles = strings.Fields("da de del della di dos du la le mac st. ten van von")

// splitDirectors keeps a name whole that puts the surname first, as "Lang, Fritz" and "De Palma, Brian" do.
func splitDirectors(cell string) []string {
	return tidyNames(textfile.ValuesFunc(cell, func(before, after string) bool {
		first, rest, _ := strings.Cut(before, " ")
		isInitials := !strings.ContainsFunc(after, unicode.IsLower) && strings.HasSuffix(after, ".")
		isSurname := rest == "" && strings.ContainsFunc(before, unicode.IsUpper) ||
			slices.Contains(particles, strings.ToLower(first)) && !strings.Contains(after, " ")
		return (isSurname || isInitials) && !strings.Contains(before, ",")
	}))
}

// tidyNames evens out the spaces and the Unicode form of names, and leaves out the blank ones.
func tidyNames(names []string) []string {
	for i, name := range names {
		if name = strings.TrimSpace(name); strings.Contains(name, "  ") || strings.Contains(name, "\u00a0") {
			name = strings.Join(strings.Fields(name), " ")
		}
		names[i] = norm.NFC.String(name)
	}
	return slices.DeleteFunc(names, func(name string) bool { return textfile.IsMissing([]byte(name)) })
}
