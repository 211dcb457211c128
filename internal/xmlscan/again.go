// This file lets another scanner start on the input that one has only looked into.

package xmlscan

import (
	"bytes"
	"io"
)

// Again returns the whole input, of which s must have released nothing. It is of no more use to s.
func (s *Scanner) Again() io.Reader {
	switch {
	case s.r == nil:
		return bytes.NewReader(s.all)
	case s.readErr != nil:
		return io.MultiReader(bytes.NewReader(s.document()), failedReader{s.readErr})
	}
	return io.MultiReader(bytes.NewReader(s.document()), s.r)
}

type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }
