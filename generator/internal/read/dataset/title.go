package dataset

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// articles are those that catalogues move to the end of a title. The ones
// marked false are also English words, as in "Die, Mommie, Die".
var articles = map[string]bool{
	"The": true, "the": true, "A": true, "An": true,
	"Le": true, "La": true, "Les": true, "L'": true, "L’": true, "Un": true, "Une": true, "Des": true,
	"El": true, "Los": true, "Las": true, "Una": true, "Els": true, "Lo": false,
	"Il": true, "Gli": true, "Uno": true, "Un'": true, "I": false,
	"Der": true, "Das": true, "Ein": true, "Eine": true, "Die": false,
	"De": true, "Het": true, "Een": true, "'t": true,
	"Det": true, "En": true, "Ett": true, "Et": true, "Den": false,
	"Os": true, "Um": true, "Uma": true, "O": false, "As": false,
	"Az": true, "Egy": true, "Ha-": true, "Al-": true, "El-": true, "Da": false,
}

var (
	alsoKnownAs = regexp.MustCompile(`^(?:[aA]\.[kK]\.[aA]\.?|aka|AKA):? +`)
	yearOrRange = regexp.MustCompile(`^\d{4} *(?:[-–] *(?:\d{2}|\d{4})?)?$`)
	entity      = regexp.MustCompile(`&(?:#\d+|amp|quot);`)
)

// setTitle fills in a film's titles and year from a catalogue's entry, such as
// "Samurai, The (Samouraï, Le) (a.k.a. The Godson) (1967)".
func (f *Film) setTitle(listed string) {
	f.ListedTitle = listed
	rest := tidyTitle(listed)
	var others []string
	for {
		before, note, ok := cutLastNote(rest)
		if !ok {
			break
		}
		if year := yearOf(note); year != 0 && (f.Year == 0 || f.Year == year) {
			f.Year = year
		} else if other, ok := otherTitle(note); ok {
			others = append(others, other)
		} else {
			break
		}
		rest = before
	}
	f.Title = articleFirst(rest, false)
	for _, other := range slices.Backward(others) {
		if other != f.Title && !slices.Contains(f.OtherTitles, other) {
			f.OtherTitles = append(f.OtherTitles, other)
		}
	}
}

func tidyTitle(title string) string {
	if strings.Contains(title, "&") {
		title = entity.ReplaceAllStringFunc(title, html.UnescapeString)
	}
	title = strings.Join(strings.Fields(norm.NFC.String(title)), " ")
	if strings.HasSuffix(title, "))") && strings.Count(title, ")") > strings.Count(title, "(") {
		title = title[:len(title)-1]
	}
	return title
}

// cutLastNote cuts off the brackets that end a title, unless they are all of
// it, as in "(Untitled)", or part of a word, as in "Assassin(s)".
func cutLastNote(title string) (before, note string, ok bool) {
	if !strings.HasSuffix(title, ")") {
		return "", "", false
	}
	for i, depth := len(title)-1, 0; i > 0; i-- {
		switch title[i] {
		case ')':
			depth++
		case '(':
			depth--
		}
		if depth == 0 {
			note = strings.TrimSpace(title[i+1 : len(title)-1])
			return strings.TrimSpace(title[:i]), note, title[i-1] == ' ' || title[i-1] == ')' || yearOf(note) != 0
		}
	}
	return "", "", false
}

func yearOf(note string) int {
	if len(note) < 4 || len(note) > 4 && !yearOrRange.MatchString(note) {
		return 0
	}
	return parseYear([]byte(note[:4]))
}

// otherTitle reads a note in brackets as another title of the film. It reports
// false for one that continues the title, such as "(and Enjoy It)" or "(Part 2)".
func otherTitle(note string) (string, bool) {
	if prefix := alsoKnownAs.FindString(note); prefix != "" {
		return articleFirst(note[len(prefix):], true), true
	}
	title := articleFirst(note, true)
	first, _ := utf8.DecodeRuneInString(title)
	word, _, _ := strings.Cut(title, " ")
	continues := title == "" || unicode.IsLower(first) && !slices.Contains([]string{"the", "le", "la", "les", "el", "il"}, word) ||
		slices.Contains([]string{"Or", "Or,", "Or:", "Part", "Parts", "Vol.", "Volume"}, word)
	return title, !continues
}

// articleFirst turns "Big Sleep, The" and "Crow, The: Wicked Prayer" round.
// foreign says that the title is unlikely to be English.
func articleFirst(title string, foreign bool) string {
	main, subtitle, _ := strings.Cut(title, ": ")
	for _, name := range []string{title, main} {
		comma := strings.LastIndex(name, ", ")
		if comma <= 0 {
			continue
		}
		stem, article := name[:comma], name[comma+2:]
		sure, known := articles[article]
		if !known || !sure && !foreign && strings.Contains(stem, ",") {
			continue
		}
		if article == "the" {
			article = "The"
		}
		if last, _ := utf8.DecodeLastRuneInString(article); unicode.IsLetter(last) {
			article += " "
		}
		if len(name) < len(title) {
			stem += ": " + subtitle
		}
		return article + stem
	}
	return title
}
