package strlearn_test

import (
	"context"
	"fmt"
	"log"

	"strlearn"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func Example() {
	ctx := context.Background()
	corpus := must(strlearn.NewCorpus())
	defer corpus.Close()
	for label, text := range map[string]string{
		"english": "the cat sat on the mat",
		"german":  "die Katze saß auf der Matte",
	} {
		if err := corpus.AddSequence(text, label); err != nil {
			log.Fatal(err)
		}
	}

	languages := must(strlearn.Train[strlearn.PST](ctx, corpus, strlearn.Set("max-depth", 3)))
	defer languages.Close()
	for _, row := range must(languages.ClassifyBatch(ctx, []string{"that cat", "das Maß"}, 1)) {
		fmt.Println(row.Input, row.Label)
	}
	// Output:
	// 0 english
	// 1 german
}
