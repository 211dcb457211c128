// Package source finds the documents in files, folders, pipes and archives, with their schemas.
// Each document can be read as often as is needed, and only one is open at a time.
package source

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/report"
	"github.com/gml/gml/cmd/gml/internal/safefile"
)

// Input is the documents that are read as one. Set the fields before Documents, and call [Input.Open].
type Input struct {
	Stdin  io.Reader
	Temps  *safefile.Temps
	Report *report.Reporter
	Limits gml.Limits
	// Options are for telling whether a file in a folder or an archive holds features.
	Options []gml.Option

	// MayReadAgain is asked as a pipe is read, since a copy of it is kept only for as long as that is so.
	// Once it has said no, the document cannot be opened again.
	MayReadAgain func() bool
	// IsOutput reports whether a file in a folder is what this run writes. It may be nil.
	IsOutput func(name string) bool

	Documents []*Document

	file       *os.File   // on disk, the last that was read
	pipes      []*os.File // which cannot be opened again
	archives   []*archive // those that are open, from the outermost
	passedOver int
	schemas    schemas
}

// Open finds the documents in the files and folders of these names, or in standard input for "-".
func (in *Input) Open(names ...string) error {
	for _, name := range names {
		// Several names may come from a pattern that matches schemas and notes too.
		if err := in.add(name, len(names) == 1); err != nil {
			return err
		}
	}
	if in.passedOver > mostNamed {
		in.Report.Notef("%d more files are passed over", in.passedOver-mostNamed)
	}
	switch len(in.Documents) {
	case 0:
		return report.Located(names[0], errors.New("it holds no GML or GeoJSON file"))
	case 1:
	default:
		in.Report.Notef("reading %d documents, from %s on", len(in.Documents), in.Documents[0].Name)
	}
	return nil
}

// add takes in what the user has named. One file alone is a document, whatever it holds.
func (in *Input) add(name string, alone bool) error {
	if name == "-" {
		return in.take(in.pipe("stdin", in.Stdin), true)
	}
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() && !info.IsDir() {
		in.pipes = append(in.pipes, file)
		return in.take(in.pipe(name, file), true)
	}
	_ = file.Close() // nothing was read
	if info.IsDir() {
		return in.addFolder(name, in.confine(name))
	}
	return in.take(in.onDisk(name, info.Size(), in.confine(filepath.Dir(name))), alone)
}

func (in *Input) pipe(name string, pipe io.Reader) *Document {
	data := &replay{source: pipe, temps: in.Temps, mayReadAgain: in.MayReadAgain}
	return &Document{Name: name, Size: -1, pipe: data, raw: func() (io.Reader, error) { return fromStart(data), nil }}
}

// toTheEnd is the length of a section that goes on as far as there are bytes.
const toTheEnd = 1 << 62

func fromStart(data io.ReaderAt) io.Reader { return io.NewSectionReader(data, 0, toTheEnd) }

// HasGML reports whether any document is other than JSON.
func (in *Input) HasGML() bool {
	return slices.ContainsFunc(in.Documents, func(d *Document) bool { return !d.JSON })
}

// IsPipe reports whether some of the input can be read again only from a copy.
func (in *Input) IsPipe() bool {
	return slices.ContainsFunc(in.Documents, func(d *Document) bool { return d.pipe != nil })
}

// Size returns the sum of the documents' sizes, or -1 if one is unknown.
func (in *Input) Size() (size int64) {
	for _, d := range in.Documents {
		if d.Size < 0 {
			return -1
		}
		size += d.Size
	}
	return size
}

// Close closes all that is open.
func (in *Input) Close() {
	in.closeArchives(0)
	for _, file := range append(in.pipes, in.file) {
		_ = file.Close() // it was only read, and may be nil
	}
}
