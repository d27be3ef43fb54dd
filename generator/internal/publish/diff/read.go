package diff

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/present/export"
	"github.com/noiratlas/noiratlas/generator/internal/read/textfile"
)

const (
	summaryFile = "summary.json"
	knownFormat = 1
)

// A Build is what the exports tell of one.
type Build struct {
	Summary
	Statuses Table // the paper's
	Answers  Table // nil if the build gave none
}

// A Summary tells what a build was made from.
type Summary struct {
	Inputs   []Input
	Settings map[string]string // by the name of the flag, with the thresholds that were used
}

// An Input is a file that a build read.
type Input struct{ Role, Name, SHA256 string }

// A Table holds films by their IMDb id.
type Table map[string]Film

// A Film is a row of a Table.
type Film struct {
	ID, Title, Year string
	Verdict         string
	Score           float64
}

// Read reads a site's folder, or its folder of exports.
func Read(ctx context.Context, dir string) (*Build, error) {
	data := filepath.Join(dir, export.Folder)
	if !exists(filepath.Join(data, summaryFile)) {
		data = dir
	}
	if !exists(filepath.Join(data, summaryFile)) {
		return nil, fmt.Errorf("%s has no %s/%s; name a folder that build or analyze wrote, or its %[2]s", dir, export.Folder, summaryFile)
	}
	var (
		b   Build
		err error
	)
	if b.Summary, err = ReadSummary(data); err != nil {
		return nil, err
	}
	if b.Statuses, err = readTable(ctx, filepath.Join(data, "films.csv"), "status"); err != nil {
		return nil, err
	}
	if answers := filepath.Join(data, "answers.csv"); exists(answers) {
		b.Answers, err = readTable(ctx, answers, "answer")
	}
	return &b, err
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil || errors.Is(err, fs.ErrPermission) // which reading it will report
}

// ReadSummary reads the summary in a folder of exports.
func ReadSummary(dir string) (Summary, error) {
	path := filepath.Join(dir, summaryFile)
	text, err := textfile.ReadText(textfile.Path(path))
	if err != nil {
		return Summary{}, err
	}
	var file struct {
		Format   int
		Theta    json.RawMessage
		Settings map[string]json.RawMessage
		Inputs   []Input
	}
	switch err := json.Unmarshal([]byte(text), &file); {
	case file.Format > knownFormat:
		return Summary{}, fmt.Errorf("%s has format %d, which this noiratlas does not know; upgrade it", path, file.Format)
	case err != nil:
		return Summary{}, fmt.Errorf("%s is damaged; build it again: %w", path, err)
	case file.Format == 0 || file.Settings == nil:
		return Summary{}, fmt.Errorf("%s is not the summary of a build; name a folder that build or analyze wrote", path)
	}
	s := Summary{Inputs: file.Inputs, Settings: map[string]string{}}
	for key, value := range file.Settings {
		s.Settings[strings.ReplaceAll(key, "_", "-")] = asTyped(value)
	}
	if s.Settings["theta"] == "null" {
		s.Settings["theta"] = "cv, which chose " + asTyped(file.Theta)
	}
	return s, nil
}

// asTyped spells a value as its flag takes it.
func asTyped(value json.RawMessage) string {
	var text string
	if bytes.HasPrefix(value, []byte(`"`)) && json.Unmarshal(value, &text) == nil {
		return text
	}
	var compact bytes.Buffer
	_ = json.Compact(&compact, value) // it has been parsed
	return strings.Trim(compact.String(), "[]")
}

var imdbID = regexp.MustCompile(`^tt\d+$`)

func readTable(ctx context.Context, path, verdictColumn string) (Table, error) {
	const id, title, year, verdict, score = 0, 1, 2, 3, 4
	rows, err := textfile.OpenTable(ctx, textfile.Path(path), textfile.Format{
		Kind:    "a build's " + filepath.Base(path),
		Columns: [][]string{{"imdb_id"}, {"title"}, {"year"}, {verdictColumn}, {"score"}},
		Needs:   [][]int{{id, title, verdict}},
	})
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	table := Table{}
	for rows.Next() {
		film := Film{
			ID: string(rows.Cell(id)), Title: unguarded(string(rows.Cell(title))), Year: string(rows.Cell(year)),
			Verdict: strings.ToLower(string(rows.Cell(verdict))),
		}
		film.Score, _ = strconv.ParseFloat(string(rows.Cell(score)), 64) // it only orders the films
		switch _, twice := table[film.ID]; {
		case !imdbID.MatchString(film.ID):
			return nil, rows.Errorf("%q is no IMDb id; build the file again", film.ID)
		case twice:
			return nil, rows.Errorf("%s comes twice; build the file again", film.ID)
		case film.Verdict == "" || !slices.Contains(verdicts, film.Verdict):
			return nil, rows.Errorf("%q is no %s; build the file again", film.Verdict, verdictColumn)
		}
		table[film.ID] = film
	}
	report, err := rows.Finish()
	// A row that was passed over would look like a film that left.
	if i := slices.IndexFunc(report.Warnings, func(w string) bool { return strings.Contains(w, "skipped") }); i >= 0 {
		return nil, fmt.Errorf("%s; build the file again", report.Warnings[i])
	}
	return table, err
}

// unguarded takes off the apostrophe that keeps a spreadsheet from running a cell.
func unguarded(cell string) string {
	if len(cell) > 1 && cell[0] == '\'' && strings.ContainsRune("=+-@", rune(cell[1])) {
		return cell[1:]
	}
	return cell
}
