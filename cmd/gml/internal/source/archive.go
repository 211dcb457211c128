// This file reads the members of zip and tar archives. Only the archives around the current document are open,
// so one that is within another is unpacked anew for each pass.

package source

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"strings"

	"github.com/klauspost/compress/flate"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/report"
)

// archive is a zip or a tar file. It is also the file system of its members.
type archive struct {
	in     *Input
	file   *Document
	format format
	depth  int // how many archives stand around it

	// While it is open.
	members []member
	byName  map[string]int
	release func()
}

type member struct {
	name    string
	size    int64
	regular bool
	open    func() (io.Reader, error)
}

// defaultDepth is the library's limit on nesting, which also ends an archive that holds itself.
const defaultDepth = 256

// addArchive takes in the members of an archive, in its own order.
func (in *Input) addArchive(file *Document, f format) error {
	a := &archive{in: in, file: file, format: f}
	if file.within != nil {
		a.depth = file.within.depth + 1
	}
	if most := cmp.Or(in.Limits.Depth, defaultDepth); a.depth >= most {
		return report.Located(file.Name, &gml.LimitError{Limit: "Depth", Max: int64(most)})
	}
	if err := a.open(); err != nil {
		return report.Located(file.Name, err)
	}
	for i, m := range a.members {
		d := &Document{Name: file.Name + "/" + m.name, Size: m.size, fsys: a, path: m.name, within: a, file: file.file}
		d.raw = func() (io.Reader, error) { return a.read(i) }
		if !m.regular {
			in.passOver(d.Name, "it is no regular file")
		} else if err := in.take(d, false); err != nil {
			return err
		}
	}
	return nil
}

func (a *archive) read(i int) (io.Reader, error) {
	if err := a.open(); err != nil {
		return nil, err
	}
	if i >= len(a.members) {
		return nil, errors.New("the archive has changed since it was first read")
	}
	return a.members[i].open()
}

// Open opens a member, even one whose name is in a code page and so no valid path.
func (a *archive) Open(name string) (fs.File, error) {
	if err := a.open(); err != nil {
		return nil, err
	}
	i, has := a.byName[name]
	if !has {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	r, err := a.read(i)
	return stream{r}, err
}

// open reads the index, unless the archive is open already. It closes those that are not around it.
func (a *archive) open() error {
	in := a.in
	if len(in.archives) > a.depth && in.archives[a.depth] == a {
		return nil
	}
	if outer := a.file.within; outer != nil {
		if err := outer.open(); err != nil {
			return err
		}
	}
	in.closeArchives(a.depth)
	data, size, err := a.bytes()
	if err == nil {
		err = a.index(data, size)
	}
	if err != nil {
		a.close()
		return err
	}
	in.archives = append(in.archives, a)
	return nil
}

// closeArchives leaves so many open.
func (in *Input) closeArchives(depth int) {
	for _, a := range in.archives[depth:] {
		a.close()
	}
	in.archives = in.archives[:depth]
}

func (a *archive) close() {
	if a.release != nil {
		a.release()
	}
	a.members, a.byName, a.release = nil, nil, nil
}

// bytes returns the archive for reading in any order. It is copied if it is compressed, or within another.
func (a *archive) bytes() (data io.ReaderAt, size int64, err error) {
	raw, err := a.file.raw()
	if err != nil {
		return nil, 0, err
	}
	magic, _ := io.ReadAll(io.LimitReader(raw, int64(len(gzipMagic)))) // any error is met again
	switch {
	case bytes.Equal(magic, []byte(gzipMagic)) || a.file.within != nil:
	case a.file.pipe != nil:
		return a.file.pipe.whole()
	default:
		file, err := os.Open(a.file.file)
		a.release = func() { _ = file.Close() } // it was only read
		return file, a.file.Size, err
	}
	r, err := a.file.Open(nil)
	if err != nil {
		return nil, 0, err
	}
	copied := &replay{source: r, temps: a.in.Temps}
	a.release = copied.release
	return copied.whole()
}

func (a *archive) index(data io.ReaderAt, size int64) error {
	a.byName = map[string]int{}
	if a.format == formatZip {
		return a.indexZip(data, size)
	}
	return a.indexTar(io.NewSectionReader(data, 0, size))
}

// add notes a member that is no folder. Nothing is extracted, so no path can do harm.
func (a *archive) add(m member) {
	m.name = strings.TrimPrefix(path.Clean("/"+strings.ReplaceAll(m.name, `\`, "/")), "/")
	if m.regular {
		a.byName[m.name] = len(a.members)
	}
	a.members = append(a.members, m)
}

var errEncrypted = errors.New("it is encrypted")

func (a *archive) indexZip(data io.ReaderAt, size int64) error {
	index, err := zip.NewReader(data, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return err
	}
	index.RegisterDecompressor(zip.Deflate, flate.NewReader) // it is twice as fast
	for _, f := range index.File {
		if f.Mode().IsDir() {
			continue
		}
		open := func() (io.Reader, error) {
			if f.Flags&1 != 0 {
				return nil, errEncrypted
			}
			return f.Open()
		}
		// A zip that was made from a pipe marks its member as one.
		a.add(member{f.Name, int64(f.UncompressedSize64), f.Mode()&fs.ModeSymlink == 0, open})
	}
	return nil
}

func (a *archive) indexTar(data *io.SectionReader) error {
	index := tar.NewReader(data)
	for {
		header, err := index.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return err
		}
		if header.Typeflag == tar.TypeDir || header.Typeflag == tar.TypeXGlobalHeader {
			continue
		}
		start, _ := data.Seek(0, io.SeekCurrent) // which cannot fail
		open := func() (io.Reader, error) { return io.NewSectionReader(data, start, header.Size), nil }
		a.add(member{header.Name, header.Size, header.Typeflag == tar.TypeReg, open})
	}
}
