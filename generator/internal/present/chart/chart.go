// Package chart makes the site's pictures: options for ECharts, and the
// geometry of those drawn as plain SVG. Colours are left to the page, since
// they change with its theme.
package chart

import "encoding/json"

type echart interface {
	Validate()
	JSON() map[string]any
}

// options marshals a chart by itself: go-echarts's own renderer would let
// markup in a tag through, and its random ids would differ from build to build.
func options(c echart) (json.RawMessage, error) {
	c.Validate()
	all := c.JSON()
	delete(all, "color")
	return json.Marshal(all)
}
