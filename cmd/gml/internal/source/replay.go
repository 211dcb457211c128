// This file lets a pipe be read more than once.

package source

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/gml/gml/cmd/gml/internal/safefile"
)

// replayHead is how much of a pipe is kept in memory, so that a short one needs no file.
const replayHead = 1 << 20

// replay keeps what a pipe has given. Beyond that, it can be read only in order.
type replay struct {
	source       io.Reader
	temps        *safefile.Temps
	mayReadAgain func() bool // nil for always

	head []byte
	file *os.File // what follows the head
	size int64    // of both
	err  error    // what ended the source
}

// ReadAt may give less than is asked for without an error, as a pipe does.
func (r *replay) ReadAt(p []byte, offset int64) (int, error) {
	inMemory := int64(len(r.head))
	switch {
	case offset < inMemory:
		return copy(p, r.head[offset:]), nil
	case offset < r.size && r.file != nil:
		return r.file.ReadAt(p[:min(int64(len(p)), r.size-offset)], offset-inMemory)
	case r.err != nil:
		return 0, r.err
	}
	return r.readNew(p)
}

// readNew reads on in the source. An error that comes with data waits for the next call.
func (r *replay) readNew(p []byte) (int, error) {
	n, err := r.source.Read(p)
	r.err = err
	if n == 0 {
		return 0, err
	}
	if r.mayReadAgain != nil && !r.mayReadAgain() {
		return n, nil
	}
	if err := r.keep(p[:n]); err != nil {
		r.err = fmt.Errorf("keeping the input for a second pass: %w", err)
		return 0, r.err
	}
	return n, nil
}

func (r *replay) keep(p []byte) error {
	r.size += int64(len(p))
	if r.size <= replayHead {
		r.head = append(r.head, p...)
		return nil
	}
	if r.file == nil {
		file, err := r.temps.Scratch(os.TempDir())
		if err != nil {
			return err
		}
		r.file = file
	}
	_, err := r.file.Write(p)
	return err
}

// whole reads the pipe to its end, and returns it for reading in any order, with its size.
func (r *replay) whole() (io.ReaderAt, int64, error) {
	_, err := io.Copy(io.Discard, io.NewSectionReader(r, r.size, toTheEnd))
	return fullReader{r}, r.size, err
}

// release lets go of the copy.
func (r *replay) release() {
	if r.file != nil {
		r.temps.Drop(r.file)
	}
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
