package parallel

import (
	"errors"
	"strings"
	"testing"
)

func TestGuardCatchesAPanicOfANestedWorker(t *testing.T) {
	err := Guard("films/a.html", func() error {
		For(4, func(int) {
			For(100, func(i int) { _ = make([]int, 50)[i] })
		})
		return nil
	})
	p, caught := errors.AsType[*Panic](err)
	if !caught || !strings.HasPrefix(err.Error(), "films/a.html: ") || !strings.Contains(err.Error(), "index out of range") {
		t.Fatalf("got %v", err)
	}
	if !strings.Contains(string(p.Stack), "guard_test.go") {
		t.Errorf("the stack does not show where it began:\n%s", p.Stack)
	}
}
