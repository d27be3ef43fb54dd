package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"github.com/noiratlas/noiratlas/generator"
)

// reporting is the action that gives do the settings, with their events sent to standard error.
func reporting(do func(cmd *cobra.Command, args []string, cfg generator.Config) error) action {
	return func(cmd *cobra.Command, args []string) error {
		cfg, file, err := settings(cmd.Flags())
		if err != nil {
			return err
		}
		c := newConsole(os.Stderr)
		defer c.endBars()
		cfg.Report = c.report
		c.sayFile(file)
		return do(cmd, args, cfg)
	}
}

// A console shows events as lines and, on a terminal, downloads as bars.
type console struct {
	out      io.Writer
	terminal bool
	progress *mpb.Progress       // nil between downloads
	bars     map[string]*mpb.Bar // by file; a bar is nil off a terminal
}

func newConsole(out *os.File) *console {
	_, rows, err := term.GetSize(int(out.Fd())) // a terminal of no size would show no bar
	return &console{
		out:      out,
		terminal: err == nil && rows > 0 && os.Getenv("TERM") != "dumb",
		bars:     map[string]*mpb.Bar{},
	}
}

func (c *console) sayFile(file string) {
	if file != "" {
		c.println("Using the settings in " + file)
	}
}

func (c *console) report(e generator.Event) {
	switch e.Kind {
	case generator.Download:
		c.download(e)
	case generator.Warning:
		c.println("warning: " + e.Message)
	case generator.Step:
		c.endBars()
		fallthrough
	default:
		c.println(e.Message)
	}
}

func (c *console) println(line string) {
	out := c.out
	if c.progress != nil {
		out = c.progress // which writes above its bars
	}
	fmt.Fprintln(out, printable(line))
}

func (c *console) download(e generator.Event) {
	bar, started := c.bars[e.Message]
	if !c.terminal {
		if !started {
			c.bars[e.Message] = nil
			c.println("Downloading " + e.Message)
		}
		return
	}
	if c.progress == nil {
		c.progress = mpb.New(mpb.WithOutput(c.out), mpb.WithWidth(40), mpb.WithAutoRefresh())
	}
	if !started {
		bar = c.progress.AddBar(0,
			mpb.PrependDecorators(decor.Name(printable(e.Message), decor.WCSyncSpaceR)),
			mpb.AppendDecorators(decor.Counters(decor.SizeB1000(0), "% .1f / % .1f")))
		c.bars[e.Message] = bar
	}
	bar.SetTotal(max(e.Total, e.Done), false)
	bar.SetCurrent(e.Done)
}

// endBars leaves each bar as it stands.
func (c *console) endBars() {
	if c.progress != nil {
		for _, bar := range c.bars {
			bar.Abort(false)
		}
		c.progress.Wait()
		c.progress = nil
	}
	clear(c.bars)
}

// printable keeps text from a stranger's file from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && r != '\t' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
