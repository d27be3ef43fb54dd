package export

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// texCommands are the characters that TeX would not print as they are. Braces are named, as BibTeX counts
// even escaped ones. Brackets and stars are grouped, or the end of the row before would take them as its argument.
var texCommands = map[rune]string{
	'&': `\&`, '%': `\%`, '_': `\_`, '#': `\#`, '$': `\$`, '[': `{[}`, ']': `{]}`, '*': `{*}`,
	'{': `\textbraceleft{}`, '}': `\textbraceright{}`, '\\': `\textbackslash{}`, '~': `\textasciitilde{}`, '^': `\textasciicircum{}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`, '"': `\textquotedbl{}`, '`': `\textasciigrave{}`,
}

// texEscape makes tidy text print as itself, in an engine that has its letters.
func texEscape(text string) string {
	var out strings.Builder
	var last rune
	for _, r := range text {
		if command, special := texCommands[r]; special {
			out.WriteString(command)
		} else {
			if r == last && strings.ContainsRune("-',", r) { // a pair would be set as a dash or a quotation mark
				out.WriteString("{}")
			}
			out.WriteRune(r)
		}
		last = r
	}
	return out.String()
}

// tidy composes accents, and leaves out control characters and all but single spaces.
func tidy(text string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return -1
		}
		return r
	}, strings.Join(strings.Fields(text), " ")))
}

// lacksInPDFTeX reports whether pdfLaTeX, with the T1 encoding, would stop at a character.
func lacksInPDFTeX(r rune) bool {
	const lastOfLatinExtendedA = 'ž'
	if r <= lastOfLatinExtendedA {
		return strings.ContainsRune("ĦħĸĿŀŉŦŧ", r)
	}
	return !strings.ContainsRune("ȘșȚț–—‘’‚“”„†‡•…‹›€™", r)
}

// texScript defines the command with which tex marks what pdfLaTeX lacks.
const texScript = `% \atlasscript{TEXT}{STAND-IN} marks letters that pdfLaTeX lacks, and there prints the stand-in.
% LuaLaTeX and XeLaTeX print the text. Define it yourself to choose a font that has those letters.
\ifdefined\Umathcode\providecommand{\atlasscript}[2]{#1}\else\providecommand{\atlasscript}[2]{#2}\fi
`

// tex makes any text print in any engine, in a file that starts with texScript.
func tex(text string) string {
	var out strings.Builder
	for rest := tidy(text); rest != ""; {
		start := strings.IndexFunc(rest, lacksInPDFTeX)
		if start < 0 {
			start = len(rest)
		}
		out.WriteString(texEscape(rest[:start]))
		after := strings.TrimLeftFunc(rest[start:], lacksInPDFTeX)
		if foreign := rest[start : len(rest)-len(after)]; foreign != "" {
			out.WriteString(`\atlasscript{` + foreign + `}{` + texEscape(standIn(foreign)) + `}`)
		}
		rest = after
	}
	return out.String()
}

// standIn keeps what it can of each character, as "e" of "ệ", and puts a question mark for any other.
func standIn(text string) string {
	var out strings.Builder
	for _, r := range text {
		bare := strings.Map(func(part rune) rune {
			if unicode.In(part, unicode.Mark, unicode.Cf) {
				return -1
			}
			return part
		}, norm.NFKD.String(string(r)))
		if above, below, isFraction := strings.Cut(bare, "⁄"); isFraction {
			bare = " " + above + "/" + below
		}
		if strings.ContainsFunc(bare, lacksInPDFTeX) {
			bare = "?"
		}
		out.WriteString(bare)
	}
	return out.String()
}
