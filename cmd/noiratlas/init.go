package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

func initCommand() *cobra.Command {
	var opts generator.InitOptions
	cmd := &cobra.Command{
		Use:   "init [DIR]",
		Short: "Write a commented atlas.toml, content to edit and a workflow for GitHub Pages",
		Long: `Init starts a project in DIR, by default the working directory: a commented
atlas.toml, content to edit, empty folders for your own templates and assets, and
a workflow that publishes the site on GitHub Pages. It never overwrites a file.`,
		Example: `  noiratlas init my-atlas && cd my-atlas && noiratlas serve
  noiratlas init --repository OWNER/noiratlas@v1.0.0`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeFolders,
		RunE: work(func(cmd *cobra.Command, args []string) error {
			dir := "."
			if len(args) > 0 {
				dir = args[0]
			}
			project, err := generator.InitProject(dir, opts)
			for _, path := range project.Wrote {
				fmt.Fprintln(cmd.OutOrStdout(), "Wrote", path)
			}
			for _, path := range project.Kept {
				fmt.Fprintln(cmd.OutOrStdout(), "Kept", path, "as it was")
			}
			if project.BlankLine > 0 {
				fmt.Fprintf(cmd.OutOrStdout(), "Still to fill in, before you publish: in %s, line %d, replace OWNER/REPO with the GitHub repository of Noir Atlas\n",
					project.Workflow, project.BlankLine)
			}
			return err
		}),
	}
	cmd.Flags().StringVar(&opts.Repository, "repository", "", "where Noir Atlas is on GitHub, as `OWNER/REPO[@TAG]`, for the workflow")
	return cmd
}
