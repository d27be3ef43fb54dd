package search

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A piece is closed once its records take this much room.
const pieceBytes = 7000

// A drawer files records under keys, as a card catalogue does.
type drawer struct {
	records []string
	keys    []*key
	byText  map[string]*key
}

type key struct {
	text    string
	records []int32
}

func newDrawer(records []string) *drawer {
	return &drawer{records: records, byText: make(map[string]*key, len(records))}
}

func (d *drawer) key(text string) *key {
	k := d.byText[text]
	if k == nil {
		k = &key{text: text}
		d.keys, d.byText[text] = append(d.keys, k), k
	}
	return k
}

func (k *key) add(record int32) { k.records = append(k.records, record) }

// cut divides the sorted keys into pieces, whose paths are prefix and a number. Piece i holds
// the records of the keys from bounds[i] up to bounds[i+1]. As bounds[0] is empty, every key has a piece.
func (d *drawer) cut(prefix string) (bounds []string, files []File) {
	slices.SortFunc(d.keys, func(x, y *key) int { return strings.Compare(x.text, y.text) })
	bounds, pieces := []string{""}, [][]string{{}}
	lastPiece := make([]int, len(d.records)) // that holds each record, counted from 1
	size := 0
	for i, k := range d.keys {
		if size >= pieceBytes {
			bounds, pieces, size = append(bounds, between(d.keys[i-1].text, k.text)), append(pieces, nil), 0
		}
		piece := &pieces[len(pieces)-1]
		for _, record := range k.records {
			if lastPiece[record] != len(pieces) {
				lastPiece[record] = len(pieces)
				*piece = append(*piece, d.records[record])
				size += len(d.records[record])
			}
		}
	}
	for i, piece := range pieces {
		files = append(files, File{prefix + strconv.Itoa(i) + ".js", piece})
	}
	return bounds, files
}

// between returns the shortest start of high that sorts after low.
func between(low, high string) string {
	for at, r := range high {
		if start := high[:at+utf8.RuneLen(r)]; start > low {
			return start
		}
	}
	return high
}
