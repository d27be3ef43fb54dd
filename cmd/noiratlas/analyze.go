package main

import (
	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

func analyzeCommand() *cobra.Command {
	return withSettings(&cobra.Command{
		Use:     "analyze",
		Aliases: []string{"analyse"},
		Short:   "Run the method and write only the CSV and JSON exports",
		Long: `Analyze runs the method, writes the exports to OUT/data and prints that folder.
The pages of a site that is there stay as they are.`,
		Example: `  noiratlas analyze --movielens ml-25m --theta paper --out paper
  noiratlas analyze --tags my-tags.csv --min-users 1 --min-films 3`,
		Args: cobra.NoArgs,
		RunE: work(writing(generator.Analyze)),
	})
}
