package generator

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/dustin/go-humanize"

	"github.com/noiratlas/noiratlas/generator/internal/publish/sitecheck"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// Check looks in the site at cfg.Out for broken links, missing files and what
// GitHub Pages would refuse. It writes each problem to w, and fails if there is any.
func Check(ctx context.Context, cfg Config, w io.Writer) error {
	dir := cmp.Or(cfg.Out, defaultOut)
	if !exists(dir) {
		return fmt.Errorf("%s does not exist; build the site first, or name its folder", dir)
	}
	found, err := sitecheck.Check(ctx, dir)
	if err != nil {
		return err
	}
	if len(found.Problems) == 0 {
		_, err := fmt.Fprintf(w, "%s is sound: %s with %s, in %s of %s\n", dir, phrase.Count(found.Pages, "page"),
			phrase.Count(found.Links, "link"), phrase.Count(found.Files, "file"), humanize.Bytes(uint64(found.Bytes)))
		return err
	}
	for _, problem := range found.Problems {
		fmt.Fprintln(w, plain(problem.String()))
	}
	if found.Omitted > 0 {
		fmt.Fprintln(w, "and", phrase.Number(found.Omitted), "more")
	}
	return fmt.Errorf("%s has %s", dir, phrase.Count(len(found.Problems)+found.Omitted, "problem"))
}
