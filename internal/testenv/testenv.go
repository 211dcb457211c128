// Package testenv finds what some tests need beyond Go: other programs, and the shared folder beside the
// checkout with the official schemas and the corpus. A test skips without them, or fails if CI is set.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
)

// Lacks skips a test for want of something, or fails it in CI.
func Lacks(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is missing", what)
	}
	t.Skipf("%s is missing", what)
}

// Root returns a path in the checkout.
func Root(path ...string) string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(append([]string{filepath.Dir(file), "..", ".."}, path...)...)
}

// Shared returns a path in the shared folder.
func Shared(t testing.TB, path string) string {
	t.Helper()
	name := Root("..", "shared", path)
	if _, err := os.Stat(name); err != nil {
		Lacks(t, "../shared/"+path)
	}
	return name
}

// Command prepares a program to run until the test ends.
func Command(t testing.TB, program string, args ...string) *exec.Cmd {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		Lacks(t, program)
	}
	return exec.CommandContext(t.Context(), program, args...)
}

// Output runs a command that must succeed, and returns its standard output.
func Output(t testing.TB, cmd *exec.Cmd) string {
	t.Helper()
	out, err := cmd.Output()
	if exit, ok := err.(*exec.ExitError); ok { //nolint:errorlint // Output returns it bare
		t.Fatalf("%v: %v\n%s%s", cmd.Args, err, out, exit.Stderr)
	} else if err != nil {
		t.Fatal(err)
	}
	return string(out)
}
