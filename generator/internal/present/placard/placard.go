// Package placard draws a title card in the site's look, as a PNG.
package placard

import (
	"bytes"
	"image"
	"image/png"
	"slices"
	"strings"
	"sync"
)

// The size of a picture, in pixels.
const (
	Width  = 1200
	Height = 630
)

// A Placard is the words of a picture. Text that is too long is cut short, and text that fails [CanDraw] must not be given.
type Placard struct {
	Site  string
	Stamp string // in a lit box above the title; may be empty
	Title string
	// Facts and Traits are each a line below the title, with as many whole items as fit.
	Facts, Traits []string
}

const (
	margin    = 76
	textWidth = Width - 2*margin
	// The stamp, the title and the lines below it stand between these heights.
	top, bottom = 140, 574

	stampHeight, stampGap = 46, 22
	factsHeight           = 62
	traitsHeight          = 48
)

// An easel is the memory that one picture needs. It is its encoder's pool of one buffer.
type easel struct {
	canvas *image.Paletted
	buffer *png.EncoderBuffer
}

func (e *easel) Get() *png.EncoderBuffer  { return e.buffer }
func (e *easel) Put(b *png.EncoderBuffer) { e.buffer = b }

var easels = sync.Pool{New: func() any { return &easel{canvas: image.NewPaletted(image.Rect(0, 0, Width, Height), palette)} }}

// PNG draws the placard. It is safe for concurrent use.
func (p Placard) PNG() ([]byte, error) {
	e := easels.Get().(*easel)
	defer easels.Put(e)
	copy(e.canvas.Pix, ground())
	p.draw(e.canvas)
	var file bytes.Buffer
	err := (&png.Encoder{CompressionLevel: png.BestSpeed, BufferPool: e}).Encode(&file, e.canvas)
	return file.Bytes(), err
}

func (p Placard) draw(canvas *image.Paletted) {
	name := style{size: 38, ink: warmWhite}
	name.draw(canvas, name.shorten(tidy(p.Site), textWidth-wordmarkWidth), margin+wordmarkWidth, wordmarkBaseline)

	factsStyle, traitsStyle := style{size: 38, ink: warmWhite}, style{size: 32, ink: grey}
	facts, traits := factsStyle.list(p.Facts, textWidth), traitsStyle.list(p.Traits, textWidth)
	around := heightIf(p.Stamp, stampHeight+stampGap) + heightIf(facts, factsHeight) + heightIf(traits, traitsHeight)
	titleStyle, lines := fitTitle(tidy(p.Title), bottom-top-around)

	y := (top + bottom - around - len(lines)*titleStyle.lineHeight()) / 2
	if p.Stamp != "" {
		drawStamp(canvas, tidy(p.Stamp), y)
		y += stampHeight + stampGap
	}
	for _, line := range lines {
		titleStyle.draw(canvas, line, margin, y+titleStyle.size*5/6)
		y += titleStyle.lineHeight()
	}
	y += heightIf(facts, factsHeight)
	factsStyle.draw(canvas, facts, margin, y-8)
	traitsStyle.draw(canvas, traits, margin, y+traitsHeight-8)
}

func heightIf(text string, height int) int {
	if text == "" {
		return 0
	}
	return height
}

// fitTitle gives the largest type in which a title fits a height, or else cuts it short in the smallest.
func fitTitle(title string, height int) (s style, lines []string) {
	for _, size := range []int{132, 108, 88, 72, 60, 50} {
		s = style{size: size, ink: warmWhite}
		lines = s.wrap(title, textWidth)
		if len(lines)*s.lineHeight() <= height && !slices.ContainsFunc(lines, func(line string) bool { return s.width(line) > textWidth }) {
			return s, s.balance(title, len(lines))
		}
	}
	if room := height / s.lineHeight(); len(lines) > room {
		lines = append(lines[:room-1], strings.Join(lines[room-1:], " "))
	}
	for i, line := range lines {
		lines[i] = s.shorten(line, textWidth)
	}
	return s, lines
}

func drawStamp(canvas *image.Paletted, text string, y int) {
	const padding = 20
	s := style{size: 25, spacing: 4, ink: blackOnLamp}
	text = s.shorten(strings.ToUpper(text), textWidth-2*padding)
	right := margin + s.width(text) - s.spacing + 2*padding
	for row := y; row < y+stampHeight; row++ {
		for x := margin; x < right; x++ {
			canvas.SetColorIndex(x, row, lamp.solid())
		}
	}
	s.draw(canvas, text, margin+padding, y+31)
}
