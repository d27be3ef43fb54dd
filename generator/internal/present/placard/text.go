package placard

import (
	"image"
	"image/draw"
	"sort"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationserifregular"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

var serif = sync.OnceValue(func() *sfnt.Font {
	parsed, err := opentype.Parse(liberationserifregular.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	return parsed
})

// tidy composes accents and leaves single spaces. It keeps no more than a picture could hold.
func tidy(text string) string {
	const longest = 400
	runes := []rune(norm.NFC.String(strings.Join(strings.Fields(text), " ")))
	if len(runes) > longest {
		runes = append(runes[:longest], '…')
	}
	return string(runes)
}

// CanDraw reports whether there is some text, and the font has all of it. Letters are set one by one
// from left to right, so Hebrew and loose accents are refused too.
func CanDraw(text string) bool {
	text = tidy(text)
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return r > unicode.MaxASCII && (unicode.In(r, unicode.Hebrew, unicode.Mark) || glyphIndex(r) == 0) || !unicode.IsGraphic(r)
	})
}

func glyphIndex(r rune) sfnt.GlyphIndex {
	index, _ := serif().GlyphIndex(nil, r) // 0 if there is none
	return index
}

// A glyph is a letter at one size. Its mask lies around the pen's place on the baseline.
type glyph struct {
	index   sfnt.GlyphIndex
	mask    *image.Alpha
	advance fixed.Int26_6
}

type glyphKey struct {
	letter rune
	size   int
}

var glyphs sync.Map // *glyph by glyphKey

const kerningSize = 256

var kernings sync.Map // by pair of glyphs, as a search of the font's table is slow

// kerning is how far two glyphs move apart at kerningSize.
func kerning(left, right sfnt.GlyphIndex) fixed.Int26_6 {
	pair := [2]sfnt.GlyphIndex{left, right}
	if known, found := kernings.Load(pair); found {
		return known.(fixed.Int26_6)
	}
	kern, _ := serif().Kern(nil, left, right, fixed.I(kerningSize), font.HintingNone) // 0 if the pair has none
	kernings.Store(pair, kern)
	return kern
}

// A style is a way to set text. Its size and the spacing between letters are in pixels.
type style struct {
	size, spacing int
	ink           ink
}

func (s style) lineHeight() int { return s.size * 27 / 25 }

func (s style) glyph(r rune) *glyph {
	key := glyphKey{r, s.size}
	if g, found := glyphs.Load(key); found {
		return g.(*glyph)
	}
	face, _ := opentype.NewFace(serif(), &opentype.FaceOptions{Size: float64(s.size), DPI: 72}) // which never fails
	bounds, mask, origin, advance, _ := face.Glyph(fixed.Point26_6{}, r)
	g := &glyph{glyphIndex(r), image.NewAlpha(bounds), advance}
	if mask != nil {
		draw.Draw(g.mask, bounds, mask, origin, draw.Src)
	}
	glyphs.Store(key, g)
	return g
}

// set passes each glyph of a line to place, with its distance from the start, and returns the line's width.
func (s style) set(line string, place func(g *glyph, x int)) int {
	var (
		pen  fixed.Int26_6
		last *glyph
	)
	for _, r := range line {
		g := s.glyph(r)
		if last != nil {
			pen += kerning(last.index, g.index) * fixed.Int26_6(s.size) / kerningSize
		}
		place(g, pen.Round())
		pen, last = pen+g.advance+fixed.I(s.spacing), g
	}
	return pen.Ceil()
}

func (s style) width(line string) int { return s.set(line, func(*glyph, int) {}) }

func (s style) draw(canvas *image.Paletted, line string, left, baseline int) {
	s.set(line, func(g *glyph, x int) {
		pen := image.Pt(left+x, baseline)
		area := g.mask.Rect.Add(pen).Intersect(canvas.Rect)
		for y := area.Min.Y; y < area.Max.Y; y++ {
			pixels := canvas.Pix[canvas.PixOffset(area.Min.X, y):][:area.Dx()]
			for i, cover := range g.mask.Pix[g.mask.PixOffset(area.Min.X-pen.X, y-pen.Y):][:area.Dx()] {
				if cover != 0 && pixels[i] != s.ink.solid() { // a neighbour's edge must not cut into a letter
					s.ink.paint(&pixels[i], int(cover))
				}
			}
		}
	})
}

// wrap breaks text between words. A word that is wider than a line has one to itself.
func (s style) wrap(text string, width int) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && s.width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// balance wraps text as narrowly as it can without more lines, so that the last is no stub.
func (s style) balance(text string, lines int) []string {
	if lines == 1 {
		return []string{text}
	}
	return s.wrap(text, sort.Search(textWidth, func(width int) bool { return len(s.wrap(text, width)) <= lines }))
}

// shorten ends a line that is too wide with an ellipsis.
func (s style) shorten(line string, width int) string {
	if s.width(line) <= width {
		return line
	}
	runes := []rune(line)
	start := func(n int) string { return strings.TrimRight(string(runes[:n]), " ,:;") + "…" }
	return start(sort.Search(len(runes), func(n int) bool { return s.width(start(n+1)) > width }))
}

// list joins those of the items that can be drawn and fit a width.
func (s style) list(items []string, width int) (line string) {
	for _, item := range items {
		if !CanDraw(item) {
			continue
		}
		if line == "" {
			line = s.shorten(tidy(item), width)
		} else if longer := line + " · " + tidy(item); s.width(longer) <= width {
			line = longer
		}
	}
	return line
}
