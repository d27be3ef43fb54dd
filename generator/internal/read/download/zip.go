package download

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"net/http"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/cenkalti/backoff/v5"
	"github.com/klauspost/compress/flate"
)

// The members that the atlas reads. The rest, mostly ratings, is far larger.
var neededMembers = []string{moviesMember, "links.csv", "tags.csv"}

const (
	moviesMember = "movies.csv"
	readmeMember = "README.txt"
)

// fetchZip takes the needed members out of a remote zip.
func fetchZip(ctx context.Context, t *transfer, set Set) error {
	whole, err := t.probe(ctx, "PK\x03\x04")
	if err != nil {
		return err
	}
	if whole == nil {
		err = fetchMembers(ctx, t, set)
	} else {
		defer whole.Body.Close()
		err = fetchWholeZip(ctx, t, set, whole)
	}
	if err != nil {
		return err
	}
	return t.checkMembers(set)
}

func fetchMembers(ctx context.Context, t *transfer, set Set) error {
	if err := checkSize(set, t.edition.size); err != nil {
		return err
	}
	remote := &remoteFile{ctx: ctx, t: t}
	members, err := findMembers(remote, t.edition.size)
	if remote.err != nil {
		return remote.err
	} else if err != nil {
		return err
	}
	t.total = 0
	for _, m := range members {
		t.total += m.size
	}
	for _, m := range members {
		if err := t.saveRange(ctx, m.name, m.start, m.size); err != nil {
			return err
		}
	}
	for _, m := range members {
		if err := t.disk.read(t.partPath(m.name), func(part openFile) error { return t.unpack(m, part, 0) }); err != nil {
			return err
		}
	}
	return nil
}

func fetchWholeZip(ctx context.Context, t *transfer, set Set, whole *http.Response) error {
	if err := checkSize(set, whole.ContentLength); err != nil {
		return err
	}
	want, err := expectedMD5(ctx, t, set)
	if err != nil {
		return err
	}
	if err := t.saveWhole(t.name, whole); err != nil {
		return err
	}
	if err := t.checkMD5(t.name, want); err != nil {
		return err
	}
	return t.disk.read(t.partPath(t.name), func(file openFile) error {
		members, err := findMembers(file, t.done)
		if err != nil {
			return err
		}
		for _, m := range members {
			if err := t.unpack(m, file, m.start); err != nil {
				return err
			}
		}
		return nil
	})
}

// md5Line matches what md5sum and BSD's md5 print.
var md5Line = regexp.MustCompile(`^\s*(?:MD5 ?\(.*\) ?= ?)?([[:xdigit:]]{32})\b`)

// expectedMD5 returns the pinned sum, else the one beside the zip, else "".
func expectedMD5(ctx context.Context, t *transfer, set Set) (string, error) {
	if set.md5 != "" {
		return set.md5, nil
	}
	resp, err := request(ctx, t.address.JoinPath("..", t.name+".md5"), nil, t.stall)
	if status, ok := errors.AsType[*statusError](err); ok && !status.temporary() {
		return "", nil
	} else if err != nil {
		return "", err
	}
	defer resp.Body.Close()
	text, err := io.ReadAll(io.LimitReader(resp.Body, 1024))
	if m := md5Line.FindSubmatch(text); m != nil {
		return strings.ToLower(string(m[1])), nil
	}
	return "", err
}

// A member is a file in a zip.
type member struct {
	name        string // without its folder
	start, size int64  // of the packed bytes
	deflated    bool
	crc         uint32
}

// findMembers locates the needed members, and the README if there is one.
func findMembers(r io.ReaderAt, size int64) ([]member, error) {
	archive, err := zip.NewReader(r, size)
	if err != nil {
		return nil, asDamage(err)
	}
	var members []member
	for _, name := range slices.Concat(neededMembers, []string{readmeMember}) {
		i := slices.IndexFunc(archive.File, func(f *zip.File) bool { return path.Base(f.Name) == name })
		if i < 0 && name == readmeMember {
			continue
		} else if i < 0 {
			return nil, backoff.Permanent(fmt.Errorf("the zip holds no %s", name))
		}
		f := archive.File[i]
		if f.Method != zip.Store && f.Method != zip.Deflate {
			return nil, backoff.Permanent(fmt.Errorf("%s: %w", f.Name, zip.ErrAlgorithm))
		}
		if max(f.CompressedSize64, f.UncompressedSize64) > maxFileSize {
			return nil, errTooLarge
		}
		start, err := f.DataOffset()
		if err != nil {
			return nil, asDamage(err)
		}
		members = append(members, member{name, start, int64(f.CompressedSize64), f.Method == zip.Deflate, f.CRC32})
	}
	return members, nil
}

// unpack finishes a member from its packed bytes, which start at offset, and checks its CRC.
func (t *transfer) unpack(m member, packed io.ReaderAt, offset int64) error {
	var content io.Reader = io.NewSectionReader(packed, offset, m.size)
	if m.deflated {
		content = flate.NewReader(content)
	}
	sum := crc32.NewIEEE()
	if err := t.disk.writeFile(filepath.Join(t.finishedDir(), m.name), io.TeeReader(content, sum)); err != nil {
		return asDamage(fmt.Errorf("%s: %w", m.name, err))
	}
	if sum.Sum32() != m.crc {
		return fmt.Errorf("%w: %s fails its CRC", errDamaged, m.name)
	}
	return nil
}

// A remoteFile reads by ranges, a request a read. That suits a zip's directory
// and headers, which are few and small.
type remoteFile struct {
	ctx context.Context
	t   *transfer
	err error // the network's, which must not be taken for damage
}

func (r *remoteFile) ReadAt(p []byte, offset int64) (int, error) {
	size := min(int64(len(p)), r.t.edition.size-offset)
	if offset < 0 || size <= 0 {
		return 0, io.EOF
	}
	body, err := r.t.openRange(r.ctx, offset, size)
	if err == nil {
		defer body.Close()
		_, err = io.ReadFull(body, p[:size])
	}
	if err != nil {
		r.err = err
		return 0, err
	}
	if int(size) < len(p) {
		return int(size), io.EOF
	}
	return len(p), nil
}
