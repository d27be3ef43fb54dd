package score

import (
	"maps"
	"math"
	"slices"
)

// The value of a genre or a decade, beside tags, groups and rare tags of length 1 each.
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

// features describe the films. The columns are tags, groups, rare tags, genres
// and controls, in that order, and so is each row.
//
// The controls are a film's decade and how many tags it has. They make a film
// likelier to be known as of the genre, not to be of it. They take part in the
// fit, so that tags of old or famous films do not stand in for them, but not in
// the score.
type features struct {
	matrix
	firstGroup, firstRare, firstGenre, firstControl int32
	genres                                          []string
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
	rare, rareTags := rareUses(in)
	f := &features{firstGroup: int32(len(in.Vocabulary.Tags))}
	f.firstRare = f.firstGroup
	for _, group := range in.GroupOf {
		f.firstRare = max(f.firstRare, f.firstGroup+group+1)
	}
	f.firstGenre, f.genres = f.firstRare+rareTags, otherGenres(in)
	f.firstControl = f.firstGenre + int32(len(f.genres))

	decadeColumn, capacity, meanLogTags := map[int]int32{}, 0, 0.0
	for _, film := range films {
		source := &in.Data.Films[film.Source]
		if _, seen := decadeColumn[source.Year/10]; !seen {
			decadeColumn[source.Year/10] = f.firstControl + 1 + int32(len(decadeColumn))
		}
		capacity += 2*len(film.Tags) + len(rare[film.Source]) + len(source.Genres) + 2
		meanLogTags += math.Log(float64(len(film.Tags))) / float64(len(films))
	}
	f.columns = int(f.firstControl) + 1 + len(decadeColumn)

	f.cells, f.starts = make([]cell, 0, capacity), make([]int, 1, len(films)+1)
	cellOf := slices.Repeat([]int{-1}, f.columns) // each column's latest cell
	vote := func(column, votes int32) {
		if cellOf[column] < f.starts[len(f.starts)-1] {
			cellOf[column], f.cells = len(f.cells), append(f.cells, cell{column: column})
		}
		f.cells[cellOf[column]].value += float32(votes)
	}
	for _, film := range films {
		source, start := &in.Data.Films[film.Source], len(f.cells)
		for _, tag := range film.Tags {
			if !in.Vocabulary.Tags[tag.Tag].NamesGenre {
				vote(tag.Tag, tag.Users)
			}
		}
		for _, tag := range f.cells[start:] {
			vote(f.firstGroup+in.GroupOf[tag.column], int32(tag.value))
		}
		for _, tag := range rare[film.Source] {
			vote(f.firstRare+tag, 1)
		}
		for _, genre := range source.Genres {
			if at, found := slices.BinarySearch(f.genres, genre); found {
				f.cells = append(f.cells, cell{f.firstGenre + int32(at), indicator})
			}
		}
		f.cells = append(f.cells,
			cell{f.firstControl, float32(math.Log(float64(len(film.Tags))) - meanLogTags)},
			cell{decadeColumn[source.Year/10], indicator})
		f.starts = append(f.starts, len(f.cells))
	}
	f.weighVotes()
	return f
}

// otherGenres lists, sorted, the films' own genres but the sought one. Where
// these genres gave the labels, it may go by another name, such as Children for
// Family, and is known by standing on labelled films alone.
func otherGenres(in Input) []string {
	others := map[string]bool{}
	for _, film := range in.Vocabulary.Films {
		if source := &in.Data.Films[film.Source]; in.Data.LabelledByIMDb || !source.Labelled {
			for _, genre := range source.Genres {
				others[genre] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(others)), in.isSought)
}

// weighVotes turns counts of votes into ln(1 + votes) · ln(N / films with the
// column). A film's tags, groups and rare tags are each scaled to unit length.
func (f *features) weighVotes() {
	films := len(f.starts) - 1
	rarity := make([]float64, f.columns)
	for _, c := range f.cells {
		rarity[c.column]++
	}
	for column, count := range rarity {
		rarity[column] = math.Log(float64(films) / max(count, 1))
	}
	for film := range films {
		row := f.row(film)
		for _, end := range []int32{f.firstGroup, f.firstRare, f.firstGenre} {
			n, squares := 0, 0.0
			for ; row[n].column < end; n++ { // the controls end every row
				weight := math.Log(1+float64(row[n].value)) * rarity[row[n].column]
				row[n].value = float32(weight)
				squares += weight * weight
			}
			if length := float32(math.Sqrt(squares)); length > 0 {
				for i := range n {
					row[i].value /= length
				}
			}
			row = row[n:]
		}
	}
}
