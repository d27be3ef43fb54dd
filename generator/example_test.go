package generator_test

import (
	"context"
	"fmt"
	"log"

	"github.com/noiratlas/noiratlas/generator"
)

func ExampleBuild() {
	result, err := generator.Build(context.Background(), generator.Config{
		MovieLens: "ml-32m",
		Theta:     "paper",
		Report: func(e generator.Event) {
			if e.Kind == generator.Warning {
				log.Print(e.Message)
			}
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Noirish, "noirish films; open", result.Path)
}
