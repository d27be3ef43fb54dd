package generator

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"
	"unicode/utf8"
)

// A report is plain text for a terminal. All that enters it goes through plain.
type report struct{ text bytes.Buffer }

const reportWidth = 80

// plain keeps a stranger's tag or title from steering the terminal or breaking a line.
func plain(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return -1
		}
		return r
	}, text)
}

// heading starts a section.
func (r *report) heading(text string) {
	if r.text.Len() > 0 {
		r.text.WriteByte('\n')
	}
	r.paragraph(0, text)
}

// paragraph wraps text, which may be empty, at the report's width.
func (r *report) paragraph(indent int, text string) {
	column := 0
	for word := range strings.FieldsSeq(plain(text)) {
		length := utf8.RuneCountInString(word)
		if column > 0 && column+1+length > reportWidth {
			r.text.WriteByte('\n')
			column = 0
		}
		gap := 1
		if column == 0 {
			gap = indent
		}
		r.text.WriteString(strings.Repeat(" ", gap) + word)
		column += gap + length
	}
	if column > 0 {
		r.text.WriteByte('\n')
	}
}

func (r *report) table(rows [][]string) {
	w := tabwriter.NewWriter(&r.text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for _, cell := range row {
			fmt.Fprint(w, "\t", plain(cell))
		}
		fmt.Fprintln(w)
	}
	_ = w.Flush() // a buffer takes everything
}

func (r *report) writeTo(w io.Writer) error {
	_, err := r.text.WriteTo(w)
	return err
}
