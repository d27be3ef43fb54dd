// Package title reads films' titles as catalogues list them, and matches those that people type.
//
// title-parse.js and title-match.js must do in the browser what Parse and Index do.
// testdata/matches.json holds cases for both.
package title

import (
	"cmp"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// An Entry is what a catalogue's title says of a film.
type Entry struct {
	Title  string   // as people say it
	Others []string // original and a.k.a. titles, likewise
	Year   int      // 0 if unknown
}

var (
	alsoKnownAs = regexp.MustCompile(`^(?i:a\.k\.a\.? *:? *|aka:? +|a/k/a +)`)
	bareAlias   = regexp.MustCompile(`([^:]) (?:AKA|aka|[aA]\.[kK]\.[aA]\.?) (.+)`)
	// yearNote takes 2006–2007, IMDb's 1995/II and TV Movie 1995, and Wikipedia's 1946 film.
	yearNote = regexp.MustCompile(`^(?:TV Movie |TV |Video )?(\d{4})(?: *[-–] *(?:\d{2}|\d{4})?|/[IVX]+|(?: \pL+)? film)?$`)
	entity   = regexp.MustCompile(`&(?:#\d+|#x[\da-fA-F]+|amp|quot|apos);`)
	// sequel matches a note that goes on with the title, or names a part or a version of the film.
	sequel  = regexp.MustCompile(`^(?:(?:Or|And|Of|But|At [Tt]he|Live (?:[Ii]n|[Aa]t)|Parts?|Vol\.|Volume|Chapter|Episode)[ ,:.]|A Film$|.* (?:Version|Edition)$|Director['’]s Cut$)`)
	colours = []string{"Black", "Blue", "Green", "Red", "White", "Yellow"}
)

// Parse reads a catalogue's title, such as "Samurai, The (Samouraï, Le) (a.k.a. The Godson) (1967)".
func Parse(listed string) (e Entry) {
	rest := tidy(listed)
	var others []string
	for {
		before, note, ok := cutLastNote(rest)
		if !ok {
			break
		}
		if year := yearOf(note); year != 0 && (e.Year == 0 || e.Year == year) {
			e.Year = year
		} else if other, ok := otherTitle(before, note, others != nil); ok {
			others = append(others, other)
		} else if note != "film" && note != "TV" {
			break
		}
		rest = before
	}
	if strings.Contains(rest, "ka ") || strings.Contains(rest, "KA ") || strings.Contains(rest, ".k.a") || strings.Contains(rest, ".K.A") {
		if m := bareAlias.FindStringSubmatchIndex(rest); m != nil && !strings.Contains(rest[:m[3]], "(") {
			rest, others = rest[:m[3]], append(others, articleFirst(rest[m[4]:], true))
		}
	}
	e.Title = articleFirst(rest, false)
	for _, other := range slices.Backward(others) {
		if other != e.Title && other != "" && !slices.Contains(e.Others, other) {
			e.Others = append(e.Others, other)
		}
	}
	return e
}

func tidy(title string) string {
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
	if len(note) > 4 {
		m := yearNote.FindStringSubmatch(note)
		if m == nil {
			return 0
		}
		note = m[1]
	}
	if year, err := strconv.Atoi(note); err == nil && year >= 1000 {
		return year
	}
	return 0
}

// otherTitle reads a note in brackets as another title of the film. It reports false
// for one that continues the text before it, such as "(and Enjoy It)" or "(Part 2)".
// followed says that another title comes after the note.
func otherTitle(before, note string, followed bool) (string, bool) {
	if prefix := alsoKnownAs.FindString(note); prefix != "" {
		return articleFirst(note[len(prefix):], true), true
	}
	title := articleFirst(note, true)
	first, _ := utf8.DecodeRuneInString(title)
	word, _, _ := strings.Cut(title, " ")
	last := strings.TrimRight(before[strings.LastIndexByte(before, ' ')+1:], ",:.")
	switch {
	case title == "", unicode.IsLower(first) && !slices.Contains([]string{"the", "le", "la", "les", "el", "il"}, word):
		return "", false
	case last == "or", last == "and", last == "Or" && strings.ContainsAny(before, ",:;"): // "L'Âge d'Or" and "Or" are whole
		return "", false
	case followed && slices.Contains(colours, title): // one of a set, told apart by colour
		return "", false
	}
	return title, !sequel.MatchString(title) || strings.HasPrefix(title, "And Then ")
}

// articleFirst turns "Big Sleep, The" and "Crow, The: Wicked Prayer" round, and drops
// a comma whose article is lost. foreign says that the title is unlikely to be English.
func articleFirst(title string, foreign bool) string {
	if rest, ok := strings.CutPrefix(title, "L' "); ok {
		title = "L'" + rest
	}
	if !strings.Contains(title, ",") {
		return title
	}
	title = cmp.Or(strings.TrimRight(title, ", "), title)
	for _, end := range []int{len(title), strings.Index(title, ": "), strings.Index(title, " - "), strings.Index(title, " (")} {
		comma := strings.LastIndexByte(title[:max(end, 0)], ',')
		if comma <= 0 {
			continue
		}
		stem, word := strings.TrimSpace(title[:comma]), strings.TrimSpace(title[comma+1:end])
		a, known := movedArticle(word)
		if !known || a.english && !foreign && strings.Contains(stem, ",") || title[comma+1] != ' ' && a.text != "the" {
			continue
		}
		word = strings.ToUpper(word[:1]) + word[1:]
		if last, _ := utf8.DecodeLastRuneInString(word); unicode.IsLetter(last) {
			word += " "
		}
		if strings.HasPrefix(stem, word) && a.text == "the" { // at both ends
			word = ""
		}
		return word + stem + title[end:]
	}
	return title
}
