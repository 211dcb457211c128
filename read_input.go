// This file opens a Decoder's input, and gives the warnings that are about the input and not from the reader.

package gml

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/gml/gml/internal/charset"
	"github.com/gml/gml/internal/chunk"
)

func (d *Decoder) open() {
	source, c, err := charset.Open(d.input, d.opts.encoding)
	d.input = nil
	d.streams = true
	if d.beginIn(c, err) {
		d.readFrom(source)
	}
}

func (d *Decoder) openBytes(data []byte) {
	c, err := charset.Detect(data, d.opts.encoding)
	if err == nil {
		data, err = c.Convert(data)
	}
	if d.beginIn(c, err) {
		d.r.s.ResetBytes(data, d.r.config)
	}
}

// beginIn readies the reader for a document in some encoding, and reports whether it can. The error is that of finding the encoding.
func (d *Decoder) beginIn(c charset.Charset, err error) bool {
	d.charset = c.Name
	if d.r.check == nil {
		d.misdeclared = c.Doubt
	}
	if err != nil {
		d.err = &Error{Line: 1, Column: 1, Err: err}
		return false
	}
	d.resetReader()
	d.r.config.FitsEncoding = c.Fits
	return true
}

// openGraph starts anew on a document whose root has shown it to be Profile 3.
func (d *Decoder) openGraph() {
	window := int64(math.MaxInt64)
	if d.streams {
		window = rdfWindow
	}
	d.r.graph = newRDFSource(d.r.s.Again(), d.r.readerMode, window)
	d.r.graph.fitsEncoding = d.r.config.FitsEncoding
	d.resetReader()
	d.readFrom(d.r.graph)
}

// resetReader keeps what the caller has already chosen of the reader's mode, and adds the options.
func (d *Decoder) resetReader() {
	mode := d.r.readerMode
	mode.opts, mode.schema = &d.opts, d.opts.schema.index()
	d.r.reset(mode)
}

// readFrom starts the reader, and any workers, on the start of a document.
func (d *Decoder) readFrom(source io.Reader) {
	if d.streams && d.opts.workers > 1 && d.r.check == nil {
		d.ahead = &readAhead{input: chunk.Cutter{Source: source}, main: &d.r}
		source = d.ahead
	}
	d.r.s.Reset(source, d.r.config)
}

// warnOfInput gives the warnings about the input before an offset that do not come from the reader.
func (d *Decoder) warnOfInput(offset int64) {
	d.doubtEncoding(offset)
	if d.r.graph == nil {
		return
	}
	for _, w := range d.r.graph.takeWarnings(offset) {
		if d.r.check == nil || !errors.Is(w, ErrHint) {
			d.opts.notify(w)
		}
	}
}

// doubtEncoding gives the hint about the declared encoding, if bytes before the offset have raised it.
// How far the input has been read beyond that varies, and must not show.
func (d *Decoder) doubtEncoding(offset int64) {
	m := d.misdeclared
	if m == nil || m.Likely == "" || m.At.Offset >= offset {
		return
	}
	d.misdeclared = nil
	cause := fmt.Errorf("the text is read as the declared %s, but looks like %s; "+
		"if it is, use the Encoding option (--encoding %[2]s)", d.charset, m.Likely)
	d.opts.notify(errorAt(m.At, "", hint{cause}))
}
