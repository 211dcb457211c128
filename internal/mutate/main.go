// Mutate shows whether the tests of the package in the current folder bite. It swaps each && and || in turn,
// runs the tests that reach it, and prints the swaps that no test notices.
//
// The package is compiled once, with every operator behind a switch that an environment variable sets.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
)

func main() {
	files := flag.String("files", "*.go", "`patterns` of the files to mutate")
	earlier := flag.String("only", "", "try only the survivors in this `file`, the output of an earlier run")
	flag.Parse()
	if err := run(strings.Fields(*files), *earlier); err != nil {
		log.Fatal(err)
	}
}

func run(patterns []string, earlier string) error {
	folder, err := os.MkdirTemp("", "mutate")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	mutants, overlay, err := instrument(patterns, folder)
	if err != nil {
		return err
	}
	if earlier != "" {
		listing, err := os.ReadFile(earlier)
		if err != nil {
			return err
		}
		mutants = slices.DeleteFunc(mutants, func(m mutant) bool { return !strings.Contains(string(listing), m.text+"\n") })
	}
	tests, err := compile(overlay, folder)
	if err != nil {
		return err
	}
	survivors := survivorsOf(mutants, tests)
	for _, m := range survivors {
		fmt.Printf("%s: %s\n", m.place, m.text)
	}
	fmt.Printf("%d of %d mutations are killed\n", len(mutants)-len(survivors), len(mutants))
	return nil
}

func survivorsOf(mutants []mutant, tests *suite) (survivors []mutant) {
	killed := make([]bool, len(mutants))
	slots := make(chan struct{}, runtime.NumCPU())
	var running sync.WaitGroup
	for i, m := range mutants {
		slots <- struct{}{}
		running.Go(func() {
			killed[i] = tests.kill(m.id)
			<-slots
		})
	}
	running.Wait()
	for i, m := range mutants {
		if !killed[i] {
			survivors = append(survivors, m)
		}
	}
	return survivors
}
