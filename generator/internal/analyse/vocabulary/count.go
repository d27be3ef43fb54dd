package vocabulary

import "github.com/noiratlas/noiratlas/generator/internal/read/dataset"

// bucket sorts uses into n buckets by counting. Those whose bucket is negative are left out.
func bucket(uses []dataset.Use, n int, bucketOf func(dataset.Use) int32) [][]dataset.Use {
	sizes := make([]int, n)
	for _, use := range uses {
		if b := bucketOf(use); b >= 0 {
			sizes[b]++
		}
	}
	buckets := make([][]dataset.Use, n)
	free := make([]dataset.Use, len(uses))
	for b, size := range sizes {
		buckets[b], free = free[:0:size], free[size:]
	}
	for _, use := range uses {
		if b := bucketOf(use); b >= 0 {
			buckets[b] = append(buckets[b], use)
		}
	}
	return buckets
}

// A tally counts distinct small integers, and is emptied in constant time.
type tally struct {
	seenIn []int32
	round  int32
	count  int
}

func newTally(size int) *tally { return &tally{seenIn: make([]int32, size), round: 1} }

func (t *tally) reset() { t.round, t.count = t.round+1, 0 }

func (t *tally) add(i int32) {
	if t.seenIn[i] != t.round {
		t.seenIn[i] = t.round
		t.count++
	}
}
