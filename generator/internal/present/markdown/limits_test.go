package markdown_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func numbered(format string, n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

var times = strings.Repeat

func TestCostlyMarkdownIsRefused(t *testing.T) {
	refusal := regexp.MustCompile(`deep\.md:\d+: this is over the limit of [\d,]+ `)
	for kind, text := range map[string]string{
		"quotes": times(">", 200_000), "lists": times("- ", 200_000) + "x", "blank lines": times("- ", 45) + "x" + times("\n", 400_000),
		"brackets": times("[", 200_000), "open links": times("[a](", 100_000), "emphasis": times("*a_ ", 100_000), "tags": times("a <!--", 60_000),
		"cells":       "a\n:\n" + times("|a", 5000) + "\n" + times("|-", 5000) + "\n" + times("a\n", 5000),
		"definitions": numbered("[%d]: a\n", 40_000), "footnotes": numbered("[^%[1]d]\n\n[^%[1]d]: a\n\n", 20_000),
		"pipes":      "a|b\n-|-\n" + times("`\\|`|a\n", 9000),
		"references": "[a]: " + times("a", 200_000) + times("\n\n[a]", 40_000), "figures": times("{{steps}}\n\n", 40_000),
		"front matter": "---\ntitle: " + times("[", 200_000) + "\n---\n",
	} {
		if _, err := load(map[string]string{"deep.md": text}); err == nil || !refusal.MatchString(err.Error()) {
			t.Errorf("%s: the error is %v", kind, err)
		}
	}
}

var long = map[string]string{
	"headings": times("## Été\n", 20_000), "unknown figures": times("{{a}}\n\n", 20_000),
	"list": numbered("- [Film](https://example.org/%d), *seen*\n", 5000), "table": "a|b\n-|-\n" + numbered("%d|**b**\n", 5000),
	"paragraph": numbered("[Film](https://example.org/%d)\n", 1000), "code": "```\n" + times(">>>[[[***\n", 20_000) + "```",
}

func TestLongMarkdownIsTaken(t *testing.T) {
	for kind, text := range long {
		if _, err := load(map[string]string{"long.md": text}); err != nil {
			t.Errorf("%s: %v", kind, err)
		}
	}
}

func BenchmarkLongMarkdown(b *testing.B) {
	for kind, text := range long {
		b.Run(kind, func(b *testing.B) {
			for b.Loop() {
				sitetest.Must(load(map[string]string{"long.md": text}))
			}
		})
	}
}
