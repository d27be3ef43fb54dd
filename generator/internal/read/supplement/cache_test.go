package supplement

import (
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

func TestReadsAgainOnlyAfterAChange(t *testing.T) {
	dir := cache.Dir(t.TempDir())
	data, checksum, reads := &dataset.Dataset{}, "a", 0
	step := Step[int]{
		Kind: "count", Names: []string{"file"}, Data: Loaded(data),
		Read:     func() (*int, []string, error) { reads++; return new(reads), []string{checksum}, nil },
		Checksum: func(int) (string, error) { return checksum, nil },
	}
	for i, change := range []func(){
		func() {},
		func() { checksum = "b" },
		func() { data.Inputs = []dataset.Input{{SHA256: "c"}} },
		func() { step.Genre = "War" },
	} {
		change()
		for range 2 {
			if got, err := step.Cached(dir); err != nil || *got != i+1 {
				t.Fatalf("change %d: read %d times, %v", i, reads, err)
			}
		}
	}
}
