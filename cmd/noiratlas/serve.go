package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

func serveCommand() *cobra.Command {
	var opts generator.ServeOptions
	cmd := withSettings(&cobra.Command{
		Use:   "serve",
		Short: "Preview the site, and rebuild it as you edit",
		Long: `Serve builds the site, serves it to this machine alone and prints its address.
When content, templates, assets or settings change, it builds again and open pages
reload. After an error the last good site stays up. Ctrl-C ends it.`,
		Example: `  noiratlas serve
  noiratlas serve --port 0 --content notes`,
		Args: cobra.NoArgs,
		RunE: work(reporting(func(cmd *cobra.Command, _ []string, cfg generator.Config) error {
			opts.Reload = func() (generator.Config, error) {
				cfg, _, err := settings(cmd.Flags())
				return cfg, err
			}
			opts.Ready = func(url string) {
				cfg.Report(generator.Event{Kind: generator.Note, Message: "Serving until Ctrl-C, at"})
				fmt.Fprintln(cmd.OutOrStdout(), url)
			}
			return generator.Serve(cmd.Context(), cfg, opts)
		})),
	})
	cmd.Flags().IntVar(&opts.Port, "port", 1941, "listen on `PORT`, or with 0 on any that is free")
	return cmd
}
