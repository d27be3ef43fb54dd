package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

func explainCommand() *cobra.Command {
	return withSettings(&cobra.Command{
		Use:   "explain FILM",
		Short: "Print a film's verdict and its reasons",
		Long: `Explain prints what a film's page says: its verdict, the four tests, its three
nearest core films and its score. FILM is an IMDb id, or a title with or without
its year. Accents, articles and one typo are forgiven, and other titles count.`,
		Example: `  noiratlas explain Chinatown
  noiratlas explain the big sleep 1946
  noiratlas explain tt0022100 --movielens ml-25m --theta paper`,
		Args: needs("name a film, by its title or its IMDb id"),
		RunE: work(reporting(func(cmd *cobra.Command, args []string, cfg generator.Config) error {
			return generator.Explain(cmd.Context(), cfg, strings.Join(args, " "), cmd.OutOrStdout())
		})),
	})
}
