package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

func diffCommand() *cobra.Command {
	var opts generator.DiffOptions
	cmd := &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Compare two builds: their inputs, settings and films",
		Long: `Diff compares the exports of two builds, each a site's folder or its data folder.
It prints the inputs and settings that differ, and the films that entered, left or
changed answer, and those of the paper's list. It succeeds whether or not they differ.`,
		Example: `  noiratlas diff last-year site
  noiratlas diff --all paper/data site/data`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 2 || args[0] == "" || args[1] == "" {
				return errors.New("name two folders, the old build's and the new one's")
			}
			return nil
		},
		ValidArgsFunction: completeFolders,
		RunE: work(func(cmd *cobra.Command, args []string) error {
			return generator.Diff(cmd.Context(), args[0], args[1], opts, cmd.OutOrStdout())
		}),
	}
	cmd.Flags().BoolVar(&opts.All, "all", false, "name every film, however many changed")
	return cmd
}
