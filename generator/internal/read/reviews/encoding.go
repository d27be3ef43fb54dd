package reviews

import (
	"encoding/binary"
	"errors"
)

// GobEncode packs a film for the cache, many times as fast as gob would.
func (f Film) GobEncode() ([]byte, error) {
	data := make([]byte, 0, 3*len(f.Words)+3)
	for _, n := range [...]int32{f.Reviews, f.Testimony, int32(len(f.Words))} {
		data = binary.AppendUvarint(data, uint64(n))
	}
	var last int32
	for _, w := range f.Words {
		data = binary.AppendUvarint(binary.AppendUvarint(data, uint64(w.Word-last)), uint64(w.Reviews))
		last = w.Word
	}
	return data, nil
}

// GobDecode undoes GobEncode.
func (f *Film) GobDecode(data []byte) (err error) {
	next := func() int32 {
		n, size := binary.Uvarint(data)
		if size <= 0 {
			err = errors.New("a film's counts are cut off")
			return 0
		}
		data = data[size:]
		return int32(n)
	}
	*f = Film{Reviews: next(), Testimony: next()}
	if words := min(int(next()), len(data)); words > 0 {
		f.Words = make([]WordCount, words)
	}
	var last int32
	for i := range f.Words {
		last += next()
		f.Words[i] = WordCount{last, next()}
	}
	return err
}
