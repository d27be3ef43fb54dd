package taggraph

import (
	"fmt"
	"math"

	"github.com/noiratlas/noiratlas/generator/internal/analyse/vocabulary"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/modularity"
)

// Pairs and ties can grow as the square of the input.
const (
	maxPairs = 1_000_000_000 // summed over the films
	maxTies  = 500_000       // arcs beyond each tag's first
)

// The steps of the exact search. Nearly every subgraph needs fewer than firstBudget.
const (
	firstBudget  = modularity.DefaultBudget / 200
	sharedBudget = modularity.DefaultBudget * 10
	largestFirst = 1000 // tags; a failed first try on more would be slow
)

func pastLimit(what string, limit int) error {
	return fmt.Errorf("too much data at step 3 (tag groups): the %s pass the limit of %s. "+
		"Raise --min-films or --min-users, so that fewer rare tags are kept", what, phrase.Number(limit))
}

func pairs(films []vocabulary.Film) (sum int64) {
	for _, film := range films {
		tags := int64(len(film.Tags))
		sum += tags * (tags - 1) / 2
	}
	return sum
}

type solver func(nodes int, edges []modularity.Edge, budget int) (modularity.Partition, error)

// split partitions each subgraph. Those that firstBudget does not settle get equal
// parts of sharedBudget, so that a thousand hard ones do not take a second each.
func split(subgraphs []Subgraph, solve solver) ([]modularity.Partition, error) {
	partitions := make([]modularity.Partition, len(subgraphs))
	round := func(budget, largest int) error {
		return parallel.Try(len(subgraphs), func(i int) (err error) {
			if s := &subgraphs[i]; !partitions[i].Proved && len(s.Tags) <= largest {
				partitions[i], err = solve(len(s.Tags), s.edges(), budget)
			}
			return err
		})
	}
	if err := round(firstBudget, largestFirst); err != nil {
		return nil, err
	}
	hard := 0
	for _, p := range partitions {
		if !p.Proved {
			hard++
		}
	}
	return partitions, round(min(sharedBudget/max(hard, 1), modularity.DefaultBudget), math.MaxInt)
}
