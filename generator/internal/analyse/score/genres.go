package score

import (
	"iter"
	"math"
)

const (
	// The value of each of a film's genres, and the length of its vector of their pairs.
	// Pairs let Crime mean one thing beside Drama and another beside Comedy.
	genreValue, pairsLength = 0.21, 0.3
	// Only so many of a film's genres form pairs, which keeps the work linear.
	mostPaired = 8
	// The share that is taken off what a film's genres say beyond those of the median known film.
	genreDiscount = 0.3
)

// pairsOf yields the places in film.Genres of each two of them.
func pairsOf(f *film) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := range min(len(f.Genres), mostPaired) {
			for j := range i {
				if !yield(i, j) {
					return
				}
			}
		}
	}
}

func countPairs(f *film) int {
	n := min(len(f.Genres), mostPaired)
	return n * (n - 1) / 2
}

func genreCells(f *film) int { return len(f.Genres) + countPairs(f) }

// A pair holds the traits of two genres, the lower first.
type pair [2]int32

func (f *film) pair(i, j int) pair {
	return pair{min(f.Genres[i], f.Genres[j]), max(f.Genres[i], f.Genres[j])}
}

// numberPairs numbers the pairs of genres that some film has.
func numberPairs(films []film) map[pair]int32 {
	numbers := map[pair]int32{}
	for k := range films {
		for i, j := range pairsOf(&films[k]) {
			p := films[k].pair(i, j)
			if _, seen := numbers[p]; !seen {
				numbers[p] = int32(len(numbers))
			}
		}
	}
	return numbers
}

func (f *features) appendGenres(film *film, pairs map[pair]int32) {
	for _, genre := range film.Genres {
		f.cells = append(f.cells, cell{f.columnOf[genre], genreValue})
	}
	value := float32(pairsLength / math.Sqrt(float64(countPairs(film))))
	for i, j := range pairsOf(film) {
		f.cells = append(f.cells, cell{f.firstPair + pairs[film.pair(i, j)], value})
	}
}

// settleGenres rewrites the terms so that each genre's holds all that it adds:
// its own and half of each of its pairs', less its share of the discount. Being
// filed under every likely genre, as a whodunit is, then does not make a film typical.
func (f *features) settleGenres(films []film, examples []example, terms []float32) {
	termsOf := func(film int) (genres, pairs []float32) {
		end := f.starts[film+1] - controls
		split := end - countPairs(&films[film])
		return terms[split-len(films[film].Genres) : split], terms[split:end]
	}
	sums, raising := make([]float64, len(films)), make([]float64, len(films))
	for film := range films {
		genres, pairs := termsOf(film)
		for i, j := range pairsOf(&films[film]) {
			genres[i] += pairs[0] / 2
			genres[j] += pairs[0] / 2
			pairs[0], pairs = 0, pairs[1:]
		}
		for _, term := range genres {
			sums[film] += float64(term)
			raising[film] += float64(max(term, 0))
		}
	}
	typical := max(0, median(sums, examples, func(e example) float64 { return e.known }))
	for film, sum := range sums {
		genres, _ := termsOf(film)
		for i, term := range genres {
			if sum > typical && term > 0 {
				genres[i] *= float32(1 - genreDiscount*(sum-typical)/raising[film])
			}
		}
	}
}
