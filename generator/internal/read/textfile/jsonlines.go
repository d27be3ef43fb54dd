package textfile

import (
	"bufio"
	"context"
	"encoding/json"
	"slices"
	"strings"
)

// maxKeys bounds the keys whose meaning is remembered.
const maxKeys = 10_000

// An objectReader makes each line's JSON object a table's row. A key is a
// column's name. A string gives its text, and any other value its JSON.
type objectReader struct {
	format  Format
	keys    map[string]meaning
	object  map[string]json.RawMessage
	ranks   []int // of the key that each column was taken from
	lacking string
}

// A meaning is the column that a key names, or -1, and the rank of that name among the column's.
type meaning struct {
	column, rank int
	folded       string
}

func openJSONLines(ctx context.Context, src Source, format Format) (*Records, error) {
	in, err := openStream(ctx, src, maxTableBytes)
	if err != nil {
		return nil, err
	}
	t := &Table{in: in, lines: lineReader{name: src.Name, in: bufio.NewReaderSize(in, maxLineBytes)}}
	t.position, t.cells = make([]int, len(format.Columns)), make([][]byte, len(format.Columns))
	t.names = make([]string, len(format.Columns))
	var names []string
	for _, column := range format.Needs[0] {
		names = append(names, format.Columns[column][0])
	}
	return &Records{Table: t, objects: &objectReader{
		format: format, keys: map[string]meaning{}, object: map[string]json.RawMessage{}, ranks: make([]int, len(format.Columns)),
		lacking: "without keys such as " + strings.Join(names, " and "),
	}}, nil
}

func (o *objectReader) next(t *Table) bool {
	for t.err == nil {
		if t.row, t.err = t.lines.next(); t.err != nil {
			break
		}
		if t.row.text, t.err = t.decode(t.row); t.err != nil || len(trim(t.row.text)) == 0 {
			continue
		}
		t.rows++
		clear(o.object)
		lacks := func(column int) bool { return !t.Has(column) }
		switch {
		case json.Unmarshal(trim(t.row.text), &o.object) != nil:
			t.Skip("with anything but one whole JSON object")
		case !o.fill(t):
			t.Skip("with two keys for one column")
		case !slices.ContainsFunc(o.format.Needs, func(need []int) bool { return !slices.ContainsFunc(need, lacks) }):
			t.Skip(o.lacking)
		default:
			return true
		}
	}
	return false
}

// fill sets t's cells, and reports false if two keys are spellings of one name.
func (o *objectReader) fill(t *Table) bool {
	for column := range t.position {
		t.position[column] = -1
	}
	var seen []meaning
	for key, value := range o.object {
		m := o.meaning(key)
		if m.column < 0 {
			continue
		}
		if slices.Contains(seen, m) {
			return false
		}
		if seen = append(seen, m); t.Has(m.column) && o.ranks[m.column] < m.rank {
			continue
		}
		var text string
		if json.Unmarshal(value, &text) == nil { // a string, or null
			value = []byte(text)
		}
		t.position[m.column], t.cells[m.column] = m.column, value
		t.names[m.column], o.ranks[m.column] = m.folded, m.rank
	}
	return true
}

func (o *objectReader) meaning(key string) meaning {
	m, known := o.keys[key]
	if known {
		return m
	}
	m.column = -1
	folded := Fold(key)
	for column, names := range o.format.Columns {
		if rank := slices.IndexFunc(names, func(name string) bool { return Fold(name) == folded }); rank >= 0 {
			m = meaning{column, rank, folded}
			break
		}
	}
	if len(o.keys) < maxKeys && len(key) < 100 {
		o.keys[key] = m
	}
	return m
}
