package chart

import (
	"encoding/json"
	"slices"
	"testing"
)

type drawnPoint struct {
	Name        string
	Value, X, Y float64
	Category    int
}

type drawnSeries struct {
	Name  string
	Data  []drawnPoint
	Links []struct {
		Source, Target *int
		Value          float64
	}
}

func seriesOf(option json.RawMessage, err error) ([]drawnSeries, error) {
	var parsed struct{ Series []drawnSeries }
	if err == nil {
		err = json.Unmarshal(option, &parsed)
	}
	return parsed.Series, err
}

func TestSubgraphKeepsEveryTagAndArrow(t *testing.T) {
	tags := []Tag{{"__f__x__f__", 9, 0}, {"</script>", 4, 0}, {"{b}", 1, 1}}
	series, err := seriesOf(Subgraph(tags, []Arrow{{0, 1, 0.5}, {2, 0, 0.0001}}, []string{"a", "b"}))
	if err != nil {
		t.Fatal(err)
	}
	for i, tag := range tags {
		if node := series[0].Data[i]; node.Name != tag.Label || int(node.Value) != tag.Films || node.Category != tag.Group || node.X == 0 || node.Y == 0 {
			t.Errorf("%v is drawn as %v", tag, node)
		}
	}
	for i, link := range series[0].Links {
		if link.Source == nil || link.Target == nil || link.Value == 0 {
			t.Errorf("arrow %d loses an index or a cosine near 0: %v", i, link)
		}
	}
}

func TestEraCharts(t *testing.T) {
	periods := [2]string{"Before", "After"}
	standings := []Standing{{"new", [2]float64{0, 0.5}, [2]int{0, 1}}, {"old", [2]float64{0.256, 0.1}, [2]int{3, 40}}}
	shares, err := seriesOf(Shares(periods, standings))
	if want := []drawnPoint{{Value: 0}, {Value: 25.6}}; err != nil || shares[0].Name != "Before" || !slices.Equal(shares[0].Data, want) {
		t.Errorf("the shares are %v, %v", shares, err)
	}
	// A group that does not occur comes last, and places leave no gaps.
	ranks, err := seriesOf(Ranks(periods, standings))
	if err != nil || !slices.Equal(ranks[0].Data, []drawnPoint{{Name: "–", Value: 2}, {Name: "1", Value: 1}}) ||
		!slices.Equal(ranks[1].Data, []drawnPoint{{Name: "3", Value: 1}, {Name: "40", Value: 2}}) {
		t.Errorf("the ranks are %v, %v", ranks, err)
	}
}

func TestPlotSpansItsFrame(t *testing.T) {
	if got := NewPlot(1, 3, number).Line([][2]float64{{1, 0}, {2, 0.5}, {3, 1}}); got != "M38 176L162 94L286 12" {
		t.Errorf("the line is %s", got)
	}
}
