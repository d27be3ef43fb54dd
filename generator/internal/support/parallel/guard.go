package parallel

import (
	"fmt"
	"runtime/debug"
)

// A Panic is a fault of the program, caught so that it can be reported.
type Panic struct {
	Value any
	Stack []byte // of the goroutine in which it began
}

func (p *Panic) Error() string {
	return fmt.Sprintf("a fault in noiratlas itself, which is worth reporting: %v\n\n%s", p.Value, p.Stack)
}

func asPanic(value any) *Panic {
	if p, passedOn := value.(*Panic); passedOn {
		return p
	}
	return &Panic{Value: value, Stack: debug.Stack()}
}

// Guard turns a panic of do into an error that names the job.
func Guard(job string, do func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("%s: %w", job, asPanic(value))
		}
	}()
	return do()
}

// Do runs tasks side by side, as For does.
func Do(tasks ...func()) { For(len(tasks), func(i int) { tasks[i]() }) }
