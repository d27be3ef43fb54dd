package download

import (
	"archive/zip"
	"context"
	"crypto/md5"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/cenkalti/backoff/v5"
	"github.com/klauspost/compress/flate"
)

// The members that the atlas reads. The rest, mostly ratings, is far larger.
var neededMembers = []string{"movies.csv", "links.csv", "tags.csv"}

const readmeMember = "README.txt"

// fetchZip takes the needed members out of a remote zip.
func fetchZip(ctx context.Context, t *transfer, set Set) error {
	whole, err := t.probe(ctx, "PK\x03\x04")
	if err != nil {
		return err
	}
	if whole == nil {
		return fetchMembers(ctx, t)
	}
	defer whole.Body.Close()
	return fetchWholeZip(ctx, t, set, whole)
}

func fetchMembers(ctx context.Context, t *transfer) error {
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
		if err := m.unpack(t.partPath(m.name), 0, t.finishedDir()); err != nil {
			return err
		}
	}
	return nil
}

func fetchWholeZip(ctx context.Context, t *transfer, set Set, whole *http.Response) error {
	want, err := publishedMD5(ctx, t, set)
	if err != nil {
		return err
	}
	if err := t.saveWhole(t.name, whole); err != nil {
		return err
	}
	file, err := os.Open(t.partPath(t.name))
	if err != nil {
		return err
	}
	defer file.Close()
	sum := md5.New()
	size, err := io.Copy(sum, file)
	if err != nil {
		return err
	}
	if got := fmt.Sprintf("%x", sum.Sum(nil)); want != "" && got != want {
		return fmt.Errorf("%w: its MD5 is %s, not %s", errDamaged, got, want)
	}
	members, err := findMembers(file, size)
	if err != nil {
		return err
	}
	for _, m := range members {
		if err := m.unpack(file.Name(), m.start, t.finishedDir()); err != nil {
			return err
		}
	}
	return nil
}

// md5Line matches what md5sum and BSD's md5 print.
var md5Line = regexp.MustCompile(`^\s*(?:MD5 ?\(.*\) ?= ?)?([[:xdigit:]]{32})\b`)

// publishedMD5 returns the sum beside the zip, else the one that we know, else "".
func publishedMD5(ctx context.Context, t *transfer, set Set) (string, error) {
	resp, err := request(ctx, t.address.JoinPath("..", t.name+".md5"), nil, t.stall)
	if status, ok := errors.AsType[*statusError](err); ok && !status.temporary() {
		return set.md5, nil
	} else if err != nil {
		return "", err
	}
	defer resp.Body.Close()
	text, err := io.ReadAll(io.LimitReader(resp.Body, 1024))
	if m := md5Line.FindSubmatch(text); m != nil {
		return strings.ToLower(string(m[1])), nil
	}
	return set.md5, err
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

// unpack writes the member to dir from its packed bytes, which are in the file
// at offset, and checks its CRC.
func (m member) unpack(packed string, offset int64, dir string) error {
	file, err := os.Open(packed)
	if err != nil {
		return err
	}
	defer file.Close()
	var content io.Reader = io.NewSectionReader(file, offset, m.size)
	if m.deflated {
		content = flate.NewReader(content)
	}
	sum := crc32.NewIEEE()
	if err := writeFile(filepath.Join(dir, m.name), io.TeeReader(content, sum)); err != nil {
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
