package download

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/klauspost/compress/gzip"
)

// fetchGzip fetches a whole gzip file, and checks it by its own CRC, and by md5 unless that is "".
func fetchGzip(ctx context.Context, t *transfer, md5 string) error {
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
	if err := t.checkMD5(t.name, md5); err != nil {
		return err
	}
	if err := t.disk.read(t.partPath(t.name), verifyGzip); err != nil {
		return err
	}
	return t.disk.Rename(t.partPath(t.name), filepath.Join(t.finishedDir(), t.name))
}

func verifyGzip(file openFile) error {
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
