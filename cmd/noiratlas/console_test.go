package main

import (
	"bytes"
	"regexp"
	"testing"

	"github.com/vbauerster/mpb/v8"

	"github.com/noiratlas/noiratlas/generator"
)

func TestBarsShowOnlyOnATerminal(t *testing.T) {
	for terminal, want := range map[bool]string{
		false: `^Downloading a\.zip\nwarning: slow�\[2J\nReading\n$`,
		true:  `(?s)warning: slow�\[2J\n.*a\.zip +\[=+>?\] 2\.0 MB / 2\.0 MB\nReading\n$`,
	} {
		var out bytes.Buffer
		c := &console{out: &out, terminal: terminal, bars: map[string]*mpb.Bar{}}
		for _, e := range []generator.Event{
			{Kind: generator.Download, Message: "a.zip", Done: 1e6},
			{Kind: generator.Warning, Message: "slow\x1b[2J"},
			{Kind: generator.Download, Message: "a.zip", Done: 2e6, Total: 2e6},
			{Kind: generator.Step, Message: "Reading"},
		} {
			c.report(e)
		}
		if !regexp.MustCompile(want).Match(out.Bytes()) {
			t.Errorf("terminal %v: got %q", terminal, &out)
		}
	}
}
