// Package ranking puts things in order and takes the best.
package ranking

import (
	"cmp"
	"slices"
)

// Descending returns the numbers below n by falling value, and the lower first among equals.
func Descending(n int, value func(int32) float64) []int32 {
	order := make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(x, y int32) int { return cmp.Or(cmp.Compare(value(y), value(x)), cmp.Compare(x, y)) })
	return order
}

// First returns at most the first n items.
func First[T any](items []T, n int) []T { return items[:min(n, len(items))] }
