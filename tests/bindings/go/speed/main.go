// Times scoring for tests/bench/binding_speed.py. Usage: speed MODEL READS
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"strlearn"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func report(name string, calls int, work func() (any, error)) {
	best := time.Hour
	for range 60 {
		start := time.Now()
		for range calls {
			_, err := work()
			check(err)
		}
		best = min(best, time.Since(start))
	}
	fmt.Println(name, best.Seconds())
}

func main() {
	model, err := strlearn.Load[strlearn.PST](os.Args[1])
	check(err)
	reader, err := strlearn.OpenSequences(os.Args[2])
	check(err)
	records, err := reader.Next(context.Background())
	check(err)
	var reads []string
	for _, record := range records {
		reads = append(reads, record.Text)
	}
	fmt.Println("reads", len(reads))
	report("strings", 1, func() (any, error) { return model.ScoreBatch(context.Background(), reads) })
	report("single", 1000, func() (any, error) { return model.Score("ACGT") })
}
