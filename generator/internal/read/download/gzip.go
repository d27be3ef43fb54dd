package download

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/klauspost/compress/gzip"
)

// fetchGzip fetches a whole gzip file, and checks it by its own CRC.
func fetchGzip(ctx context.Context, t *transfer) error {
	whole, err := t.probe(ctx, "\x1f\x8b")
	if err != nil {
		return err
	}
	if whole != nil {
		defer whole.Body.Close()
		err = t.saveWhole(t.name, whole)
	} else {
		t.total = t.edition.size
		err = t.saveRange(ctx, t.name, 0, t.total)
	}
	if err != nil {
		return err
	}
	if err := verifyGzip(t.partPath(t.name)); err != nil {
		return err
	}
	return os.Rename(t.partPath(t.name), filepath.Join(t.finishedDir(), t.name))
}

func verifyGzip(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	zr, err := gzip.NewReader(file)
	if err == nil {
		err = copyBounded(io.Discard, zr)
	}
	return asDamage(err)
}

// asDamage blames an error in unpacking on the data, unless it is the disk's or a limit's.
func asDamage(err error) error {
	if err == nil || hopeless(err) {
		return err
	}
	return fmt.Errorf("%w: %w", errDamaged, err)
}
