package profile

// tie is how far apart rounding can put two cosines that are equal on paper.
const tie = 1e-12

// An Index finds the nearest among a fixed set of vectors.
type Index struct {
	size     int
	postings [][]posting // by dimension
}

type posting struct {
	member int32
	weight float64
}

// A Neighbour is a position in the set that an Index was made from.
type Neighbour struct {
	Member   int32
	Distance float64
}

// NewIndex indexes members.
func NewIndex(members []Vector) *Index {
	index := &Index{size: len(members)}
	for member, v := range members {
		for k, dimension := range v.Index {
			for int(dimension) >= len(index.postings) {
				index.postings = append(index.postings, nil)
			}
			index.postings[dimension] = append(index.postings[dimension], posting{int32(member), v.Weight[k]})
		}
	}
	return index
}

// A Searcher is one goroutine's access to an Index.
type Searcher struct {
	index   *Index
	cosines []float64
}

// Searcher returns a new Searcher.
func (x *Index) Searcher() *Searcher {
	return &Searcher{index: x, cosines: make([]float64, x.size)}
}

// Nearest returns up to k members but skip, nearest to v first. Ties go to the lower member.
func (s *Searcher) Nearest(v Vector, k int, skip int32) []Neighbour {
	if k <= 0 {
		return nil
	}
	cosines := s.cosines
	clear(cosines)
	for i, dimension := range v.Index {
		if int(dimension) >= len(s.index.postings) {
			break
		}
		weight := v.Weight[i]
		for _, p := range s.index.postings[dimension] {
			cosines[p.member] += weight * p.weight
		}
	}

	best := make([]Neighbour, 0, min(k, len(cosines)))
	toBeat := -1.0
	for member, cosine := range cosines {
		if cosine <= toBeat || int32(member) == skip {
			continue
		}
		if len(best) < k {
			best = append(best, Neighbour{})
		}
		at := len(best) - 1
		for ; at > 0 && cosine > cosines[best[at-1].Member]+tie; at-- {
			best[at] = best[at-1]
		}
		best[at].Member = int32(member)
		if len(best) == k {
			toBeat = cosines[best[k-1].Member] + tie
		}
	}
	for i := range best {
		best[i].Distance = Distance(cosines[best[i].Member])
	}
	return best
}
