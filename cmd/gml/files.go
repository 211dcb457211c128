package main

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

// temps are the temporary files of a run. None outlives it, however it ends.
type temps struct {
	mu    sync.Mutex
	files []*os.File
}

func (t *temps) create(dir string, mode fs.FileMode) (*os.File, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	f, err := os.OpenFile(filepath.Join(dir, ".gml-"+rand.Text()+".tmp"), os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err == nil {
		t.files = append(t.files, f)
	}
	return f, err
}

// scratch returns a file that has no name, where the system allows that.
func (t *temps) scratch(dir string) (*os.File, error) {
	f, err := t.create(dir, 0o600)
	if err == nil {
		_ = os.Remove(f.Name()) // or else at the end
	}
	return f, err
}

func (t *temps) removeAll() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.remove()
}

func (t *temps) remove() {
	for _, f := range t.files {
		_, _ = f.Close(), os.Remove(f.Name()) // most are closed, renamed or gone already
	}
	t.files = nil
}

func (t *temps) removeOnSignal() {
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

// output is standard output, or a file that takes the place of its target only on commit.
type output struct {
	io.Writer
	name   string
	file   *os.File
	target string // empty if the writes go straight to their place
}

func (a *app) create(name string) (*output, error) {
	if name == "" || name == "-" {
		return &output{Writer: a.stdout, name: "standard output"}, nil
	}
	o := &output{name: name, target: name}
	if target, err := filepath.EvalSymlinks(name); err == nil {
		o.target = target
	}
	info, err := os.Stat(name)
	if err == nil && !info.Mode().IsRegular() { // a device or a pipe cannot be replaced
		o.target = ""
		o.file, err = os.OpenFile(name, os.O_WRONLY, 0)
	} else if o.file, err = a.temps.create(filepath.Dir(o.target), 0o666); err == nil && info != nil {
		err = o.file.Chmod(info.Mode().Perm())
	}
	o.Writer = o.file
	return o, o.failed(err)
}

// scratchDir returns a place for temporary data as large as the output.
func (o *output) scratchDir() string {
	if o.target != "" {
		return filepath.Dir(o.target)
	}
	return os.TempDir()
}

// failed names the output in an error about writing it, and not the temporary file.
func (o *output) failed(err error) error {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("writing %s: %w", o.name, fault.Err)
	}
	return err
}

// commit puts the outputs in their places, once all are complete.
func (a *app) commit(outputs ...*output) error {
	for _, o := range outputs {
		if o.file != nil {
			if err := o.file.Close(); err != nil {
				return o.failed(err)
			}
		}
	}
	a.temps.mu.Lock()
	defer a.temps.mu.Unlock()
	for _, o := range outputs {
		if o.target != "" {
			if err := os.Rename(o.file.Name(), o.target); err != nil {
				return fmt.Errorf("writing %s: %w", o.name, errors.Unwrap(err))
			}
		}
	}
	return nil
}

// prepare writes a whole file, to be committed.
func (a *app) prepare(name string, data []byte) (*output, error) {
	o, err := a.create(name)
	if err == nil {
		_, err = o.Write(data)
	}
	return o, o.failed(err)
}

// replay lets a pipe be read more than once, by keeping what it has given.
type replay struct {
	source io.Reader
	temps  *temps
	head   []byte // the start, so that a short input needs no file
	file   *os.File
	size   int64 // of both
	last   bool  // no pass follows the current one
	err    error
}

const replayHead = 1 << 20

func (r *replay) ReadAt(p []byte, offset int64) (int, error) {
	switch {
	case offset < int64(len(r.head)):
		return copy(p, r.head[offset:]), nil
	case offset < r.size && r.file != nil:
		return r.file.ReadAt(p[:min(int64(len(p)), r.size-offset)], offset-int64(len(r.head)))
	case r.err != nil:
		return 0, r.err
	}
	var n int
	if n, r.err = r.source.Read(p); n > 0 && !r.last {
		if err := r.keep(p[:n]); err != nil {
			n, r.err = 0, fmt.Errorf("keeping the input for a second pass: %w", err)
		}
	}
	if n > 0 {
		return n, nil
	}
	return 0, r.err
}

func (r *replay) keep(p []byte) (err error) {
	if r.size += int64(len(p)); r.file == nil && r.size <= replayHead {
		r.head = append(r.head, p...)
		return nil
	}
	if r.file == nil {
		if r.file, err = r.temps.scratch(os.TempDir()); err != nil {
			return err
		}
	}
	_, err = r.file.Write(p)
	return err
}

// whole reads the pipe to its end, and returns it for reading in any order.
func (r *replay) whole() (io.ReaderAt, int64, error) {
	_, err := io.Copy(io.Discard, io.NewSectionReader(r, r.size, 1<<62))
	return fullReader{r}, r.size, err
}

// fullReader fills the buffer, as io.ReaderAt promises and replay alone does not.
type fullReader struct{ r *replay }

func (f fullReader) ReadAt(p []byte, offset int64) (int, error) {
	n, err := io.ReadFull(io.NewSectionReader(f.r, offset, int64(len(p))), p)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = io.EOF
	}
	return n, err
}

// spool returns a scratch file. If none can be made, that is an error only for an output large enough to need it.
func (t *temps) spool(dir string) io.ReadWriteSeeker {
	f, err := t.scratch(dir)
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
