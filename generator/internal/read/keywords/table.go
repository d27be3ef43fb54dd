package keywords

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// The limits on what is kept in memory, over all files. They are those on tags.
const (
	maxUses          = 30_000_000
	maxDistinct      = 2_000_000
	maxDistinctBytes = 128 << 20
	maxKeywordBytes  = 1000
)

const (
	pluralColumn = iota
	singularColumn
)

var keywordFormat = textfile.Format{
	Kind: "a table of keywords",
	Columns: [][]string{
		pluralColumn:   {"keywords", "plot_keywords", "tmdb_keywords", "keyword_list", "keyword_names", "tags"},
		singularColumn: {"keyword", "plot_keyword", "keyword_name", "tag"},
	},
	Needs: [][]int{{pluralColumn}, {singularColumn}},
}

// tmdbList matches the start of a list of keywords as TMDB's API gives it.
var tmdbList = regexp.MustCompile(`^\[\s*\{\s*u?['"](id['"]\s*:\s*\d|name['"].*?['"]id['"]\s*:\s*\d)`)

// A table is one file of keywords, as it is being read.
type table struct {
	*gathered
	fromTMDB bool

	// Whether a comma parts two keywords, or belongs to one such as "paris, france", is known only at the end.
	withComma      []cell
	plain          int // cells that are no lists and have no comma
	otherSeparator bool
}

type cell struct {
	film int32
	text string
}

func (t *table) read(ctx context.Context, src textfile.Source, finder *dataset.Finder) (report textfile.Report, err error) {
	file, err := textfile.Sniff(src, role)
	if err != nil {
		return report, err
	}
	defer file.Close()
	format, same := keywordFormat, keywordFormat
	films, titled := finder.Rows(&format, dataset.TMDBNumbers), finder.Rows(&same, dataset.UnknownNumbers)
	title := slices.IndexFunc(format.Columns, func(names []string) bool { return slices.Contains(names, "title") })
	rows, err := file.Records(ctx, format)
	if err != nil {
		return report, err
	}
	defer rows.Close()

	var count int
	var plural bool
	for rows.Next() {
		text := rows.Cell(singularColumn)
		if !rows.Has(singularColumn) || len(text) == 0 {
			text, plural = rows.Cell(pluralColumn), plural || rows.Has(pluralColumn)
		}
		t.fromTMDB = t.fromTMDB || tmdbList.Match(text)
		// Beside a title, and outside TMDB's own files, a column "id" may just number the rows.
		if count++; count == 1 && rows.Has(title) && !t.fromTMDB {
			films = titled
		}
		if film, ok := films.Film(rows.Table); ok && !textfile.IsMissing(text) {
			if fault := t.addCell(film, string(text)); fault != "" {
				rows.Skip(fault)
			}
			if err := t.checkLimits(); err != nil {
				return report, rows.Errorf("%w", err)
			}
		}
	}
	if report, err = rows.Finish(); err != nil {
		return report, err
	}
	if count == 0 {
		return report, fmt.Errorf("%s has a header and no rows; check that it is the right file", src.Name)
	}
	if err := t.addCellsWithComma(plural); err != nil {
		return report, fmt.Errorf("%s: %w", src.Name, err)
	}
	return textfile.Report{SHA256: file.Checksum(report), Warnings: append(report.Warnings, films.Warnings(src.Name)...)}, nil
}

// listStart matches what only a list has, and no keyword.
var listStart = regexp.MustCompile(`\[\s*\{|^\[\s*u?['"]`)

// addCell adds a cell's keywords, or else says why its row must be skipped.
func (t *table) addCell(film int32, text string) (fault string) {
	text = strings.ReplaceAll(text, "\u00a0", " ")
	values, isList := textfile.ListValues(text)
	if !isList {
		if listStart.MatchString(text) {
			return "whose list of keywords is cut off or has text around it"
		}
		values = textfile.Values(text)
	}
	if slices.ContainsFunc(values, func(value string) bool { return len(value) > maxKeywordBytes }) {
		return "with a keyword longer than the limit of 1,000 bytes"
	}
	switch {
	case isList:
	case len(values) < 2:
		t.plain++
	case strings.ContainsAny(text, "|;\n"):
		t.otherSeparator = true
	default:
		t.withComma = append(t.withComma, cell{film, text})
		t.bytes += len(text)
		return ""
	}
	t.addAll(film, values)
	return ""
}

func (t *table) addCellsWithComma(plural bool) error {
	separates := !t.otherSeparator && (plural || len(t.withComma) > t.plain)
	for _, c := range t.withComma {
		t.bytes -= len(c.text)
		if separates || len(c.text) > maxKeywordBytes {
			t.addAll(c.film, textfile.Values(c.text))
		} else {
			t.addAll(c.film, []string{c.text})
		}
		if err := t.checkLimits(); err != nil {
			return err
		}
	}
	return nil
}

func (t *table) addAll(film int32, keywords []string) {
	for _, keyword := range keywords {
		if keyword = strings.Join(strings.Fields(keyword), " "); keyword != "" {
			t.add(film, keyword)
		}
	}
}

func (g *gathered) checkLimits() error {
	var limit string
	switch {
	case g.uses > maxUses:
		limit = phrase.Count(maxUses, "keyword")
	case len(g.numbers) > maxDistinct:
		limit = phrase.Count(maxDistinct, "distinct keyword")
	case g.bytes > maxDistinctBytes:
		limit = fmt.Sprintf("%d MiB of keywords", maxDistinctBytes>>20)
	default:
		return nil
	}
	return fmt.Errorf("more than the limit of %s; check that it is the right file, or use a part of it", limit)
}
