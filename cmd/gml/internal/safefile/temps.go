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
	"strings"
	"sync"
	"syscall"
)

// Temps are the temporary files of a run. The zero value is ready.
type Temps struct {
	mu    sync.Mutex
	files []*os.File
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
		// Most are closed, renamed or gone already.
		_ = f.Close()
		_ = os.Remove(f.Name())
	}
	t.files = nil
}

// RemoveOnSignal has an interrupt remove the files and end the process, with the status that a shell would give.
func (t *Temps) RemoveOnSignal() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		received := <-signals
		t.mu.Lock() // for good, so that nothing is created or renamed
		t.remove()
		number, _ := received.(syscall.Signal)
		os.Exit(128 + int(number))
	}()
}
