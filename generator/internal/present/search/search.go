// Package search lays out the index that the site's search box reads.
//
// A browser loads a few small pieces of it for each query, so the size of a
// search hardly grows with the number of films. There are three parts:
//
//   - The head holds the best-known entries, which answer the first letters
//     typed, and says which piece holds which keys.
//   - The pieces of entries hold each entry under every word of its names, and
//     under each name run together. A common word keeps only its best-known
//     entries, and those that have no rarer word.
//   - The pieces of spellings hold each word under keys that survive one typo.
//
// The articles also stand in a file of their own, for the map's box.
// Matching and ranking are the browser's work, in assets/search-*.js.
package search

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

const (
	headEntries = 400
	// A word with more entries than this is common.
	entriesAWord = 60
	// A typo calls for four pieces of spellings at once, so they are the smaller.
	entryPieceBytes, spellingPieceBytes = 7000, 3000
)

// A Kind is what some entries share: an answer, or being a tag.
type Kind struct {
	Label  string `json:"label"`
	Prefix string `json:"prefix"` // of its pages' paths
	Lit    bool   `json:"lit"`    // shown in the accent colour
	Film   bool   `json:"film"`   // its entries have a year
}

// An Entry is something to find.
type Entry struct {
	Kind  Kind
	Page  string   // its path, between the kind's prefix and ".html"
	Names []string // the one to show comes first
	Fame  int      // from 0 to about 100; it orders equally good matches
	Year  int      // of a film; 0 if unknown
	Score string   // of a film, if it is fit to show
	Note  string
}

// A File is a part of the index, to be written as JSON.
type File struct {
	Path  string
	Value any
}

type head struct {
	Coverage string   `json:"coverage"`
	Kinds    []Kind   `json:"kinds"`
	Famous   []string `json:"famous"`
	Articles []string `json:"articles"`
	Common   []string `json:"common"`
	// The least key of each piece.
	Entries   []string `json:"entries"`
	Spellings []string `json:"spellings"`
}

// Index returns the files of the index. Coverage is what to say when nothing matches.
func Index(entries []Entry, coverage string) []File {
	ranked := byFame(entries)
	h := head{Coverage: coverage, Articles: articles}
	records := make([]string, len(ranked))
	for i, e := range ranked {
		if !slices.Contains(h.Kinds, e.Kind) {
			h.Kinds = append(h.Kinds, e.Kind)
		}
		records[i] = e.record(slices.Index(h.Kinds, e.Kind))
	}
	h.Famous = records[:min(len(records), headEntries)]

	names, lexicon := readNames(ranked)
	h.Common = commonWords(lexicon)
	var entryFiles, spellingFiles []File
	h.Entries, entryFiles = cut(nameKeys(names, lexicon), records, "search/entries-", entryPieceBytes)
	keys, spelled := spellings(lexicon)
	h.Spellings, spellingFiles = cut(keys, spelled, "search/spellings-", spellingPieceBytes)
	return slices.Concat([]File{{"search/head.js", h}}, entryFiles, spellingFiles, []File{{"search/articles.js", articles}})
}

// byFame puts the best known first, and leaves equals in their order.
func byFame(entries []Entry) []*Entry {
	equals := map[int][]*Entry{}
	for i := range entries {
		equals[entries[i].Fame] = append(equals[entries[i].Fame], &entries[i])
	}
	ranked := make([]*Entry, 0, len(entries))
	for _, fame := range slices.Backward(slices.Sorted(maps.Keys(equals))) {
		ranked = append(ranked, equals[fame]...)
	}
	return ranked
}

// record writes an entry as fields between tabs, which takes less room than JSON.
func (e *Entry) record(kind int) string {
	fields := make([]string, 0, 8)
	fields = append(fields, strconv.Itoa(kind), e.Page, strconv.Itoa(e.Fame), strconv.Itoa(e.Year), e.Score, e.Note)
	fields = append(fields, e.Names...)
	for i, field := range fields {
		fields[i] = strings.ReplaceAll(field, "\t", " ")
	}
	return strings.Join(fields, "\t")
}
