package terms

import (
	"fmt"
	"strings"
)

// File is the name under which [Text] goes beside the exports.
const File = "TERMS.txt"

// Text gives the terms of sources as a text file. It ends with MovieLens's README, unless that is empty.
func Text(sources []Source, readme string) []byte {
	var b strings.Builder
	heading := func(text string) { fmt.Fprintf(&b, "\n%s\n%s\n", text, strings.Repeat("-", len(text))) }
	b.WriteString("Terms of the data\n=================\n\n" +
		"This atlas and the files in this folder are made from the sources below.\n" +
		"Their conditions go with every copy, so keep this file with the others.\n" +
		"These are summaries: each publisher's own text is what binds.\n")
	for _, s := range sources {
		heading(s.Name)
		if s.URL != "" {
			fmt.Fprintln(&b, s.URL)
		}
		fmt.Fprintf(&b, "%s\n\n", s.Gives)
		for _, condition := range s.Conditions {
			fmt.Fprintln(&b, "*", condition)
		}
		if s.Credit != "" {
			fmt.Fprintf(&b, "\n%s\n", s.Credit)
		}
		if s.Citation != nil {
			fmt.Fprintf(&b, "\nCite: %s\n", s.Citation)
		}
	}
	if readme != "" {
		heading("MovieLens's own README")
		b.WriteString("\n" + readme)
	}
	return []byte(b.String())
}
