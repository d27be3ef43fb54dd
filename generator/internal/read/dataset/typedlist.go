package dataset

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/title"
)

var (
	// listMarker matches bullets and check boxes, then a number that is plainly a rank.
	listMarker = regexp.MustCompile(`^(?:[-*+–—>]+\s+|[•·▪●◦‣■□☐☑✓✔★→]\s*|\[[ xX]?\]\s+)*` +
		`(?:(?:#|No\. ?)\d{1,4}[.):]?\s+|\(\d{1,3}\)\s+|\d{1,5}(?:\.?\)\s*|\.\s+))?`)
	// looseRank matches a number that could also begin a title, as in "12 Angry Men".
	looseRank    = regexp.MustCompile(`^\d{1,4}[\s.:,;|–—-]+`)
	leadingYear  = regexp.MustCompile(`^[(\[]?((?:18|19|20)\d\d)[)\]]?[\s.:,;|–—-]+(.+)`)
	bracketYear  = regexp.MustCompile(`^(.+?)\s*[(\[](?:[^()\[\]]*[\s,])?((?:18|19|20)\d\d)(?:[\s,;/][^()\[\]]*)?[)\]]`)
	yearThenNote = regexp.MustCompile(`^(.+?)[\s,;|]+(?:[–—-]\s+)?((?:18|19|20)\d\d)(?:\s*[,;:|(\t]|\s+(?:[–—-]|dir\b|by\b))`)
	remark       = regexp.MustCompile(`\s+(?:[–—-]+|dir\.|directed by)\s|\t`)
	markdownLink = regexp.MustCompile(`\[([^\[\]]+)\]\([^()\s]*\)`)
	address      = regexp.MustCompile(`[\s,;|–—-]*<?https?://\S+`)
)

// A typedLine is a line of a list that has no header.
type typedLine struct {
	number int
	text   string
	marked bool       // with a bullet or a rank
	setOff bool       // the next line is empty or a rule
	names  []filmName // one, unless it lists several ids
	found  bool       // it names a film of the data set
}

// readTypedList reads a list with a film on each line, and tells those lines from the prose around them.
func readTypedList(src textfile.Source, finder *memo) (entries []filmName, warnings []string, err error) {
	texts, warnings, err := textfile.ReadLines(src)
	if err != nil {
		return nil, nil, err
	}
	var lines []typedLine
	ranked, numbers := 0, 0
	for i, text := range texts {
		if whole := wholeCell(text); isComment(whole) || isRule(whole) || strings.HasPrefix(whole, "### ") {
			if len(lines) > 0 {
				lines[len(lines)-1].setOff = true
			}
		} else if _, ok := parseNumber([]byte(whole)); ok {
			numbers, lines = numbers+1, append(lines, typedLine{number: i + 1, text: whole})
		} else if lines = append(lines, typedLine{number: i + 1, text: text}); looseRank.MatchString(whole) {
			ranked++
		}
	}
	if len(lines) > 1 && numbers == len(lines)-1 && slices.Contains([]string{"movie", "film", "item"}, textfile.Fold(lines[0].text)) {
		return nil, nil, fmt.Errorf("%s lists numbers that may not be IMDb's ids; name their column imdb_id, tmdb_id or movielens_id", src.Name)
	}
	ids := 0
	for i := range lines {
		if lines[i].read(finder, ranked > 1); lines[i].names[0].id != 0 {
			ids++
		}
	}
	// A short number is an id in a list of ids, and a title ("300") in a list of titles.
	for i := range lines {
		if l := &lines[i]; l.names[0].id != 0 && len(l.text) <= 4 && 2*ids <= len(lines) {
			l.choose(finder, filmName{title: l.text})
		}
	}
	lines, prose := withoutProse(lines)
	for _, l := range lines {
		entries = append(entries, l.names...)
	}
	if len(prose) > 0 {
		warnings = append(warnings, fmt.Sprintf("%s: took %s for headings or notes, not films, first line %d %.60q",
			src.Name, phrase.Count(len(prose), "line"), prose[0].number, prose[0].text))
	}
	return entries, warnings, nil
}

// read finds what the line names. ranked says that other lines start with a number too.
func (l *typedLine) read(finder *memo, ranked bool) {
	whole := wholeCell(l.text)
	marker := listMarker.FindString(whole)
	if l.marked = marker != "" && marker != whole; !l.marked {
		marker = ""
	}
	if l.names = idsIn(whole[len(marker):], !l.marked); l.names != nil {
		_, matches := finder.find(l.names[0])
		l.found = matches > 0
		return
	}
	if len(whole) > maxCellBytes {
		l.names = []filmName{{title: whole}}
		return
	}
	text := whole[len(marker):]
	if strings.Contains(text, "](") || strings.Contains(text, "://") {
		text = cmp.Or(address.ReplaceAllString(markdownLink.ReplaceAllString(text, "$1"), ""), text)
	}
	names := readings(text)
	if l.marked {
		names = append(names, filmName{title: whole})
	} else if rank := looseRank.FindString(text); ranked && rank != "" && rank != text {
		names = append(names, readings(text[len(rank):])...)
	}
	l.choose(finder, names...)
}

