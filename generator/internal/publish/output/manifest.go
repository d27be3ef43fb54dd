package output

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
)

// The manifest is gzipped text: a heading with the format's version, then the
// sorted names, one a line. It says nothing of contents, so it changes only
// when a file comes or goes.
const (
	manifestName    = ".noiratlas-files.gz"
	manifestHeading = "noiratlas site "
	manifestVersion = "1"
	maxManifestSize = 256 << 20 // unpacked; some ten million names
)

var errDamagedManifest = errors.New("it is damaged, so the site's files cannot be told from yours; " +
	"move anything of yours out of the folder and delete the rest")

func encodeManifest(names nameSet) []byte {
	var text, packed bytes.Buffer
	text.WriteString(manifestHeading + manifestVersion + "\n")
	for _, name := range slices.Sorted(maps.Keys(names)) {
		text.WriteString(name)
		text.WriteByte('\n')
	}
	zw := gzip.NewWriter(&packed)
	_, _ = text.WriteTo(zw) // a buffer cannot fail
	_ = zw.Close()
	return packed.Bytes()
}

func readManifest(d *disk, path string) (nameSet, error) {
	packed, err := d.read(path)
	if err != nil {
		return nil, err
	}
	names, err := decodeManifest(packed)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return names, nil
}

func decodeManifest(packed []byte) (nameSet, error) {
	zr, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, errDamagedManifest
	}
	text, err := io.ReadAll(io.LimitReader(zr, maxManifestSize))
	if err != nil || len(text) == maxManifestSize {
		return nil, errDamagedManifest
	}
	heading, list, _ := strings.Cut(string(text), "\n")
	version, ok := strings.CutPrefix(heading, manifestHeading)
	if !ok {
		return nil, errDamagedManifest
	}
	if version != manifestVersion {
		return nil, fmt.Errorf("it has format %q, which this noiratlas does not know; upgrade, or choose another folder with --out", version)
	}
	names := make(nameSet, strings.Count(list, "\n"))
	for line := range strings.Lines(list) {
		name := strings.TrimSuffix(line, "\n")
		if checkName(name) != nil {
			return nil, errDamagedManifest
		}
		names[name] = true
	}
	return names, nil
}
