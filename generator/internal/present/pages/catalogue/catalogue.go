// Package catalogue writes the films as compare.html and mine.html load them, through catalogue.js.
//
// The head holds the words of the traits, and the records of the surest accepted films.
// Every other film is in the piece whose number is its id modulo the number of pieces.
package catalogue

import (
	"math"
	"strconv"
	"strings"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/score"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

const (
	// mostCore bounds the films among which a browser seeks chains and picks.
	mostCore = 2000
	// A comparison loads two pieces, and an export may load them all.
	filmsAPiece, mostPieces = 500, 63
)

type head struct {
	Words  wording.Words `json:"words"`
	Stamps []string      `json:"stamps"`
	Styles []style       `json:"styles"`
	Pieces int           `json:"pieces"`
	*lexicon
	Core []string `json:"core"`
}

type style struct {
	Name string `json:"name"`
	Href string `json:"href"`
}

// Jobs writes the head and the pieces.
func Jobs(k *page.Kit) []page.Job { return page.One(k, "compare/", write) }

func write(k *page.Kit, w *page.Writer) error {
	// The number is odd because IMDb's later ids are even.
	h := head{Words: k.Words, Styles: []style{}, Pieces: min(len(k.Films)/filmsAPiece|1, mostPieces), lexicon: newLexicon(k), Core: []string{}}
	for answer := score.Unknown; answer <= score.Canon; answer++ {
		h.Stamps = append(h.Stamps, k.Stamp(answer))
	}
	r := recorder{Kit: k, lexicon: h.lexicon, styles: map[int32]string{}}
	for i, s := range k.Styles() {
		h.Styles = append(h.Styles, style{s.Name, s.Href})
		for _, film := range s.Films {
			r.styles[film] = strconv.Itoa(i)
		}
	}
	for i := range k.Films {
		r.mostFame = max(r.mostFame, k.Films[i].Fame())
	}

	core := ranking.First(k.Accepted, mostCore)
	for _, film := range core {
		h.Core = append(h.Core, r.record(film))
	}
	pieces := make([][]string, h.Pieces)
	for i := range k.Films {
		if f := &k.Films[i]; f.Rank > len(core) {
			piece := int(f.ID) % h.Pieces
			pieces[piece] = append(pieces[piece], r.record(int32(i)))
		}
	}
	for i, records := range pieces {
		if err := w.Data("compare/films-"+strconv.Itoa(i)+".js", append([]string{}, records...)); err != nil {
			return err
		}
	}
	return w.Data("compare/head.js", h)
}

type recorder struct {
	*page.Kit
	lexicon  *lexicon
	styles   map[int32]string // by film
	mostFame int
	line     []byte
}

// record writes a film as fields between tabs, which a browser takes apart only when it needs them.
func (r *recorder) record(film int32) string {
	f, line := &r.Films[film], r.line[:0]
	fame := page.Width(math.Log1p(float64(f.Fame())), math.Log1p(float64(r.mostFame)))
	for _, number := range [...]int{int(f.ID), f.Year, int(f.Answer), fame} {
		line = append(strconv.AppendInt(line, int64(number), 10), '\t')
	}
	line = append(line, r.styles[film]...)
	line = appendField(appendField(line, strings.Join(f.Directors, "|")), strings.Join(f.Countries, "|"))
	line = appendField(r.lexicon.appendTraits(append(line, '\t'), f), f.Title)
	for _, other := range f.OtherTitles {
		line = appendField(line, other)
	}
	r.line = line
	return string(line)
}

func appendField(line []byte, text string) []byte {
	return append(append(line, '\t'), strings.ReplaceAll(text, "\t", " ")...)
}
