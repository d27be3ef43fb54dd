package browser

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestEvaluationSavesItsCharts(t *testing.T) {
	t.Parallel()
	tab := fileTab(t, fullSite(t))
	tab.open("evaluation.html")
	for _, chart := range []struct{ holder, name, says, ranking string }{
		{"#all", "precision-against-recall-all-unlabelled-films", "yes and maybe", "Tags alone"},
		{"#paper", "precision-against-recall-judged-films", "Khan’s ratio of means", "The paper’s method"},
	} {
		svg, err := os.ReadFile(tab.download(chart.holder+` [data-format="svg"]`, chart.name+".svg"))
		for _, part := range []string{chart.says, "75%", "<path", "<circle"} {
			if !strings.Contains(string(svg), part) {
				t.Errorf("%s.svg lacks %q: %v", chart.name, part, err)
			}
		}
		rows := readTable(t, tab.download(chart.holder+` [data-format="csv"]`, chart.name+".csv"))
		if !slices.ContainsFunc(rows, func(row map[string]string) bool {
			return slices.Contains(slices.Collect(maps.Values(row)), chart.ranking) && row["Recall"] == "1"
		}) {
			t.Errorf("%s.csv has no whole curve of %s: %.300q", chart.name, chart.ranking, rows)
		}
	}
}
