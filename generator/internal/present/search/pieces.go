package search

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A key leads to some records, given by their index. Several keys may have one text.
type key struct {
	text    string
	records []int32
}

// cut divides the sorted keys into pieces, whose paths are prefix and a number. Piece i holds
// the records of the keys from bounds[i] up to bounds[i+1]. As bounds[0] is empty, every key has a piece.
// A piece ends with the key that brings it to pieceBytes.
func cut(keys []key, records []string, prefix string, pieceBytes int) (bounds []string, files []File) {
	slices.SortFunc(keys, func(x, y key) int { return strings.Compare(x.text, y.text) })
	bounds, pieces := []string{""}, [][]string{{}}
	lastPiece := make([]int, len(records)) // that holds each record, counted from 1
	size := 0
	for i, k := range keys {
		if size >= pieceBytes && k.text != keys[i-1].text {
			bounds, pieces, size = append(bounds, between(keys[i-1].text, k.text)), append(pieces, nil), 0
		}
		piece := &pieces[len(pieces)-1]
		for _, record := range k.records {
			if lastPiece[record] != len(pieces) {
				lastPiece[record] = len(pieces)
				*piece = append(*piece, records[record])
				size += len(records[record])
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
