package main

import (
	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

func evaluateCommand() *cobra.Command {
	return withSettings(&cobra.Command{
		Use:   "evaluate --list FILE",
		Short: "Measure the score and the answers against a list of known films",
		Long: `Evaluate measures the score and the answers against somebody else's list, over
all unlabelled films, and shows what each source adds. Then it measures the
paper's method, the rules that it builds on and the plain genre tag. The list
holds IMDb ids, or titles and years, as the exports of IMDb and Letterboxd do.
Nothing learns from it.`,
		Example: `  noiratlas evaluate --list noirs.csv --movielens ml-25m`,
		Args:    cobra.NoArgs,
		RunE: work(reporting(func(cmd *cobra.Command, _ []string, cfg generator.Config) error {
			return generator.Evaluate(cmd.Context(), cfg, cmd.OutOrStdout())
		})),
	})
}
