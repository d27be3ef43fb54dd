package markdown

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// Each limit of a file bounds a cost that grows as a square. docs/content.md states them.
const (
	maxFrontMatter    = 65_536
	maxDepth          = 100
	maxNestedLines    = 2_000_000
	maxParagraphLines = 10_000
	maxCells          = 250_000
	maxMarkBytes      = 500_000_000
	maxRepeats        = 5_000
	maxExpansion      = 16_000_000
)

func overLimit(limit int, what, remedy string) string {
	return fmt.Sprintf("this is over the limit of %s %s; %s", phrase.Number(limit), what, remedy)
}

// refusal is an error at an offset of the file's text.
func (f *file) refusal(at int, reason string) error {
	return fmt.Errorf("%s:%d: %s", f.source.Name, f.lineAt(at), reason)
}

// expand counts what references and figures add to the file.
func (f *file) expand(at, size int) error {
	if f.expansion += size; f.expansion > maxExpansion {
		return f.refusal(at, overLimit(maxExpansion, "bytes of addresses and figures", "split the file"))
	}
	return nil
}

// parse gives the file's tree, unless the file is over a limit.
func (f *file) parse(context parser.Context) (root ast.Node, err error) {
	for _, mark := range []string{"[^", `\|`} {
		if parts := strings.SplitN(f.text, mark, maxRepeats+2); len(parts) == maxRepeats+2 {
			return nil, f.refusal(len(f.text)-len(parts[maxRepeats+1]), overLimit(maxRepeats, "uses of "+mark, "split the file"))
		}
	}
	m := &meter{Reader: text.NewReader(f.bytes), context: context}
	context.Set(meterKey, m)
	defer func() {
		if stop := recover(); stop != nil {
			over, ok := stop.(excess)
			if !ok {
				panic(stop)
			}
			err = f.refusal(over.at, over.reason)
		}
	}()
	return converter.Parser().Parse(m, parser.WithContext(context)), nil
}

// An excess is thrown through the parser, which has no other way to stop.
type excess struct {
	at     int
	reason string
}

// A meter hands the parser its text, and counts the work that it causes.
type meter struct {
	text.Reader
	context                       parser.Context
	nestedLines, cells, markBytes int
}

var meterKey = parser.NewContextKey()

func (m *meter) PeekLine() ([]byte, text.Segment) {
	line, segment := m.Reader.PeekLine()
	if open := m.context.OpenedBlocks(); len(open) > maxDepth {
		panic(excess{open[maxDepth].Node.Pos(), overLimit(maxDepth, "levels of quotes, lists and their items", "nest them less deeply")})
	}
	return line, segment
}

func (m *meter) AdvanceLine() {
	if m.nestedLines += len(m.context.OpenedBlocks()); m.nestedLines > maxNestedLines {
		_, segment := m.Position()
		panic(excess{segment.Start, overLimit(maxNestedLines, "lines, each counted once for every level of nesting", "split the file")})
	}
	m.Reader.AdvanceLine()
}

// paragraphGuard sees each paragraph before it is searched for references and tables.
type paragraphGuard struct{}

func (paragraphGuard) Transform(paragraph *ast.Paragraph, reader text.Reader, context parser.Context) {
	m, lines := context.Get(meterKey).(*meter), paragraph.Lines()
	if lines.Len() > maxParagraphLines {
		panic(excess{lines.At(0).Start, overLimit(maxParagraphLines, "lines in a paragraph or table", "split it with blank lines")})
	}
	cells := 0
	for i := 1; i < lines.Len(); i++ {
		segment := lines.At(i)
		if line := segment.Value(reader.Source()); len(bytes.Trim(line, "|-: \t\n")) == 0 {
			// Any such line may be a table's rule, and every row under that is filled up to its width.
			if cells = max(cells, bytes.Count(line, []byte("|"))*(lines.Len()-i)); m.cells+cells > maxCells {
				panic(excess{segment.Start, overLimit(maxCells, "table cells", "split the file")})
			}
		}
	}
	m.cells += cells
}

// markGuard sees each mark for whose partner the parser may search the whole paragraph.
type markGuard struct{}

func (markGuard) Trigger() []byte { return []byte("*_~`![]<") }

func (markGuard) Parse(block ast.Node, reader text.Reader, context parser.Context) ast.Node {
	m, lines := context.Get(meterKey).(*meter), block.Lines()
	size := lines.At(lines.Len()-1).Stop - lines.At(0).Start
	if size > maxMarkBytes-m.markBytes {
		_, segment := reader.Position()
		panic(excess{segment.Start, overLimit(maxMarkBytes,
			"for marks of emphasis, code and links, each counted once for every byte of its paragraph", "split long paragraphs with blank lines")})
	}
	m.markBytes += size
	return nil
}
