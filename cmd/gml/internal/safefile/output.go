// This file holds the outputs, and how they take their places.

package safefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// Output is a stream, or a file that takes the place of its target only on [Temps.Commit].
type Output struct {
	io.Writer
	name   string   // for messages
	file   *os.File // nil for a stream that is not ours to close
	shared bool     // the file is a descriptor that the process was given
	target string   // empty if the writes go straight to their place

	stream io.Writer // while it is held,
	held   *os.File  // and what takes its place
}

// Stream returns an output that writes straight to w. Errors call it by the name.
func Stream(w io.Writer, name string) *Output { return &Output{Writer: w, name: name} }

// Create returns an output for the file of this name. A symbolic link is followed, and permissions are kept.
func (t *Temps) Create(name string) (*Output, error) {
	o := &Output{name: name}
	if err := o.open(t); err != nil {
		return nil, o.Failed(err)
	}
	o.Writer = o.file
	return o, nil
}

func (o *Output) open(temps *Temps) error {
	if number, is := descriptor(o.name); is { // opened anew, a file would be written from its start
		o.file = os.NewFile(number, o.name)
		o.shared = true
		return nil
	}
	old, err := os.Stat(o.name)
	exists := err == nil
	if exists && !old.Mode().IsRegular() { // a device or a pipe cannot be replaced
		o.file, err = os.OpenFile(o.name, os.O_WRONLY, 0)
		return err
	}
	o.target = o.name
	if target, err := filepath.EvalSymlinks(o.name); err == nil {
		o.target = target
	}
	o.file, err = temps.create(filepath.Dir(o.target), 0o666)
	if err != nil || !exists {
		return err
	}
	return o.file.Chmod(old.Mode().Perm())
}

var descriptorPath = regexp.MustCompile(`^/(?:dev|proc/self|proc/` + strconv.Itoa(os.Getpid()) + `)/fd/(\d+)$`)

// descriptor returns the open file that a name such as /dev/stdout leads to.
func descriptor(name string) (number uintptr, is bool) {
	const mostLinks = 40
	for range mostLinks {
		name, _ = filepath.Abs(name)
		if match := descriptorPath.FindStringSubmatch(name); match != nil {
			n, err := strconv.ParseUint(match[1], 10, 31)
			return uintptr(n), err == nil
		}
		target, err := os.Readlink(name)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(name), target)
		}
		name = target
	}
	return 0, false
}

// IsFile reports whether the output becomes a regular file, so that no one sees it before the commit.
func (o *Output) IsFile() bool { return o.target != "" }

// Hold keeps what is written to a stream in a temporary file until Release, so that it can be taken back.
// It reports whether such a file could be made.
func (o *Output) Hold(temps *Temps) bool {
	held, err := temps.Scratch(os.TempDir())
	if err != nil {
		return false
	}
	o.stream, o.held, o.Writer = o.Writer, held, held
	return true
}

// Release passes on what is held, if anything.
func (o *Output) Release() error {
	held := o.held
	if held == nil {
		return nil
	}
	o.Writer, o.held = o.stream, nil
	if _, err := held.Seek(0, io.SeekStart); err != nil {
		return err
	}
	_, err := io.Copy(o.Writer, held)
	return err
}

// Rewind drops what has been written to a file, or is held. What has gone to a stream stays.
func (o *Output) Rewind() error {
	file := o.held
	if o.IsFile() {
		file = o.file
	}
	if file == nil {
		return nil
	}
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return err
	}
	return file.Truncate(0)
}

// ScratchDir returns a place for temporary data as large as the output.
func (o *Output) ScratchDir() string {
	if o.IsFile() {
		return filepath.Dir(o.target)
	}
	return os.TempDir()
}

// Failed names the output in an error about writing it, and not the temporary file.
func (o *Output) Failed(err error) error {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("writing %s: %w", o.name, fault.Err)
	}
	return err
}

// Commit puts the outputs in their places, in order, once all are complete.
func (t *Temps) Commit(outputs ...*Output) error {
	for _, o := range outputs {
		if o.file == nil || o.shared {
			continue
		}
		if err := o.file.Close(); err != nil {
			return o.Failed(err)
		}
	}
	t.mu.Lock() // so that a signal comes before all of the renames, or after
	defer t.mu.Unlock()
	for _, o := range outputs {
		if !o.IsFile() {
			continue
		}
		if err := os.Rename(o.file.Name(), o.target); err != nil {
			return fmt.Errorf("writing %s: %w", o.name, errors.Unwrap(err))
		}
	}
	return nil
}
