package parallel

import (
	"errors"
	"slices"
	"testing"
)

func TestForVisitsEachIndexOnce(t *testing.T) {
	for _, n := range []int{0, 1, 2, 127, 10_007} {
		visits := make([]int, n)
		For(n, func(i int) { visits[i]++ })
		if !slices.Equal(visits, slices.Repeat([]int{1}, n)) {
			t.Errorf("of %d indexes, some were not visited once", n)
		}
	}
}

func TestTryReturnsTheFailure(t *testing.T) {
	failure := errors.New("failed")
	for failing, want := range map[int]error{0: failure, 999: failure, 1000: nil} {
		got := Try(1000, func(i int) error {
			if i == failing {
				return failure
			}
			return nil
		})
		if !errors.Is(got, want) {
			t.Errorf("failing at %d: got %v", failing, got)
		}
	}
}
