package output

import (
	"encoding/binary"

	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

// A bundle is the files of one key.
type bundle struct {
	key     string
	records []record
	seen    bool // by keptOnce
}

// changed is the latest time of change among the files.
func (b *bundle) changed() (latest int64) {
	for _, r := range b.records {
		latest = max(latest, r.changed)
	}
	return latest
}

// A record is a file as a build left it.
type record struct {
	name string
	stamp
}

// A memory is the last build's ledger, which lists its bundles. That speaks of
// one folder on one machine, so it lives in the cache and not in the site.
type memory struct {
	entry cache.Entry
	byKey map[string]*bundle
}

func recall(dir cache.Dir, live string) memory {
	m := memory{entry: dir.Entry("site", live)}
	data, _ := m.entry.Read()
	bundles := decodeLedger(data)
	m.byKey = make(map[string]*bundle, len(bundles))
	for i := range bundles {
		m.byKey[bundles[i].key] = &bundles[i]
	}
	return m
}

// encodeLedger writes the counts of bundles and records, then each key and its records.
func encodeLedger(bundles []*bundle) []byte {
	total := 0
	for _, b := range bundles {
		total += len(b.records)
	}
	data := make([]byte, 0, 48*len(bundles)+64*total)
	number := func(n int64) { data = binary.AppendVarint(data, n) }
	text := func(s string) { number(int64(len(s))); data = append(data, s...) }
	number(int64(len(bundles)))
	number(int64(total))
	for _, b := range bundles {
		text(b.key)
		number(int64(len(b.records)))
		for _, r := range b.records {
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
func decodeLedger(data []byte) []bundle {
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
	bundles := make([]bundle, count())
	records := make([]record, 0, count())
	for i := range bundles {
		key, first := text(), len(records)
		for range count() {
			r := record{name: text()}
			r.size, r.inode, r.modified = number(), uint64(number()), number()
			r.changed = r.modified + number()
			records = append(records, r)
		}
		bundles[i] = bundle{key: key, records: records[first:]}
	}
	if !whole || at != len(data) {
		return nil
	}
	return bundles
}
