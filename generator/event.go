package generator

import (
	"fmt"
	"sync"
)

// An Event tells how the work is going.
type Event struct {
	Kind    EventKind
	Message string // a phrase or, for a Download, the file's name

	Done, Total int64 // the bytes of a Download; Total is 0 while it is unknown
}

// An EventKind says what an Event is about. More kinds may be added.
type EventKind int

// The kinds of Event.
const (
	Step     EventKind = iota // a stage of the work begins
	Note                      // something worth knowing, such as a data set's terms
	Warning                   // something that the user may want to mend
	Download                  // more of a file has arrived
)

// A reporter passes events on, one at a time, until it is closed.
type reporter struct {
	mu     sync.Mutex
	report func(Event)
}

func (r *reporter) send(e Event) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.report != nil {
		r.report(e)
	}
}

func (r *reporter) say(kind EventKind, format string, args ...any) {
	r.send(Event{Kind: kind, Message: fmt.Sprintf(format, args...)})
}

func (r *reporter) warn(warnings ...string) {
	for _, warning := range warnings {
		r.send(Event{Kind: Warning, Message: warning})
	}
}

// close silences work that outlives a cancelled call.
func (r *reporter) close() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.report = nil
}
