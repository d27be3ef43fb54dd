package dataset

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"os"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/noiratlas/noiratlas/generator/internal/support/cache"
)

// LoadCached is Load through a cache, which makes no difference but to the time.
//
// An entry is named after the genre and the inputs' names, which its warnings
// quote, and serves only if every input still has the checksum that it records.
// So a first run does not read its inputs twice.
//
// A new entry is written in the background. Until storing is done, the caller
// may append to the dataset's lists, but not change what they hold.
func LoadCached(ctx context.Context, src Sources, dir cache.Dir, storing *sync.WaitGroup) (*Dataset, error) {
	parts := slices.DeleteFunc(src.parts(), func(p part) bool { return !p.Given() })
	entry := cacheEntry(dir, src.Genre, parts)
	if !entry.Keeps() || slices.ContainsFunc(parts, isPipe) {
		return Load(ctx, src)
	}
	if data, found := entry.Read(); found {
		if d, err := decodeIfCurrent(data, parts); err == nil && ctx.Err() == nil {
			return d, nil
		}
	}
	d, err := Load(ctx, src)
	if err != nil {
		return nil, err
	}
	loaded := *d
	storing.Go(func() {
		if data, err := encode(&loaded); err == nil {
			entry.Write(data)
		}
	})
	return d, nil
}

// isPipe reports whether p can be read only once.
func isPipe(p part) bool {
	info, err := os.Stat(p.Name)
	return err == nil && !info.Mode().IsRegular()
}

func cacheEntry(dir cache.Dir, genre string, parts []part) cache.Entry {
	key := []any{genre}
	for _, p := range parts {
		key = append(key, p.role, p.Name)
	}
	return dir.Entry("dataset", key...)
}

// decodeIfCurrent decodes an entry while it hashes the inputs, and fails unless they agree.
func decodeIfCurrent(data []byte, parts []part) (*Dataset, error) {
	var group errgroup.Group
	inputs := make([]Input, len(parts))
	for i, p := range parts {
		group.Go(func() (err error) {
			inputs[i], err = Describe(p.role, p.Source)
			return err
		})
	}
	d, err := decode(data)
	if err := errors.Join(err, group.Wait()); err != nil {
		return nil, err
	}
	if !slices.Equal(inputs, d.Inputs) {
		return nil, errors.New("the inputs have changed")
	}
	return d, nil
}

// useBytes is the size of a Use in an entry.
const useBytes = 12

// encode gives a gob of d without its Uses, then the Uses as plain numbers,
// which is many times as fast.
func encode(d *Dataset) ([]byte, error) {
	rest := *d
	rest.Uses = nil
	var buffer bytes.Buffer
	if err := gob.NewEncoder(&buffer).Encode(rest); err != nil {
		return nil, err
	}
	data := slices.Grow(buffer.Bytes(), len(d.Uses)*useBytes)
	for _, use := range d.Uses {
		for _, n := range [...]int32{use.Film, use.Spelling, use.User} {
			data = binary.LittleEndian.AppendUint32(data, uint32(n))
		}
	}
	return data, nil
}

func decode(data []byte) (*Dataset, error) {
	var d Dataset
	buffer := bytes.NewBuffer(data)
	if err := gob.NewDecoder(buffer).Decode(&d); err != nil {
		return nil, err
	}
	number := func(b []byte) int32 { return int32(binary.LittleEndian.Uint32(b)) }
	d.Uses = slices.Grow(d.Uses, buffer.Len()/useBytes)
	for b := buffer.Bytes(); len(b) >= useBytes; b = b[useBytes:] {
		d.Uses = append(d.Uses, Use{Film: number(b), Spelling: number(b[4:]), User: number(b[8:])})
	}
	return &d, nil
}
