package echarts

import (
	"archive/tar"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/klauspost/compress/gzip"

	"github.com/noiratlas/noiratlas/generator/internal/read/download"
)

// fetch asks npm and then the CDN.
func (f finder) fetch(ctx context.Context, opts Options) ([]byte, error) {
	if opts.Offline {
		return nil, errors.New("it is not cached, and the build is offline")
	}
	script, npmErr := f.fromNPM(ctx)
	if npmErr == nil {
		return script, nil
	}
	if opts.CDN == "off" {
		return nil, fmt.Errorf("npm: %w", npmErr)
	}
	script, cdnErr := f.fromCDN(ctx, cmp.Or(opts.CDN, pinnedURL))
	if cdnErr != nil {
		return nil, fmt.Errorf("npm: %w; CDN: %w", npmErr, cdnErr)
	}
	return script, nil
}

func (f finder) fromNPM(ctx context.Context) ([]byte, error) {
	dir, err := os.MkdirTemp("", "noiratlas-echarts-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)

	ctx, cancel := context.WithTimeout(ctx, f.npmTimeout)
	defer cancel()
	cmd := exec.CommandContext(ctx, "npm", "pack", npmPackage,
		"--ignore-scripts", "--prefer-offline", "--fetch-retries=0", "--no-update-notifier", "--silent")
	cmd.Dir = dir
	if err := cmd.Run(); err != nil {
		if ctx.Err() != nil {
			return nil, fmt.Errorf("no answer in %v", f.npmTimeout)
		}
		return nil, err
	}
	return f.fromTarball(filepath.Join(dir, "echarts-"+version+".tgz"))
}

func (f finder) fromTarball(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	zr, err := gzip.NewReader(file)
	if err != nil {
		return nil, err
	}
	archive := tar.NewReader(zr)
	for {
		header, err := archive.Next()
		if err != nil {
			return nil, fmt.Errorf("no %s in the package: %w", scriptPath, err)
		}
		if header.Name == "package/"+scriptPath {
			return f.verified(archive)
		}
	}
}

func (f finder) fromCDN(ctx context.Context, url string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, f.cdnTimeout)
	defer cancel()
	body, err := download.Open(ctx, url)
	if err != nil {
		return nil, err
	}
	defer body.Close()
	return f.verified(body)
}
