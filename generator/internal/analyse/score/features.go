package score

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/evidence"
)

const (
	// The lengths of a film's vectors of traits, of groups and of review words,
	// and the value of its decade. A longer one is penalised less.
	traitLength, groupLength, wordLength, decadeValue = 1.4, 0.6, 1, 0.3
	// Added to the squared length of each vector before it is scaled,
	// so that thin evidence stays short. It is about that of one trait.
	padding = 20
	// The cells that end every row.
	controls = 2
)

// A cell is an entry of a sparse matrix. It is small, as the fit is bound by memory.
type cell struct {
	column int32
	value  float32
}

// A matrix has a sparse row for each film.
type matrix struct {
	cells   []cell
	starts  []int // row i is cells[starts[i]:starts[i+1]]
	columns int
}

func (m *matrix) row(i int) []cell { return m.cells[m.starts[i]:m.starts[i+1]] }

// features describe the films. The columns are traits and genres, tag groups,
// words of reviews, pairs of genres and controls, in that order. A row has its
// genres just before their pairs.
//
// The controls are a film's decade and how much evidence it has. They make a film
// likelier to be known as of the genre, not to be of it. They take part in the
// fit, so that traits of old or famous films do not stand in for them, but not in
// the score.
type features struct {
	matrix
	firstGroup, firstWord, firstPair, firstControl int32
	// For each trait, its column and that of its group, or -1. As a word of
	// reviews, its column is firstWord further on.
	columnOf, groupOf []int32
}

// sumOfEvidence adds up a film's terms, which run parallel to the cells, less the controls.
func (f *features) sumOfEvidence(film int, terms []float32) float64 {
	sum := 0.0
	for i, c := range f.row(film) {
		if c.column < f.firstControl {
			sum += float64(terms[f.starts[film]+i])
		}
	}
	return sum
}

// numberColumns gives columns to the genres and to the traits that are fit or rare.
func numberColumns(in Input) *features {
	traits := in.Evidence.Traits
	f := &features{columnOf: slices.Repeat([]int32{-1}, len(traits)), groupOf: slices.Repeat([]int32{-1}, len(traits))}
	for i, trait := range traits {
		if !trait.Unfit || trait.Rare || trait.IsGenre {
			f.columnOf[i] = f.firstGroup
			f.firstGroup++
		}
	}
	f.firstWord = f.firstGroup
	for i, trait := range traits {
		if trait.Tag >= 0 && !trait.Unfit {
			f.groupOf[i] = f.firstGroup + in.GroupOf[trait.Tag]
			f.firstWord = max(f.firstWord, f.groupOf[i]+1)
		}
	}
	f.firstPair = f.firstWord
	if in.Evidence.Sources&evidence.Reviews != 0 {
		f.firstPair += f.firstGroup
	}
	return f
}

func describe(in Input, films []film) *features {
	f, pairs := numberColumns(in), numberPairs(films)
	f.firstControl = f.firstPair + int32(len(pairs))
	decadeColumn, capacity, meanLogPieces := map[int]int32{}, 0, 0.0
	for i := range films {
		film := &films[i]
		if _, seen := decadeColumn[film.decade]; !seen {
			decadeColumn[film.decade] = f.firstControl + 1 + int32(len(decadeColumn))
		}
		capacity += 2*(len(film.Tags)+len(film.Keywords)) + len(film.Words) + genreCells(film) + controls
		meanLogPieces += math.Log1p(float64(film.Pieces())) / float64(len(films))
	}
	f.columns = int(f.firstControl) + 1 + len(decadeColumn)

	f.cells, f.starts = make([]cell, 0, capacity), make([]int, 1, len(films)+1)
	cellOf := slices.Repeat([]int{-1}, f.columns) // each column's latest cell
	vote := func(column int32, votes float32) {
		if cellOf[column] < f.starts[len(f.starts)-1] {
			cellOf[column], f.cells = len(f.cells), append(f.cells, cell{column: column})
		}
		f.cells[cellOf[column]].value += votes
	}
	for i := range films {
		film := &films[i]
		for _, columnOf := range [...][]int32{f.columnOf, f.groupOf} {
			for _, mentions := range [...][]evidence.Mention{film.Tags, film.Keywords} {
				for _, m := range mentions {
					if column := columnOf[m.Trait]; column >= 0 {
						vote(column, float32(m.Votes))
					}
				}
			}
		}
		for _, word := range film.Words {
			vote(f.firstWord+f.columnOf[word.Trait], float32(word.Votes))
		}
		f.appendGenres(film, pairs)
		f.cells = append(f.cells,
			cell{f.firstControl, float32(math.Log1p(float64(film.Pieces())) - meanLogPieces)},
			cell{decadeColumn[film.decade], decadeValue})
		f.starts = append(f.starts, len(f.cells))
	}
	f.weighVotes(films)
	return f
}

// weighVotes turns counts of votes into ln(1 + votes) · ln(N / films with the
// column), and scales a film's traits, groups and words to their lengths.
func (f *features) weighVotes(films []film) {
	rarity := make([]float64, f.columns)
	for _, c := range f.cells {
		rarity[c.column]++
	}
	reviewed := 0.0
	for i := range films {
		reviewed += oneIf(films[i].Reviews > 0)
	}
	blocks := [...]struct {
		end           int32
		films, length float64
	}{
		{f.firstGroup, float64(len(films)), traitLength},
		{f.firstWord, float64(len(films)), groupLength},
		{f.firstPair, reviewed, wordLength},
	}
	column := int32(0)
	for _, block := range blocks {
		for ; column < block.end; column++ {
			if rarity[column] > 0 {
				rarity[column] = math.Log(block.films / rarity[column])
			}
		}
	}
	for i := range films {
		row := f.row(i)
		row = row[:len(row)-genreCells(&films[i])-controls]
		for _, block := range blocks {
			n, squares := 0, float64(padding)
			for ; n < len(row) && row[n].column < block.end; n++ {
				weight := math.Ln2 * rarity[row[n].column]
				if votes := row[n].value; votes > 1 { // seldom
					weight = math.Log(1+float64(votes)) * rarity[row[n].column]
				}
				row[n].value = float32(weight)
				squares += weight * weight
			}
			for k := range n {
				row[k].value *= float32(block.length / math.Sqrt(squares))
			}
			row = row[n:]
		}
	}
}
