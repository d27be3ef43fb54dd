package reviews

import (
	"hash/maphash"
	"sync"
)

// batchBytes is how much text is handed over at a time.
const batchBytes = 1 << 20

// A queue fills a corpus on another goroutine, so that reading files and cutting words overlap.
type queue struct {
	corpus *corpus // to be used only after drain
	added  int
	seed   maphash.Seed

	filling, working batch
	worker           sync.WaitGroup
}

// A batch holds reviews whose words are not counted yet.
type batch struct {
	reviews []review
	texts   []byte
	ends    []int
}

func newQueue(genre string) *queue {
	return &queue{corpus: newCorpus(genre), seed: maphash.MakeSeed()}
}

// add records a review. Two are the same if their films, authors and texts are.
func (q *queue) add(film int32, author, text []byte) error {
	if q.added++; q.added > maxReviews {
		return overLimit(maxReviews, "review")
	}
	b := &q.filling
	b.reviews = append(b.reviews, review{film: film, fingerprint: maphash.Bytes(q.seed, text) + 3*maphash.Bytes(q.seed, author)})
	b.texts = append(b.texts, text...)
	if b.ends = append(b.ends, len(b.texts)); len(b.texts) < batchBytes {
		return nil
	}
	return q.handOver()
}

func (q *queue) handOver() error {
	if q.worker.Wait(); len(q.corpus.words) > maxWords {
		return overLimit(maxWords, "distinct word")
	}
	full, spent := q.filling, q.working
	q.working, q.filling = full, batch{spent.reviews[:0], spent.texts[:0], spent.ends[:0]}
	q.worker.Go(func() {
		start := 0
		for i, end := range full.ends {
			q.corpus.add(full.reviews[i], full.texts[start:end])
			start = end
		}
	})
	return nil
}

// drain returns once the corpus has every review that was added.
func (q *queue) drain() error {
	defer q.worker.Wait()
	return q.handOver()
}
