package wording

// ShownBonds is how many of the groups that two films share are named.
const ShownBonds = 5

// A GaugeSpan is the values that films usually have in one test, and the room to leave around its limit.
type GaugeSpan struct {
	From  float64 `json:"from"`
	To    float64 `json:"to"`
	Below float64 `json:"below"`
	Above float64 `json:"above"`
}

// GaugeSpans has a span for each test.
var GaugeSpans = [len(TestNames)]GaugeSpan{{0.7, 1.7, 0.2, 0.2}, distanceSpan, distanceSpan, distanceSpan}

var distanceSpan = GaugeSpan{0.25, 0.51, 0.05, 0.01}

// Around widens the span to hold a limit.
func (s GaugeSpan) Around(limit float64) (from, to float64) {
	return min(s.From, limit-s.Below), max(s.To, limit+s.Above)
}
