// This file holds a document in memory, where it can be read while others are.

package source

import (
	"bytes"
	"errors"
	"io"
)

// Loaded is the bytes of a document, before any gzip is undone. The zero value is empty.
type Loaded struct{ bytes.Buffer }

// Load takes in a document in place of the last. It ends the reading of any other.
func (l *Loaded) Load(d *Document) error {
	l.Reset()
	r, err := d.raw()
	if err != nil {
		return err
	}
	n, err := l.ReadFrom(io.LimitReader(r, d.Size+1))
	if err == nil && n > d.Size {
		return errors.New("the document is larger than it was said to be")
	}
	return err
}

// Open reads the document uncompressed. It may be called on any goroutine.
func (l *Loaded) Open() (io.Reader, error) { return unpacked(bytes.NewReader(l.Bytes())) }
