package score

import (
	"math"
	"slices"

	"github.com/noiratlas/noiratlas/generator/internal/vocabulary"
)

// The value of a genre or a decade, beside tags and groups of length 1 each.
const indicator = 0.3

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

// features describe the films. The columns are tags, groups, genres and controls,
// in that order, and so is each row.
//
// The controls are a film's decade and how many tags it has. They make a film
// likelier to be known as of the genre, not to be of it. They take part in the
// fit, so that tags of old or famous films do not stand in for them, but not in
// the score.
type features struct {
	matrix
	firstGroup, firstGenre, firstControl int32
	genres                               []string
}

// sumOfEvidence adds up a film's terms, which run parallel to the cells, less the controls.
func (f *features) sumOfEvidence(film int, terms []float64) float64 {
	sum := 0.0
	for i, c := range f.row(film) {
		if c.column < f.firstControl {
			sum += terms[f.starts[film]+i]
		}
	}
	return sum
}

func describe(in Input) *features {
	films := in.Vocabulary.Films
	f := &features{firstGroup: int32(len(in.Vocabulary.Tags))}
	f.firstGenre = f.firstGroup
	for _, group := range in.GroupOf {
		f.firstGenre = max(f.firstGenre, f.firstGroup+group+1)
	}
	genreColumn, decadeOffset := map[string]int32{}, map[int]int32{}
	capacity, meanLogTags := 0, 0.0
	for _, film := range films {
		source := &in.Data.Films[film.Source]
		for _, genre := range source.Genres {
			if _, seen := genreColumn[genre]; !seen && !in.isSought(genre) {
				genreColumn[genre] = f.firstGenre + int32(len(f.genres))
				f.genres = append(f.genres, genre)
			}
		}
		if _, seen := decadeOffset[source.Year/10]; !seen {
			decadeOffset[source.Year/10] = int32(1 + len(decadeOffset))
		}
		capacity += 2*len(film.Tags) + len(source.Genres) + 2
		meanLogTags += math.Log(float64(len(film.Tags))) / float64(len(films))
	}
	f.firstControl = f.firstGenre + int32(len(f.genres))
	f.columns = int(f.firstControl) + 1 + len(decadeOffset)

	f.cells, f.starts = make([]cell, 0, capacity), make([]int, 1, len(films)+1)
	groupVotes := make([]float32, f.firstGenre)
	for _, film := range films {
		source := &in.Data.Films[film.Source]
		f.appendVotes(in, film, groupVotes)
		for _, genre := range source.Genres {
			if column, ok := genreColumn[genre]; ok {
				f.cells = append(f.cells, cell{column, indicator})
			}
		}
		f.cells = append(f.cells,
			cell{f.firstControl, float32(math.Log(float64(len(film.Tags))) - meanLogTags)},
			cell{f.firstControl + decadeOffset[source.Year/10], indicator})
		f.starts = append(f.starts, len(f.cells))
	}
	f.weighVotes(0, f.firstGroup)
	f.weighVotes(f.firstGroup, f.firstGenre)
	return f
}

// appendVotes adds the film's tags and then its groups, each with its count of
// votes. groupVotes is scratch space, by column, and is left all zero.
func (f *features) appendVotes(in Input, film vocabulary.Film, groupVotes []float32) {
	start := len(f.cells)
	for _, tag := range film.Tags {
		if !in.Vocabulary.Tags[tag.Tag].NamesGenre {
			f.cells = append(f.cells, cell{tag.Tag, float32(tag.Users)})
			groupVotes[f.firstGroup+in.GroupOf[tag.Tag]] += float32(tag.Users)
		}
	}
	for _, tag := range f.cells[start:] {
		if column := f.firstGroup + in.GroupOf[tag.column]; groupVotes[column] > 0 {
			f.cells = append(f.cells, cell{column, groupVotes[column]})
			groupVotes[column] = 0
		}
	}
}

// weighVotes turns the counts in the columns from first up to end into
// ln(1 + votes) · ln(N / films with the column), at unit length in each row.
func (f *features) weighVotes(first, end int32) {
	films := len(f.starts) - 1
	rarity := make([]float64, f.columns)
	for _, c := range f.cells {
		rarity[c.column]++
	}
	for column, count := range rarity {
		rarity[column] = math.Log(float64(films) / max(count, 1))
	}
	for film := range films {
		// Each row ends in controls, so both searches succeed.
		row := f.row(film)
		row = row[slices.IndexFunc(row, func(c cell) bool { return c.column >= first }):]
		row = row[:slices.IndexFunc(row, func(c cell) bool { return c.column >= end })]
		squares := 0.0
		for i, c := range row {
			weight := math.Log1p(float64(c.value)) * rarity[c.column]
			row[i].value = float32(weight)
			squares += weight * weight
		}
		if squares == 0 {
			continue
		}
		length := float32(math.Sqrt(squares))
		for i := range row {
			row[i].value /= length
		}
	}
}
