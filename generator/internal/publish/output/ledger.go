package output

import (
	"encoding/binary"

	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

// A ledger lists the files of each key. It speaks of one folder on one machine,
// so it lives in the cache and not in the site.
type ledger map[string][]record

// A record is a file as a build left it.
type record struct {
	name string
	stamp
}

// A memory is the last ledger of a folder, and its place.
type memory struct {
	entry  cache.Entry
	ledger ledger
}

func recall(dir cache.Dir, live string) memory {
	m := memory{entry: dir.Entry("site", live)}
	if data, ok := m.entry.Read(); ok {
		m.ledger = decodeLedger(data)
	}
	return m
}

// encode writes the counts of keys and records, then each key and its records.
func (l ledger) encode() []byte {
	total := 0
	for _, records := range l {
		total += len(records)
	}
	data := make([]byte, 0, 48*len(l)+64*total)
	number := func(n int64) { data = binary.AppendVarint(data, n) }
	text := func(s string) { number(int64(len(s))); data = append(data, s...) }
	number(int64(len(l)))
	number(int64(total))
	for key, records := range l {
		text(key)
		number(int64(len(records)))
		for _, r := range records {
			text(r.name)
			number(r.size)
			number(int64(r.inode))
			number(r.modified)
			number(r.changed - r.modified)
		}
	}
	return data
}

// decodeLedger returns nil for anything but a whole ledger.
func decodeLedger(data []byte) ledger {
	all, at, whole := string(data), 0, true // keys and names share one allocation
	number := func() int64 {
		n, width := binary.Varint(data[at:])
		whole = whole && width > 0
		at += max(width, 0)
		return n
	}
	count := func() int {
		n := number()
		if whole = whole && n >= 0 && n <= int64(len(data)-at); !whole {
			return 0
		}
		return int(n)
	}
	text := func() string {
		n := count()
		at += n
		return all[at-n : at]
	}
	keys := count()
	l, records := make(ledger, keys), make([]record, 0, count())
	for range keys {
		key, first := text(), len(records)
		for range count() {
			r := record{name: text()}
			r.size, r.inode, r.modified = number(), uint64(number()), number()
			r.changed = r.modified + number()
			records = append(records, r)
		}
		l[key] = records[first:len(records):len(records)]
	}
	if !whole || at != len(data) {
		return nil
	}
	return l
}
