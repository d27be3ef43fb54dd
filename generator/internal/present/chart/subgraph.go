package chart

import (
	"encoding/json"
	"math"
	"unicode"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/noiratlas/noiratlas/generator/internal/present/layout"
)

// A Tag is a node of a subgraph. Labels must differ.
type Tag struct {
	Label string
	Films int
	Group int // index in the subgraph's groups
}

// An Arrow leads from one Tag to its most similar, by their indexes.
type Arrow struct {
	From, To int
	Cosine   float64
}

// Subgraph gives the options of a graph whose positions are in pixels, with room for every label.
func Subgraph(tags []Tag, arrows []Arrow, groups []string) (json.RawMessage, error) {
	links := make([]opts.GraphLink, len(arrows))
	for i, arrow := range arrows {
		cosine := math.Round(1000*arrow.Cosine) / 1000
		links[i] = opts.GraphLink{
			Source: arrow.From, Target: arrow.To, Value: float32(max(cosine, 0.001)),
			LineStyle: &opts.LineStyle{Width: float32(math.Round(6+45*cosine) / 10)},
		}
	}
	nodes := make([]opts.GraphNode, len(tags))
	for i, at := range layout.Graph(outline(tags, arrows)) {
		// go-echarts leaves out a coordinate of 0, and the node would vanish.
		nodes[i] = opts.GraphNode{
			Name: tags[i].Label, Value: float32(tags[i].Films), Category: tags[i].Group,
			X: float32(math.Round(at.X) + 1), Y: float32(math.Round(at.Y) + 1),
			SymbolSize: min(18, math.Round(4+2.2*math.Log(float64(tags[i].Films)+1))),
		}
	}
	categories := make([]*opts.GraphCategory, len(groups))
	for i, name := range groups {
		categories[i] = &opts.GraphCategory{Name: name}
	}

	graph := charts.NewGraph()
	graph.SetGlobalOptions(charts.WithLegendOpts(opts.Legend{Show: opts.Bool(false)}))
	graph.AddSeries("tags", nodes, links,
		charts.WithGraphChartOpts(opts.GraphChart{
			Layout: "none", Categories: categories, EdgeSymbol: []string{"none", "arrow"}, EdgeSymbolSize: 8,
		}),
		charts.WithLabelOpts(opts.Label{Show: opts.Bool(true), Position: "bottom", FontSize: 13}),
	)
	return options(graph)
}

// Column gives other positions for the tags of a [Subgraph], which fit the narrowest phone.
func Column(tags []Tag, arrows []Arrow) [][2]int {
	const width = 310
	widths, edges := outline(tags, arrows)
	places := make([][2]int, len(tags))
	for i, at := range layout.Column(widths, edges, width) {
		places[i] = [2]int{int(math.Round(at.X)), int(math.Round(at.Y))}
	}
	return places
}

func outline(tags []Tag, arrows []Arrow) (labelWidths []float64, edges [][2]int) {
	for _, tag := range tags {
		labelWidths = append(labelWidths, textWidth(tag.Label))
	}
	for _, arrow := range arrows {
		edges = append(edges, [2]int{arrow.From, arrow.To})
	}
	return labelWidths, edges
}

// textWidth guesses how wide a label is at 13 px, since the reader's font is not known.
func textWidth(text string) float64 {
	width := 0.0
	for _, r := range text {
		width += 6.8
		if r > unicode.MaxLatin1 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul) {
			width += 6.2
		}
	}
	return width
}
