// Package parallel spreads independent pieces of work over all cores.
// Results repeat as long as each piece writes only to its own index.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls do(i) for every i below n. A panic goes on in the caller, where [Guard] can catch it.
func For(n int, do func(i int)) {
	ForWith(n, func() struct{} { return struct{}{} }, func(_ struct{}, i int) { do(i) })
}

// ForWith is For with scratch space: each goroutine makes its own, once.
func ForWith[S any](n int, newScratch func() S, do func(scratch S, i int)) {
	// Batches keep the shared counter cheap, and are small enough to even out the load.
	inBatches(n, max(1, n/(64*runtime.GOMAXPROCS(0))), newScratch, do)
}

func inBatches[S any](n, batch int, newScratch func() S, do func(scratch S, i int)) {
	workers := min(runtime.GOMAXPROCS(0), n)
	var next atomic.Int64
	var running sync.WaitGroup
	var failure atomic.Pointer[Panic]
	for range workers {
		running.Go(func() {
			defer func() {
				if value := recover(); value != nil {
					failure.CompareAndSwap(nil, asPanic(value))
					next.Store(int64(n))
				}
			}()
			scratch := newScratch()
			for {
				start := int(next.Add(int64(batch))) - batch
				if start >= n {
					return
				}
				for i := start; i < min(start+batch, n); i++ {
					do(scratch, i)
				}
			}
		})
	}
	running.Wait()
	if p := failure.Load(); p != nil {
		panic(p)
	}
}

// Try is For for work that can fail. It starts nothing new after a failure, and returns that error.
// Such pieces are large and uneven, so they are handed out one by one.
func Try(n int, do func(i int) error) error {
	return TryWith(n, func() struct{} { return struct{}{} }, func(_ struct{}, i int) error { return do(i) })
}

// TryWith is Try with scratch space, as in ForWith.
func TryWith[S any](n int, newScratch func() S, do func(scratch S, i int) error) error {
	var failure atomic.Pointer[error]
	inBatches(n, 1, newScratch, func(scratch S, i int) {
		if failure.Load() != nil {
			return
		}
		if err := do(scratch, i); err != nil {
			failure.CompareAndSwap(nil, &err)
		}
	})
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}
