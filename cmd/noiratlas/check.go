package main

import (
	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

func checkCommand() *cobra.Command {
	return withSettings(&cobra.Command{
		Use:   "check [DIR]",
		Short: "Find broken links, missing files and what GitHub Pages would refuse",
		Long: `Check reads a built site, by default the one that build writes, and prints each
problem with its file and line. It fails if there is any. It makes no request.`,
		Example: `  noiratlas check
  noiratlas check public`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFolders,
		RunE: work(reporting(func(cmd *cobra.Command, args []string, cfg generator.Config) error {
			if len(args) > 0 {
				cfg.Out = args[0]
			}
			return generator.Check(cmd.Context(), cfg, cmd.OutOrStdout())
		})),
	}, "out")
}