// choose takes the first of names that matches a film, or else the very first.
func (l *typedLine) choose(finder *memo, names ...filmName) {
	at := slices.IndexFunc(names, func(name filmName) bool {
		_, matches := finder.find(name)
		return matches > 0
	})
	l.names, l.found = []filmName{names[max(at, 0)]}, at >= 0
}

// idsIn returns the ids on a line. Beside other text, a short number is a rank or a title, not an id.
func idsIn(text string, alone bool) (names []filmName) {
	if id, ok := parseID([]byte(text)); ok && alone {
		return []filmName{{id: id}}
	}
	for i, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;|\t \"()[]<>", r) }) {
		_, isNumber := parseNumber([]byte(word))
		if id, ok := parseID([]byte(word)); ok && (!isNumber || i == 0 && len(word) >= 7) {
			names = append(names, filmName{id: id})
		}
	}
	if tmdb := parseTMDB([]byte(text)); names == nil && tmdb != 0 && strings.Contains(text, "/") {
		return []filmName{{tmdb: tmdb}}
	}
	return slices.Compact(names) // an id and its address are one entry
}

// readings lists the ways to find a title and a year in text, the likeliest first.
func readings(text string) (names []filmName) {
	text = strings.Trim(text, "*_` ")
	add := func(title, year string) {
		names = append(names, filmName{title: strings.Trim(title, "*_` \t,;|"), year: parseYear([]byte(year))})
	}
	if m := bracketYear.FindStringSubmatch(text); m != nil {
		if listed := title.Parse(text); listed.Year != 0 {
			names = append(names, filmName{title: text, year: listed.Year})
		}
		add(m[1], m[2])
		return names
	}
	add(text, "")
	if rest, year := title.CutYear(text); year != 0 && strings.ContainsAny(text[len(rest):], ",;\t|") {
		names = []filmName{{title: rest, year: year}, names[0]}
	}
	if m := yearThenNote.FindStringSubmatch(text); m != nil {
		add(m[1], m[2])
	}
	if m := leadingYear.FindStringSubmatch(text); m != nil {
		add(m[2], m[1])
	}
	for _, separator := range []byte("\t;|,") {
		// Title, director, year; or title, date.
		if cells := textfile.Cells(text, separator); len(cells) > 1 && parseYear([]byte(cells[len(cells)-1])) != 0 {
			add(cells[0], cells[len(cells)-1])
		}
	}
	if at := remark.FindStringIndex(text); at != nil && len(names) == 1 {
		if _, year := title.CutYear(text); year == 0 && !strings.Contains(text[at[1]:], "Part") {
			add(text[:at[0]], "")
		}
	}
	return names
}

// A listForm is how most of a list's known films are written.
type listForm struct{ marked, dated bool }

func formOf(lines []typedLine) listForm {
	var found, marked, dated int
	for i := range lines {
		if l := &lines[i]; l.found {
			if found++; l.marked {
				marked++
			}
			if l.isDated() {
				dated++
			}
		}
	}
	return listForm{2*marked > found, 2*dated > found}
}

// isDated reports whether the line has a year, or an id, which needs none.
func (l *typedLine) isDated() bool {
	if name := l.names[0]; name.year != 0 || name.title == "" {
		return true
	}
	_, year := title.CutYear(l.names[0].title)
	return year != 0
}

// withoutProse takes out the header, the preamble and the headings. The list's own
// form tells them: where most films have a marker or a year, prose has neither.
// In any list it may stand above the first film, set off by an empty line or a colon.
func withoutProse(lines []typedLine) (entries, prose []typedLine) {
	form := formOf(lines)
	first := slices.IndexFunc(lines, func(l typedLine) bool {
		return l.found && (l.marked || !form.marked && (l.isDated() || !form.dated))
	})
	preamble := 0 // how many lines are set off above the first film
	for i := range max(first, 0) {
		if l := &lines[i]; l.setOff && !lines[first].setOff || strings.HasSuffix(l.text, ":") || isHeader(l.text) {
			preamble = i + 1
		}
	}
	isProse := func(i int, l *typedLine) bool {
		switch {
		case l.names[0].title == "": // an id
			return false
		case l.found: // a heading may happen to be a title
			return i < first && !l.isDated() && (form.marked || i < preamble)
		case i < preamble:
			return !strings.HasSuffix(l.text, ")") || !l.isDated() || form.marked && !l.marked
		case form.marked:
			return !l.marked && (i < first || !l.isDated())
		}
		return form.dated && i < first && !l.isDated() || strings.HasSuffix(l.text, ":")
	}
	for i, l := range lines {
		switch {
		case i == 0 && isHeader(l.text):
		case isProse(i, &l):
			prose = append(prose, l)
		default:
			entries = append(entries, l)
		}
	}
	return entries, prose
}

// isHeader reports whether a line is the name of a column of titles or addresses.
func isHeader(text string) bool {
	name := strings.ReplaceAll(strings.ToLower(wholeCell(text)), " ", "_")
	return slices.Contains(titleNames, name) || slices.Contains(addressNames, name)
}
