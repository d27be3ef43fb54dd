package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

func fetchCommand() *cobra.Command {
	var opts generator.FetchOptions
	names := strings.Join(generator.Downloads(), ", ")
	cmd := withSettings(&cobra.Command{
		Use:   "fetch NAME",
		Short: "Download a MovieLens set, IMDb's titles or Stanford's reviews to the cache",
		Long: `Fetch downloads a MovieLens set and IMDb's titles to the cache, and prints where
they are. After that, --movielens NAME needs no network.
The name aclimdb fetches Stanford's reviews, and imdb fetches IMDb's titles alone.
NAME is one of ` + names + `.`,
		Example: `  noiratlas fetch ml-25m
  noiratlas fetch ml-32m --refresh    today's IMDb file in place of the cached one
  noiratlas fetch ml-32m --names      also the file for --people
  noiratlas fetch aclimdb             for --reviews aclimdb`,
		Args:      cobra.MatchAll(needs("name a set: "+names), cobra.MaximumNArgs(1)),
		ValidArgs: generator.Downloads(),
		RunE: work(reporting(func(cmd *cobra.Command, args []string, cfg generator.Config) error {
			paths, err := generator.Fetch(cmd.Context(), cfg, args[0], opts)
			if err != nil {
				return err
			}
			cfg.Report(generator.Event{Kind: generator.Step, Message: "In the cache:"})
			_, err = fmt.Fprintln(cmd.OutOrStdout(), strings.Join(paths, "\n"))
			return err
		})),
	}, "imdb", "mirror", "cache-dir", "offline")
	cmd.Flags().BoolVar(&opts.Refresh, "refresh", false, "fetch even what is cached")
	cmd.Flags().BoolVar(&opts.Names, "names", false, "also fetch IMDb's name.basics, for --people")
	return cmd
}
