// Package textfile reads the files that users supply, as people really save
// them: packed or not, in any common encoding, with any line ending, and for
// tables with any common separator and a header in any case or order.
//
// What it cannot read for certain is an error or a warning that names the file
// and the line. Memory stays bounded whatever the file holds.
package textfile

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// The limits, each far above what the largest MovieLens and IMDb files need.
const (
	maxTextBytes  = 16 << 20 // a file that is read whole
	maxTableBytes = 4 << 30  // a table, unpacked
	maxLineBytes  = 1 << 20  // a line of a table, or a row that spans lines
	maxListLines  = 1_000_000
	maxLines      = 100_000_000
	maxSkipped    = 1_000_000
)

// ReadText returns a small text file as UTF-8, with LF at the ends of lines.
func ReadText(src Source) (string, error) {
	text, warnings, err := readText(src)
	src.Tell(warnings)
	return text, err
}

// ReadLines returns the lines of a small list, without the space around them,
// and any warnings about its encoding. Unlike ReadText it refuses a web page.
func ReadLines(src Source) (lines, warnings []string, err error) {
	text, warnings, err := readText(src)
	if err != nil {
		return nil, nil, err
	}
	for line := range bytes.Lines([]byte(text)) {
		if len(lines) == maxListLines {
			return nil, nil, fmt.Errorf("%s has more than the limit of %s; check that it is the right file", src.Name, phrase.Count(maxListLines, "line"))
		}
		lines = append(lines, string(trim(line)))
	}
	if kind := markupKind(strings.TrimSpace(text)); kind != "" {
		return nil, nil, fmt.Errorf("%s is %s, not a list; save it as plain text or CSV", src.Name, kind)
	}
	return lines, warnings, nil
}

func readText(src Source) (text string, warnings []string, err error) {
	in, err := openStream(context.Background(), src, maxTextBytes)
	if err != nil {
		return "", nil, err
	}
	defer in.close()
	data, err := io.ReadAll(in)
	if err != nil {
		return "", nil, err
	}
	var (
		out    strings.Builder
		legacy legacyDecoder
		number int
	)
	for line := range bytes.Lines(data) {
		number++
		if line, err = legacy.decode(line, number); err != nil {
			return "", nil, fmt.Errorf("%s, %w", src.Name, err)
		}
		out.Write(line)
	}
	return out.String(), legacy.warnings(src.Name), nil
}
