// Package source finds the documents in a file, a pipe or an archive, with their schemas.
// Each document can be read as often as is needed.
package source

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gml/gml/cmd/gml/internal/report"
	"github.com/gml/gml/cmd/gml/internal/safefile"
)

// Input is the documents that are read as one. Set the first four fields, and call [Input.Open].
type Input struct {
	Stdin  io.Reader
	Temps  *safefile.Temps
	Report *report.Reporter

	// MayReadAgain is asked as a pipe is read, since a copy of it is kept only for as long as that is so.
	// Once it has said no, the document cannot be opened again.
	MayReadAgain func() bool

	Documents []*Document

	file *os.File
	uses []string // the files that are read, or would be if they were there
}

// Open finds the documents in the file of this name, or in standard input for "-".
func (in *Input) Open(name string) error {
	whole, data, err := in.openFile(name)
	if err != nil {
		return err
	}
	in.Documents, err = in.documentsIn(whole, data)
	if err != nil {
		return report.Located(whole.Name, err)
	}
	if len(in.Documents) > 1 {
		in.Report.Notef("%s: reading %d documents, from %s on", whole.Name, len(in.Documents), in.Documents[0].path)
	}
	return nil
}

// openFile returns a file as one document, though it may turn out to be an archive, and its bytes.
func (in *Input) openFile(name string) (*Document, io.ReaderAt, error) {
	if name == "-" {
		return in.openPipe("stdin", in.Stdin)
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, nil, err
	}
	in.file = file
	in.uses = append(in.uses, name, besideSchema(name))
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return in.openPipe(name, file)
	}
	d := &Document{Name: name, Size: info.Size(), raw: fromStart(file)}
	d.fsys, d.path = onDisk(name)
	return d, file, nil
}

func (in *Input) openPipe(name string, pipe io.Reader) (*Document, io.ReaderAt, error) {
	data := &replay{source: pipe, temps: in.Temps, mayReadAgain: in.MayReadAgain}
	return &Document{Name: name, Size: -1, raw: fromStart(data)}, data, nil
}

// toTheEnd is the length of a section that goes on as far as there are bytes.
const toTheEnd = 1 << 62

func fromStart(data io.ReaderAt) func() (io.Reader, error) {
	return func() (io.Reader, error) { return io.NewSectionReader(data, 0, toTheEnd), nil }
}

// documentsIn returns the documents of an archive, or else the file itself.
func (in *Input) documentsIn(whole *Document, data io.ReaderAt) ([]*Document, error) {
	archive, err := whole.isZip()
	if err != nil {
		return nil, err
	}
	if archive {
		return in.openZip(whole, data)
	}
	_, err = whole.sniff()
	return []*Document{whole}, err
}

// HasGML reports whether any document is other than JSON.
func (in *Input) HasGML() bool {
	return slices.ContainsFunc(in.Documents, func(d *Document) bool { return !d.JSON })
}

// IsPipe reports whether the input can be read again only from a copy.
func (in *Input) IsPipe() bool { return in.Documents[0].fsys == nil }

// Uses reports whether the file of this name is the input or its schema, by whatever path.
func (in *Input) Uses(name string) bool {
	return slices.ContainsFunc(in.uses, func(used string) bool { return sameFile(used, name) })
}

func sameFile(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}

// Close closes the file, if one was opened.
func (in *Input) Close() {
	if in.file != nil {
		_ = in.file.Close() // it was only read
	}
}

// disk is the files below a folder. Unlike [os.DirFS], it takes names that are not UTF-8, as old systems wrote them.
type disk string

func (root disk) Open(name string) (fs.File, error) {
	if _, err := filepath.Localize(strings.ToValidUTF8(name, "_")); err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrInvalid}
	}
	return os.Open(filepath.Join(string(root), filepath.FromSlash(name)))
}

// onDisk returns a file system in which a schema can reach its imports by any relative path, and the file's path in it.
func onDisk(name string) (fs.FS, string) {
	absolute, _ := filepath.Abs(name)
	root := filepath.VolumeName(absolute) + string(filepath.Separator)
	return disk(root), filepath.ToSlash(strings.TrimPrefix(absolute, root))
}
