package main

import (
	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

func evaluateCommand() *cobra.Command {
	return withSettings(&cobra.Command{
		Use:   "evaluate --list FILE",
		Short: "Measure every ranking and rule against a list of known films",
		Long: `Evaluate measures the score, the paper's method, the rules that it builds on and
the plain genre tag against somebody else's list. The list holds IMDb ids, or
titles and years, as the exports of IMDb and Letterboxd do. Nothing learns from it.`,
		Example: `  noiratlas evaluate --list noirs.csv --movielens ml-25m`,
		Args:    cobra.NoArgs,
		RunE: work(reporting(func(cmd *cobra.Command, _ []string, cfg generator.Config) error {
			return generator.Evaluate(cmd.Context(), cfg, cmd.OutOrStdout())
		})),
	})
}
