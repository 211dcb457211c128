// This file reads files and folders on disk, and keeps a document from reaching beyond its folder.

package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// onDisk returns a regular file as a document.
func (in *Input) onDisk(name string, size int64, around fs.FS) *Document {
	d := &Document{Name: name, Size: size, fsys: around, path: pathFromRoot(name), file: name}
	d.raw = func() (io.Reader, error) {
		if in.file == nil || in.file.Name() != name {
			file, err := os.Open(name)
			if err != nil {
				return nil, errors.Unwrap(err) // the caller names the file
			}
			_ = in.file.Close() // it was only read, and may be nil
			in.file = file
		}
		return fromStart(in.file), nil
	}
	return d
}

// addFolder takes in the files of a folder and of those in it, in the order of their names.
func (in *Input) addFolder(folder string, around fs.FS) error {
	entries, err := os.ReadDir(folder)
	for i := 0; i < len(entries) && err == nil; i++ {
		err = in.addEntry(filepath.Join(folder, entries[i].Name()), entries[i], around)
	}
	return err
}

func (in *Input) addEntry(name string, entry fs.DirEntry, around fs.FS) error {
	info, err := os.Stat(name)
	switch {
	case isResourceFork(entry.Name()) || strings.HasPrefix(entry.Name(), ".gml-"): // the latter is our own
	case strings.HasPrefix(entry.Name(), "."):
		in.passOver(name, "it is hidden")
	case entry.IsDir():
		return in.addFolder(name, around)
	case err != nil: // a link that leads nowhere is an error only if it is named as a document
		return in.take(in.onDisk(name, 0, around), false)
	case !info.Mode().IsRegular():
		in.passOver(name, "it is no regular file")
	case in.IsOutput != nil && in.IsOutput(name):
		in.passOver(name, "it is the output")
	default:
		return in.take(in.onDisk(name, info.Size(), around), false)
	}
	return nil
}

// pathFromRoot returns the path of a file in a [disk], in which a schema can name its imports by any relative path.
func pathFromRoot(name string) string {
	absolute, _ := filepath.Abs(name)
	return filepath.ToSlash(strings.TrimPrefix(absolute, rootOf(absolute)))
}

func rootOf(absolute string) string {
	return filepath.VolumeName(absolute) + string(filepath.Separator)
}

// disk is the files of a volume. Unlike [os.DirFS], it takes names that are not UTF-8, as old systems wrote them.
type disk struct {
	root    string
	only    string // the folder that files must be in, or "" for any
	schemas *schemas
}

// anywhere returns the disk of a schema that the user has named, and so trusts.
func (in *Input) anywhere(name string) disk {
	absolute, _ := filepath.Abs(name)
	return disk{root: rootOf(absolute), schemas: &in.schemas}
}

// confine returns a disk that has only the regular files within a folder.
func (in *Input) confine(folder string) disk {
	d := in.anywhere(folder)
	d.only, _ = filepath.Abs(folder)
	return d
}

func (d disk) Open(name string) (fs.File, error) {
	if _, err := filepath.Localize(strings.ToValidUTF8(name, "_")); err != nil {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrInvalid}
	}
	name = filepath.Join(d.root, filepath.FromSlash(name))
	open := os.Open
	if d.only != "" {
		open = d.openWithin
	}
	file, err := open(name)
	if err != nil {
		return nil, err
	}
	d.schemas.noteRead(name)
	return file, nil
}

// openWithin opens a regular file that is within the folder, also after any symbolic links.
func (d disk) openWithin(name string) (*os.File, error) {
	refused := func() (*os.File, error) {
		d.schemas.refused = append(d.schemas.refused, name)
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	relative, err := filepath.Rel(d.only, name)
	if err != nil || !filepath.IsLocal(relative) {
		return refused()
	}
	root, err := os.OpenRoot(d.only)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	file, err := root.OpenFile(relative, os.O_RDONLY|syscall.O_NONBLOCK, 0) // or else a FIFO would wait for a writer
	isMissing := errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENAMETOOLONG) || errors.Is(err, syscall.ENOTDIR)
	switch {
	case isMissing:
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	case errors.Is(err, fs.ErrPermission):
		return nil, err
	case err != nil:
		return refused()
	}
	if info, err := file.Stat(); err != nil || !info.Mode().IsRegular() {
		_ = file.Close() // nothing was read
		return refused()
	}
	return file, nil
}

// SameFile reports whether two names lead to one file.
func SameFile(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}
