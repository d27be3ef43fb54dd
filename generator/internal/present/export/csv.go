package export

import (
	"bytes"
	"encoding/csv"
	"math"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/atlas"
	"github.com/noiratlas/noiratlas/generator/internal/analyse/classify"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
)

func answersCSV(a *Build) ([]byte, error) {
	return table(answersSchema, len(a.Films), func(i int, row []string) []string {
		f := &a.Films[i]
		return append(row, f.ID.String(), text(f.Title), year(f), f.Answer.String(), scoreOf(f),
			strconv.Itoa(len(f.Evidence.Tags)), strconv.Itoa(len(f.Evidence.Keywords)), strconv.Itoa(f.Evidence.Reviews))
	})
}

func filmsCSV(a *Build) ([]byte, error) {
	ids := make([]string, len(a.Films))
	parallel.For(len(ids), func(i int) { ids[i] = a.Films[i].ID.String() })
	return table(filmsSchema, len(a.Analysed), func(i int, row []string) []string {
		f := &a.Films[a.Analysed[i]]
		row = append(row, ids[a.Analysed[i]], text(f.Title), year(f), f.Status.String(), strconv.Itoa(len(f.Tags)), decimal(f.Match.Ratio()))
		for j, nearest := range f.Match.Film {
			row = append(row, ids[nearest], decimal(f.Match.Distance[j]))
		}
		row = append(row, scoreOf(f), decimal(f.Stability), flag(f.GenreTag))
		for _, rule := range classify.Rules {
			row = append(row, flag(a.RuleAccepts(rule, f)))
		}
		return row
	})
}

func noirishCSV(a *Build) ([]byte, error) {
	films := a.ByStatus[classify.Noirish]
	return table(noirishSchema, len(films), func(i int, row []string) []string {
		f := &a.Films[films[i]]
		row = append(row, f.ID.String(), text(f.Title), year(f), text(strings.Join(f.Countries, "|")),
			flag(f.GenreTag), strconv.Itoa(len(f.Tags)), decimal(f.Match.Ratio()))
		for j, nearest := range f.Match.Film {
			row = append(row, a.Films[nearest].ID.String(), text(a.Films[nearest].Title), decimal(f.Match.Distance[j]))
		}
		return append(row, scoreOf(f), decimal(f.Stability))
	})
}

func tagsCSV(a *Build) ([]byte, error) {
	return table(tagsSchema, len(a.Tags), func(i int, row []string) []string {
		tag := a.Tags[i]
		subgraph := a.Groups[tag.Group].Subgraph
		modularity := strconv.FormatFloat(a.Subgraphs[subgraph].Modularity, 'f', 9, 64)
		return append(row, tag.Key, text(tag.Label), strconv.Itoa(tag.Films), strconv.Itoa(int(subgraph)),
			strconv.Itoa(int(tag.Group)), modularity, flag(a.Subgraphs[subgraph].Proved))
	})
}

func droppedCSV(a *Build) ([]byte, error) {
	return table(droppedSchema, len(a.Dropped), func(i int, row []string) []string {
		tag := a.Dropped[i]
		return append(row, tag.Key, text(tag.Label), strconv.Itoa(tag.Films), text(tag.Reason))
	})
}

func unknownCSV(a *Build) ([]byte, error) {
	return table(unknownSchema, len(a.Source.Unknown), func(i int, row []string) []string {
		return append(row, a.Source.Unknown[i].String(), "")
	})
}

// table writes a header and the rows that fill appends to an empty row, in parts on all cores.
func table(columns *schema, rows int, fill func(i int, row []string) []string) ([]byte, error) {
	const partSize = 1024
	parts := make([][]byte, 1+(rows+partSize-1)/partSize)
	parts[0] = []byte(columns.header() + "\n")
	err := parallel.TryWith(len(parts)-1, func() *bytes.Buffer { return &bytes.Buffer{} }, func(buffer *bytes.Buffer, part int) error {
		buffer.Reset()
		w := csv.NewWriter(buffer)
		var row []string
		for i := part * partSize; i < min(rows, (part+1)*partSize); i++ {
			row = fill(i, row[:0])
			if err := w.Write(row); err != nil {
				return err
			}
		}
		w.Flush()
		parts[1+part] = bytes.Clone(buffer.Bytes())
		return w.Error()
	})
	return bytes.Join(parts, nil), err
}

// text puts an apostrophe before a cell that a spreadsheet would run as a formula.
func text(cell string) string {
	if cell != "" && strings.ContainsRune("=+-@\t\r", rune(cell[0])) {
		return "'" + cell
	}
	return cell
}

func year(f *atlas.Film) string {
	if f.Year == 0 {
		return ""
	}
	return strconv.Itoa(f.Year)
}

func decimal(value float64) string {
	if math.IsInf(value, 1) {
		return "Inf" // as R and pandas read it; Go's own "+Inf" would open as a formula
	}
	return strconv.FormatFloat(value, 'f', 6, 64)
}

// scoreOf stops at four decimals, as the last digits differ between processors.
func scoreOf(f *atlas.Film) string { return strconv.FormatFloat(f.Score, 'f', 4, 64) }

func flag(set bool) string {
	if set {
		return "1"
	}
	return "0"
}
