package reviews

import (
	"context"
	"fmt"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

const (
	textColumn = iota
	authorColumn
)

var reviewFormat = textfile.Format{
	Kind: "a table of reviews",
	Columns: [][]string{
		textColumn: {
			"review_text", "review_content", "review_detail", "review_body", "review", "text", "txt",
			"content", "body", "comment", "reviews", "comments",
		},
		authorColumn: {"user", "user_id", "username", "author", "reviewer", "reviewer_name", "critic", "critic_name"},
	},
	Needs: [][]int{{textColumn}},
}

// readTable reads a table, or JSON Lines, with a review in each row.
func (q *queue) readTable(ctx context.Context, name string, file *textfile.Sniffed, finder *dataset.Finder) (report textfile.Report, err error) {
	format := reviewFormat
	// A column "id" is as likely the review's as the film's.
	films := finder.Rows(&format, dataset.UnknownNumbers)
	rows, err := file.Records(ctx, format)
	if err != nil {
		return report, err
	}
	defer rows.Close()
	rows.Paragraphs = true
	count := 0
	for ; rows.Next(); count++ {
		text := rows.Cell(textColumn)
		if textfile.IsMissing(text) {
			rows.Skip("with no text")
		} else if film, ok := films.Film(rows.Table); ok {
			if err := q.add(film, rows.Cell(authorColumn), text); err != nil {
				return report, rows.Errorf("%w", err)
			}
		}
	}
	if report, err = rows.Finish(); err == nil && count == 0 {
		err = fmt.Errorf("%s has a header and no rows; check that it is the right file", name)
	}
	if err := q.drain(); err != nil {
		return report, fmt.Errorf("%s: %w", name, err)
	}
	report.Warnings = append(report.Warnings, films.Warnings(name)...)
	return report, err
}
