package main

import (
	"context"
	"fmt"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

func buildCommand() *cobra.Command {
	return withSettings(&cobra.Command{
		Use:   "build",
		Short: "Run the method and write the site",
		Long: `Build runs the method, writes the site and prints the file to open.
With no input named, it builds the embedded sample.
If it fails or is interrupted, the previous site stays as it was.`,
		Example: `  noiratlas build
  noiratlas build --movielens ml-25m --theta paper
  noiratlas build --movielens ml-32m --base-url https://example.org/atlas/
  noiratlas build --movielens data/ml-20m --imdb data/title.basics.tsv.gz --genre War`,
		Args: cobra.NoArgs,
		RunE: work(writing(generator.Build)),
	})
}

// writing is the action of a command that writes to the site's folder.
func writing(write func(context.Context, generator.Config) (*generator.Result, error)) action {
	return reporting(func(cmd *cobra.Command, _ []string, cfg generator.Config) error {
		start := time.Now()
		r, err := write(cmd.Context(), cfg)
		if err != nil {
			return err
		}
		cfg.Report(generator.Event{Kind: generator.Note, Message: fmt.Sprintf(
			"Wrote %s of %s files (%s in all) in %.1f s",
			humanize.Comma(int64(r.Written)), humanize.Comma(int64(r.Files)), humanize.Bytes(uint64(r.Bytes)), time.Since(start).Seconds())})
		_, err = fmt.Fprintln(cmd.OutOrStdout(), r.Path)
		return err
	})
}
