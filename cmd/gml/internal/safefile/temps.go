// Package safefile replaces files only once what takes their place is complete, and leaves no temporary file behind.
package safefile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
)

// Temps are the temporary files of a run. The zero value is ready.
type Temps struct {
	mu      sync.Mutex
	files   []*os.File
	folders []string // that were made for outputs, from the outermost
}

func (t *Temps) create(dir string, mode fs.FileMode) (*os.File, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	f, err := os.OpenFile(filepath.Join(dir, ".gml-"+rand.Text()+".tmp"), os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	t.files = append(t.files, f)
	return f, nil
}

// Scratch returns a file that has no name, where the system allows that.
func (t *Temps) Scratch(dir string) (*os.File, error) {
	f, err := t.create(dir, 0o600)
	if err != nil {
		return nil, err
	}
	_ = os.Remove(f.Name()) // or else at the end
	return f, nil
}

// Drop removes a scratch file before the end of the run.
func (t *Temps) Drop(f *os.File) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.files = slices.DeleteFunc(t.files, func(other *os.File) bool { return other == f })
	discard(f)
}

func discard(f *os.File) {
	// Most are closed, renamed or gone already.
	_ = f.Close()
	_ = os.Remove(f.Name())
}

// MakeFolder makes a folder and those around it. They are removed again if they stay empty.
func (t *Temps) MakeFolder(name string) error {
	if _, err := os.Stat(name); err == nil || filepath.Dir(name) == name {
		return nil
	}
	if err := t.MakeFolder(filepath.Dir(name)); err != nil {
		return err
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if err := os.Mkdir(name, 0o777); err != nil {
		return err
	}
	t.folders = append(t.folders, name)
	return nil
}

// Spool returns a scratch file. If none can be made, that is an error only once something is written,
// so an output too small to need it succeeds.
func (t *Temps) Spool(dir string) io.ReadWriteSeeker {
	f, err := t.Scratch(dir)
	if err != nil {
		return noSpool{strings.NewReader(""), fmt.Errorf("making a temporary file in %s: %w", dir, errors.Unwrap(err))}
	}
	return f
}

type noSpool struct {
	io.ReadSeeker
	err error
}

func (n noSpool) Write([]byte) (int, error) { return 0, n.err }

// RemoveAll closes and removes every file that has not been committed.
func (t *Temps) RemoveAll() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.remove()
}

func (t *Temps) remove() {
	for _, f := range t.files {
		discard(f)
	}
	for _, name := range slices.Backward(t.folders) {
		_ = os.Remove(name) // it fails for one with outputs in it
	}
	t.files, t.folders = nil, nil
}

// RemoveOnSignal has an interrupt remove the files and end the process, with the status that a shell would give.
func (t *Temps) RemoveOnSignal() {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as nohup has it, and a shell for a job in the background
			signal.Notify(signals, s)
		}
	}
	signal.Ignore(syscall.SIGPIPE) // so that a closed pipe is an error of the write, and the run cleans up
	go func() {
		received := <-signals
		t.mu.Lock() // for good, so that nothing is created or renamed
		t.remove()
		number, _ := received.(syscall.Signal)
		os.Exit(128 + int(number))
	}()
}
