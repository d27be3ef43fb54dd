package gunzip

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/iotest"

	klauspost "github.com/klauspost/compress/gzip"
)

func pack(data []byte, level int) []byte {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, level)
	_, _ = w.Write(data)
	w.Close()
	return out.Bytes()
}

func unpack(packed []byte) ([]byte, error) { return io.ReadAll(NewReader(bytes.NewReader(packed))) }

// rows is text like IMDb's.
func rows(n int) []byte {
	rng := rand.New(rand.NewPCG(1, 2))
	var out []byte
	for i := range n {
		name := fmt.Sprintf("Episode #%d.%d", rng.IntN(30), rng.IntN(999))
		out = fmt.Appendf(out, "tt%07d\ttvEpisode\t%s\t%s\t0\t%d\t\\N\t\\N\tComedy,Talk-Show\n", i, name, name, 1950+rng.IntN(70))
	}
	return out
}

func samples() map[string][]byte {
	rng := rand.New(rand.NewPCG(3, 4))
	noise, skewed := make([]byte, 300_000), make([]byte, 300_000)
	for i := range noise {
		noise[i], skewed[i] = byte(rng.Uint32()), byte(rng.ExpFloat64()*3)
	}
	var periods []byte
	for period := 1; period < 40; period++ {
		periods = append(periods, bytes.Repeat(noise[period:2*period], 300)...)
	}
	return map[string][]byte{
		"empty":                {},
		"fixed codes":          []byte("noir noir noir"),
		"rows":                 rows(5000),
		"stored":               noise,
		"long codes":           skewed,
		"overlapping matches":  periods,
		"longest matches":      make([]byte, 500_000),
		"matches a window off": bytes.Repeat(noise[:windowBytes], 10),
	}
}

func TestRoundTrip(t *testing.T) {
	for name, data := range samples() {
		for _, level := range []int{gzip.HuffmanOnly, gzip.NoCompression, gzip.BestSpeed, gzip.DefaultCompression} {
			packed := pack(data, level)
			for _, src := range []io.Reader{bytes.NewReader(packed), iotest.DataErrReader(iotest.OneByteReader(bytes.NewReader(packed)))} {
				if got, err := io.ReadAll(NewReader(src)); err != nil || !bytes.Equal(got, data) {
					t.Errorf("%s at level %d: got %d of %d bytes, error %v", name, level, len(got), len(data), err)
				}
			}
		}
	}
}

func TestMembersAndHeaderFields(t *testing.T) {
	var named bytes.Buffer
	w := gzip.NewWriter(&named)
	w.Name, w.Comment, w.Extra = "title.basics.tsv", "daily", []byte{1, 0, 2}
	_, _ = w.Write([]byte("two "))
	w.Flush()
	_, _ = w.Write([]byte("three"))
	w.Close()
	got, err := unpack(slices.Concat(pack([]byte("one "), 6), pack(nil, 6), named.Bytes()))
	if string(got) != "one two three" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestEveryCutIsAnError(t *testing.T) {
	data := rows(30)
	for _, level := range []int{gzip.NoCompression, gzip.DefaultCompression} {
		packed := pack(data, level)
		for n := range packed {
			if got, err := unpack(packed[:n]); !errors.Is(err, io.ErrUnexpectedEOF) || !bytes.HasPrefix(data, got) {
				t.Fatalf("level %d, cut at %d of %d: got %q, %v", level, n, len(packed), got, err)
			}
		}
	}
}

func TestReadErrorIsPassedOn(t *testing.T) {
	failure := errors.New("disk failure")
	packed := pack(rows(30), 6)
	for _, n := range []int{0, 100, len(packed)} {
		src := io.MultiReader(bytes.NewReader(packed[:n]), iotest.ErrReader(failure))
		if _, err := io.ReadAll(NewReader(src)); !errors.Is(err, failure) {
			t.Errorf("after %d bytes: got %v", n, err)
		}
	}
}

func agreesWithStandardLibrary(t *testing.T, packed []byte) {
	t.Helper()
	got, err := unpack(packed)
	var want []byte
	r, wantErr := gzip.NewReader(bytes.NewReader(packed))
	if wantErr == nil {
		want, wantErr = io.ReadAll(r)
	}
	// They differ on headers: reserved flags, the header's own CRC, very long names.
	if (err == nil) != (wantErr == nil) && !errors.Is(err, errHeader) && !errors.Is(wantErr, gzip.ErrHeader) {
		t.Fatalf("got error %v, want %v", err, wantErr)
	}
	if err == nil && wantErr == nil && !bytes.Equal(got, want) {
		t.Fatalf("got %q, want %q", got, want)
	}
}

func TestEveryFlippedBit(t *testing.T) {
	packed := pack(rows(20), 6)
	for bit := range 8 * len(packed) {
		damaged := bytes.Clone(packed)
		damaged[bit/8] ^= 1 << (bit % 8)
		agreesWithStandardLibrary(t, damaged)
	}
}

func FuzzReader(f *testing.F) {
	for _, data := range samples() {
		f.Add(pack(data[:min(len(data), 600)], 6))
	}
	f.Add(append(pack([]byte("a"), 0), "junk"...))
	f.Fuzz(func(t *testing.T, data []byte) {
		agreesWithStandardLibrary(t, data)
		if got, err := unpack(pack(data, 6)); err != nil || !bytes.Equal(got, data) {
			t.Fatalf("got %q, %v", got, err)
		}
	})
}

// BenchmarkReader also runs the fastest library, which this package must beat to earn its place.
func BenchmarkReader(b *testing.B) {
	data := rows(200_000)
	packed := pack(data, 6)
	run := func(name string, open func(io.Reader) io.Reader) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if _, err := io.Copy(io.Discard, open(bytes.NewReader(packed))); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("gunzip", NewReader)
	run("klauspost", func(src io.Reader) io.Reader { r, _ := klauspost.NewReader(src); return r })
}
