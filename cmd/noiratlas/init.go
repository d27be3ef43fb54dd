package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

func initCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "init [DIR]",
		Short: "Write a commented atlas.toml and content to edit",
		Long: `Init starts a project in DIR, by default the working directory: a commented
atlas.toml, content to edit, and empty folders for your own templates and assets.
It never overwrites a file.`,
		Example:           `  noiratlas init my-atlas && cd my-atlas && noiratlas serve`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFolders,
		RunE: work(func(cmd *cobra.Command, args []string) error {
			dir := "."
			if len(args) > 0 {
				dir = args[0]
			}
			wrote, kept, err := generator.Init(dir)
			for _, path := range wrote {
				fmt.Fprintln(cmd.OutOrStdout(), "Wrote", path)
			}
			for _, path := range kept {
				fmt.Fprintln(cmd.OutOrStdout(), "Kept", path, "as it was")
			}
			return err
		}),
	}
}
