package taggraph

import (
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/noiratlas/noiratlas/generator/modularity"
)

func firstTags(n int) (tags []int32) {
	for tag := range int32(n) {
		tags = append(tags, tag)
	}
	return tags
}

func TestSquareInputsAreRefused(t *testing.T) {
	for tags, limit := range map[int]string{50_000: "1,000,000,000", 20_000: "500,000"} {
		_, err := Build(filmsWith(firstTags(tags)), tags)
		if err == nil || !strings.Contains(err.Error(), "limit of "+limit) || !strings.Contains(err.Error(), "--min-films") {
			t.Errorf("a film with %d tags: %v", tags, err)
		}
	}
}

func TestTiesAreCountedExactlyAndStopTheWork(t *testing.T) {
	const tags, ties = 2000, 2000 * 1998
	films := filmsWith(firstTags(tags))
	if _, ok := strongestArcs(filmsWith(firstTags(10)), 10, 10*8); !ok {
		t.Error("ties at the limit are refused")
	}
	if _, ok := strongestArcs(filmsWith(firstTags(10)), 10, 10*8-1); ok {
		t.Error("ties past the limit pass")
	}
	arcs, ok := strongestArcs(films, tags, 100)
	if made := len(slices.Concat(arcs...)); ok || made > ties/4 {
		t.Errorf("made %d arcs at a limit of 100, and ok is %v", made, ok)
	}
}

func TestHardSubgraphsShareOneBudget(t *testing.T) {
	for _, hard := range []int{1, 10, 500} {
		subgraphs := slices.Concat(slices.Repeat([]Subgraph{{Tags: firstTags(20)}}, hard), slices.Repeat([]Subgraph{{Tags: firstTags(2)}}, 100))
		var granted atomic.Int64
		must(split(subgraphs, func(nodes int, _ []modularity.Edge, budget int) (modularity.Partition, error) {
			granted.Add(int64(budget))
			return modularity.Partition{Proved: nodes == 2}, nil
		}))
		want := len(subgraphs)*firstBudget + min(hard, 10)*modularity.DefaultBudget
		if got := int(granted.Load()); got != want {
			t.Errorf("%d hard subgraphs get %d steps, want %d", hard, got, want)
		}
	}
}

func TestASubgraphPastTheFirstBudgetIsStillProved(t *testing.T) {
	s := must(Build(filmsWith(firstTags(14)), 14)).Subgraphs[0]
	if first := must(modularity.Maximize(14, s.edges(), firstBudget)); first.Proved || !s.Proved {
		t.Errorf("proved at first: %v; in the end: %v", first.Proved, s.Proved)
	}
}
