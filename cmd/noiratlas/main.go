// Noiratlas finds films with the traits of film noir by the tags that audiences
// gave them, and renders an atlas that needs no server. Run "noiratlas help".
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/noiratlas/noiratlas/generator"
)

const (
	exitFailure     = 1
	exitUsage       = 2
	exitInterrupted = 130
)

// gcPercent takes a fifth off a large build's peak memory, beside Go's 100, for a few percent of its time.
const gcPercent = 60

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	os.Exit(run(ctx))
}

func run(ctx context.Context) int {
	cmd, err := rootCommand().ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	if ctx.Err() != nil {
		fmt.Fprintln(os.Stderr, "noiratlas: interrupted")
		return exitInterrupted
	}
	fmt.Fprintln(os.Stderr, "noiratlas:", printable(err.Error()))
	_, failed := errors.AsType[failure](err)
	_, badSetting := errors.AsType[*generator.SettingError](err)
	if failed && !badSetting {
		return exitFailure
	}
	fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
	return exitUsage
}

// A failure is an error of a command's work. Any other is cobra's, about the call.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

type action = func(cmd *cobra.Command, args []string) error

func work(do action) action {
	return func(cmd *cobra.Command, args []string) error {
		if err := do(cmd, args); err != nil {
			return failure{err}
		}
		return nil
	}
}

// needs refuses a call without arguments, in words of the command's own.
func needs(remedy string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) == 0 {
			return errors.New(remedy)
		}
		return nil
	}
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "noiratlas",
		Short: "Build an atlas of film noir from audiences' tags",
		Long: `Noiratlas finds films with the traits of film noir by the tags that audiences
gave them on MovieLens, and renders an atlas that needs no server.`,
		Example: `  noiratlas build                       the sample, with no data to download
  noiratlas build --movielens ml-25m    the paper's data
  noiratlas explain "Chinatown"         one film's verdict and its reasons`,
		Version:       generator.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(suggestFlag)
	cobra.EnableCommandSorting = false
	root.AddCommand(
		buildCommand(), analyzeCommand(), explainCommand(), evaluateCommand(),
		fetchCommand(), serveCommand(), checkCommand(), diffCommand(), initCommand(),
	)
	refuseUnknownTopics(root)
	return root
}

// refuseUnknownTopics mends cobra's own commands, which print help and succeed on a wrong call.
func refuseUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, topic []string) error {
				_, _, err := root.Find(topic)
				return err
			}
		case "completion":
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() } // so that Args is heeded
		}
	}
}
