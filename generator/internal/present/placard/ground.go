package placard

import (
	"image/color"
	"math"
	"sync"
)

// An ink is a run of shades in the palette, from the faintest to the solid one.
type ink uint8

// The palette starts with the ground.
const (
	slat ink = 1 + iota*shades
	warmWhite
	grey
	lamp
	blackOnLamp
)

// shades are enough for smooth edges, and few enough to compress well.
const shades = 7

func (i ink) solid() uint8 { return uint8(i) + shades - 1 }

// paint sets a pixel of which the ink covers a part, from 0 to 255.
func (i ink) paint(pixel *uint8, cover int) {
	if shade := (cover*shades + 127) / 255; shade > 0 {
		*pixel = uint8(i) + uint8(shade) - 1
	}
}

// The colours are those of site.css at night.
var palette = func() color.Palette {
	night, amber := color.RGBA{0x0c, 0x0c, 0x0d, 0xff}, color.RGBA{0xf4, 0xb2, 0x3e, 0xff}
	colours := color.Palette{night}
	for _, run := range [][2]color.RGBA{
		{night, {0x44, 0x34, 0x19, 0xff}}, {night, {0xef, 0xe8, 0xda, 0xff}}, {night, {0xaa, 0xa3, 0x95, 0xff}}, {night, amber}, {amber, night},
	} {
		for shade := 1; shade <= shades; shade++ {
			mix := func(from, to uint8) uint8 { return uint8((int(from)*(shades-shade) + int(to)*shade) / shades) }
			colours = append(colours, color.RGBA{mix(run[0].R, run[1].R), mix(run[0].G, run[1].G), mix(run[0].B, run[1].B), 0xff})
		}
	}
	return colours
}()

const wordmarkWidth, wordmarkBaseline = 52, 92

// ground has the pixels that every picture starts from: light through blinds, and the site's emblem.
var ground = sync.OnceValue(func() []uint8 {
	pixels := make([]uint8, Width*Height)
	for y := range Height {
		for x := range Width {
			slat.paint(&pixels[y*Width+x], light(x, y))
		}
	}
	const barWidth, barHeight = 32, 6
	for bar := range 3 {
		for x := range barWidth {
			for y := range barHeight + 1 {
				edge := float64(wordmarkBaseline-26+2*barHeight*bar) - slope*float64(x)
				row := int(edge) + y
				lamp.paint(&pixels[row*Width+margin+x], int(255*overlap(float64(row)-edge, barHeight)))
			}
		}
	}
	return pixels
})

// The slats rise one pixel in three, so that a row is the row above, shifted. That keeps the file small.
const slope = 1.0 / 3

// light is how brightly a pixel is lit, from 0 to 255. Each slat has one brightness, and each stops short of the one above.
func light(x, y int) int {
	const period, thickness, slats = 68, 38, 9
	across := float64(y) + slope*float64(x) - 216
	n := math.Floor(across / period)
	start := 560 + 44*n + 0.45*(across-n*period)
	if n < 0 || n >= slats {
		return 0
	}
	return int(255 * min(1, 1.35*(slats-n)/slats) * overlap(across-n*period-1, thickness) * overlap(float64(x)-start, Width))
}

// overlap is how much of the pixel that starts at from lies between 0 and length.
func overlap(from, length float64) float64 { return max(0, min(from+1, length)-max(from, 0)) }
