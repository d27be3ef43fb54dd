package modularity_test

import (
	"fmt"
	"log"

	"github.com/noiratlas/noiratlas/generator/modularity"
)

// Two triangles with a weak bridge between them fall into two groups.
func ExampleMaximize() {
	edges := []modularity.Edge{
		{A: 0, B: 1, Weight: 1}, {A: 1, B: 2, Weight: 1}, {A: 2, B: 0, Weight: 1},
		{A: 2, B: 3, Weight: 0.5},
		{A: 3, B: 4, Weight: 1}, {A: 4, B: 5, Weight: 1}, {A: 5, B: 3, Weight: 1},
	}
	best, err := modularity.Maximize(6, edges, modularity.DefaultBudget)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("groups %v, Q = %.4f, proved: %t\n", best.Group, best.Modularity, best.Proved)
	// Output: groups [0 0 0 1 1 1], Q = 0.4231, proved: true
}
