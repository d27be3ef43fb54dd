package placard

import (
	"bytes"
	"image"
	"image/png"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var usual = Placard{
	Site: "Noir Atlas", Stamp: "Noir, in the canon", Title: "The Postman Always Rings Twice",
	Facts: []string{"1946", "Tay Garnett"}, Traits: []string{"femme fatale", "adultery", "drifter", "murder"},
}

func decoded(t interface{ Fatal(...any) }, p Placard) *image.Paletted {
	data, err := p.PNG()
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return picture.(*image.Paletted)
}

func TestPNGHoldsWhatWasDrawn(t *testing.T) {
	want := image.NewPaletted(image.Rect(0, 0, 1200, 630), palette)
	copy(want.Pix, ground())
	usual.draw(want)
	decoded(t, Placard{Site: "Another", Title: "What a used canvas held"})
	got := decoded(t, usual)
	if got.Rect != want.Rect || !bytes.Equal(got.Pix, want.Pix) || got.Palette[warmWhite.solid()] != palette[warmWhite.solid()] {
		t.Error("the file differs from the canvas")
	}
	if data, _ := usual.PNG(); len(data) > 26_000 {
		t.Errorf("it has %d bytes", len(data))
	}
}

func TestAnyTextStaysWithinTheMargins(t *testing.T) {
	text := rapid.StringMatching(`([WÅÉa-jЖ,]{1,12} ){0,30}[WÅa-j]{1,70}`)
	// Letters overhang their box a little.
	allowed := image.Rect(margin-16, 50, Width-margin+16, bottom+8)
	rapid.Check(t, func(t *rapid.T) {
		lines := rapid.SliceOfN(text, 0, 3)
		p := Placard{text.Draw(t, "site"), text.Draw(t, "stamp"), text.Draw(t, "title"), lines.Draw(t, "facts"), lines.Draw(t, "traits")}
		canvas := image.NewPaletted(image.Rect(0, 0, Width, Height), palette)
		p.draw(canvas)
		for i, pixel := range canvas.Pix {
			if pixel != 0 && !image.Pt(i%Width, i/Width).In(allowed) {
				t.Fatalf("there is ink at %d, %d", i%Width, i/Width)
			}
		}
	})
}

func TestLongTitlesShrinkBeforeTheyAreCut(t *testing.T) {
	const room = 250
	last := 1000
	for _, title := range []string{
		"M", "The Strange Love of Martha Ivers, Again",
		"The Persecution and Assassination of Jean-Paul Marat as Performed by the Inmates of the Asylum of Charenton Under the Direction of the Marquis de Sade",
	} {
		s, lines := fitTitle(title, room)
		if strings.Join(lines, " ") != title || s.size >= last {
			t.Errorf("%s is set at %d as %q", title, s.size, lines)
		}
		last = s.size
	}
	if s, lines := fitTitle(tidy(strings.Repeat("on and ", 9000)), room); len(lines)*s.lineHeight() > room || !strings.HasSuffix(lines[len(lines)-1], "…") {
		t.Errorf("an endless title is set as %q", lines)
	}
}

func TestCanDraw(t *testing.T) {
	for text, want := range map[string]bool{
		"Le Samouraï": true, "Samourai\u0308": true, "8½ <&>": true, "Брат": true, "Việt": true, "two\nlines": true,
		"東京": false, "Noir 🎬": false, "שלום": false, "bell\a": false, "a\u202eb": false, " ": false,
	} {
		if CanDraw(text) != want {
			t.Errorf("%q: want %t", text, want)
		}
	}
}

func BenchmarkPNG(b *testing.B) {
	var data []byte
	for b.Loop() {
		data, _ = usual.PNG()
	}
	b.ReportMetric(float64(len(data)), "bytes")
}
