// This file hands the document over, and puts in their places the start tags that are written late.

package xmlwrite

import (
	"cmp"
	"io"
	"slices"
)

// insertion is text that belongs in a part of the document that is already in the spool.
type insertion struct {
	at   int64
	text []byte
}

type output struct {
	flushed    int64
	insertions []insertion
}

func (w *Writer) offset() int64 { return w.flushed + int64(len(w.Buf)) }

// move takes Buf[start:] and puts it at an earlier offset.
func (w *Writer) move(start int, at int64) {
	text := slices.Clone(w.Buf[start:])
	w.Buf = w.Buf[:start]
	if at >= w.flushed {
		w.Buf = slices.Insert(w.Buf, int(at-w.flushed), text...)
	} else {
		w.insertions = append(w.insertions, insertion{at, text})
	}
}

// Deferred is an element whose start is written after its children.
type Deferred struct {
	at     int64
	inline bool
}

// Defer opens an element without writing its start tag.
func (w *Writer) Defer() Deferred {
	inline := w.child()
	w.stack = append(w.stack, element{declared: len(w.local), inline: inline})
	return Deferred{w.offset(), inline}
}

// Resume writes the start of the innermost element, which was deferred: prolog, the start tag, and
// whatever attributes and first children head writes.
func (w *Writer) Resume(d Deferred, prolog string, n *Name, head func()) {
	parent := w.stack[len(w.stack)-1].parent
	w.stack = w.stack[:len(w.stack)-1]
	start := len(w.Buf)
	w.Buf = append(w.Buf, prolog...)
	w.start(n, d.inline)
	head()
	if parent {
		w.stack[len(w.stack)-1].parent = true
		w.closeTag()
	}
	if len(w.stack) == 1 {
		w.seal()
	}
	w.move(start, d.at)
}

// Flush writes Buf to its final place. No element may be deferred.
func (w *Writer) Flush(to io.Writer) error {
	w.seal()
	return w.Spool(to)
}

// Spool writes Buf to a temporary place, for Replay to finish.
func (w *Writer) Spool(to io.Writer) error {
	if len(w.Buf) == 0 {
		return nil
	}
	n, err := to.Write(w.Buf)
	if err == nil && n < len(w.Buf) {
		err = io.ErrShortWrite
	}
	w.flushed = w.offset()
	w.Buf = w.Buf[:0]
	return err
}

// Replay writes the whole document: what was spooled, with the starts that came late, and then Buf.
func (w *Writer) Replay(to io.Writer, spool io.Reader) error {
	w.seal()
	slices.Reverse(w.insertions) // at one offset, the outer element came later and goes first
	slices.SortStableFunc(w.insertions, func(a, b insertion) int { return cmp.Compare(a.at, b.at) })
	var done int64
	for _, in := range w.insertions {
		if _, err := io.CopyN(to, spool, in.at-done); err != nil {
			return err
		}
		if _, err := to.Write(in.text); err != nil {
			return err
		}
		done = in.at
	}
	if _, err := io.CopyN(to, spool, w.flushed-done); err != nil {
		return err
	}
	return w.Spool(to)
}

// Bytes finishes a document that was never flushed.
func (w *Writer) Bytes() []byte {
	w.seal()
	return w.Buf
}
