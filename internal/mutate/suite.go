// This file runs the tests that reach a mutant.

package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const (
	quick   = 150 * time.Millisecond // tests that take longer run only if the others notice nothing
	timeout = time.Minute            // a mutant that hangs is killed
)

// suite is a test binary, and which of its tests reach each mutant.
type suite struct {
	binary      string
	quick, slow map[string][]string // by the mutant's id
}

func compile(overlay, folder string) (*suite, error) {
	s := &suite{filepath.Join(folder, "test"), map[string][]string{}, map[string][]string{}}
	build := exec.CommandContext(context.Background(), "go", "test", "-c", "-vet=off", "-overlay", overlay, "-o", s.binary)
	if out, err := build.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%w\n%s", err, out)
	}
	names, err := s.run("", "-test.list", "^(Test|Fuzz|Example)")
	if err != nil {
		return nil, err
	}
	for name := range strings.FieldsSeq(string(names)) {
		trace, began := filepath.Join(folder, name+".trace"), time.Now()
		if out, err := s.run("TRACE="+trace, "-test.run", "^"+name+"$"); err != nil {
			return nil, fmt.Errorf("%s fails with no mutation: %w\n%s", name, err, out)
		}
		group := s.slow
		if time.Since(began) < quick {
			group = s.quick
		}
		reached, _ := os.ReadFile(trace) // there is none if the test reaches nothing
		for id := range strings.FieldsSeq(string(reached)) {
			group[id] = append(group[id], name)
		}
	}
	return s, nil
}

func (s *suite) run(variable string, args ...string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	command := exec.CommandContext(ctx, s.binary, args...)
	command.Env = append(os.Environ(), variable, "RAPID_NOFAILFILE=true", "RAPID_SHRINKTIME=1ms")
	return command.CombinedOutput()
}

// kill reports whether some test fails with the mutant.
func (s *suite) kill(id string) bool {
	for _, names := range [...][]string{s.quick[id], s.slow[id]} {
		if names == nil {
			continue
		}
		if _, err := s.run("MUTANT="+id, "-test.failfast", "-test.run", "^("+strings.Join(names, "|")+")$"); err != nil {
			return true
		}
	}
	return false
}
