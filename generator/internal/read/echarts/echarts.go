// Package echarts finds the pinned copy of the ECharts browser library, which
// is too large to keep in the repository.
//
// [Find] tries a file that the user names, else the cache, else npm, else a
// CDN, and accepts only the script with the pinned hash.
package echarts

import (
	"context"
	"crypto/sha512"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"
)

const (
	version    = "6.1.0"
	npmPackage = "echarts@" + version
	scriptPath = "dist/echarts.min.js"
	pinnedURL  = "https://cdn.jsdelivr.net/npm/" + npmPackage + "/" + scriptPath
	pinnedHash = "sha384-C2iskrW/uPW46KzOjrvJIQo4YkV8lkD+QS0CrDN18IIPIpT/g2USu8bTP3nvmIAD"

	maxScriptSize = 8 << 20 // the script has 1.1 MB
)

// Options say where to look.
type Options struct {
	File     string // if set, the only source
	CacheDir string // the program's cache folder; "" for no cache
	CDN      string // an address to download from in place of the pinned one, or "off"
	Offline  bool   // ask neither npm nor the CDN
}

// A Library is the script, and the address of a copy for pages that must do
// without it.
type Library struct {
	Script         []byte // nil if no source answered
	URL, Integrity string // the pinned CDN copy and its subresource integrity hash
	Warning        string // if Script is nil: why, and the remedy

	// Notices holds the licences and notices that must go wherever Script goes,
	// by file name. It is nil if Script is.
	Notices map[string][]byte
}

// Find returns the library. It fails only if opts.File is not the pinned
// script or ctx ends, since a site can do without its own copy.
func Find(ctx context.Context, opts Options) (Library, error) {
	return finder{hash: pinnedHash, npmTimeout: 15 * time.Second, cdnTimeout: 8 * time.Second}.find(ctx, opts)
}

// A finder holds what tests change.
type finder struct {
	hash                   string
	npmTimeout, cdnTimeout time.Duration
}

var errWrongScript = errors.New("not " + scriptPath + " of ECharts " + version)

func (f finder) find(ctx context.Context, opts Options) (Library, error) {
	lib, err := f.findScript(ctx, opts)
	if lib.Script != nil {
		lib.Notices = notices()
	}
	return lib, err
}

func (f finder) findScript(ctx context.Context, opts Options) (Library, error) {
	lib := Library{URL: pinnedURL, Integrity: f.hash}
	var err error
	if opts.File != "" {
		if lib.Script, err = f.fromFile(opts.File); err != nil {
			return Library{}, fmt.Errorf("--echarts %s: %w; leave the setting out, or run `npm pack %s` and name package/%s from that archive",
				opts.File, err, npmPackage, scriptPath)
		}
		return lib, nil
	}

	var cached string
	if opts.CacheDir != "" {
		cached = filepath.Join(opts.CacheDir, "echarts", version, filepath.Base(scriptPath))
		if lib.Script, err = f.fromFile(cached); err == nil {
			return lib, nil
		}
	}

	lib.Script, err = f.fetch(ctx, opts)
	switch {
	case ctx.Err() != nil:
		return Library{}, ctx.Err()
	case err != nil:
		lib.Warning = fmt.Sprintf("ECharts %s could not be copied into the site (%v), so interactive charts load it from %s; "+
			"to include it, build with --echarts FILE", version, err, pinnedURL)
	case cached != "":
		_ = store(cached, lib.Script) // without a cache, the next build downloads again
	}
	return lib, nil
}

func (f finder) fromFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return f.verified(file)
}

// verified returns what r holds, if that is the pinned script.
func (f finder) verified(r io.Reader) ([]byte, error) {
	script, err := io.ReadAll(io.LimitReader(r, maxScriptSize))
	if err != nil {
		return nil, err
	}
	if integrity(script) != f.hash {
		return nil, errWrongScript
	}
	return script, nil
}

func integrity(script []byte) string {
	sum := sha512.Sum384(script)
	return "sha384-" + base64.StdEncoding.EncodeToString(sum[:])
}

// store writes in place: a reader that meets half a file finds the wrong hash,
// and all writers write the same bytes.
func store(path string, script []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, script, 0o666)
}
