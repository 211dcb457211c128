// This file chooses the documents among the members of a zip.

package source

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode/utf8"
)

// maxZipDepth is how many zips may stand around one that is opened.
const maxZipDepth = 2

// notDocuments are the extensions of members that would pass for a document by their content.
var notDocuments = []string{".xsd", ".gfs", ".dtd", ".xlsx", ".docx"}

// openZip returns the documents of the outermost zip, which must have some.
func (in *Input) openZip(whole *Document, data io.ReaderAt) (documents []*Document, err error) {
	size := whole.Size
	if pipe, ok := data.(*replay); ok { // a zip's index is at its end
		if data, size, err = pipe.whole(); err != nil {
			return nil, err
		}
	}
	documents, err = in.zipDocuments(whole.Name, data, size, 0)
	if err == nil && len(documents) == 0 {
		return nil, errors.New("the zip holds no GML or GeoJSON file")
	}
	return documents, err
}

// zipDocuments returns the documents of the zips within a zip, and then its own. Files named .gml or as GeoJSON
// are preferred, since agencies put metadata in .xml files beside them.
func (in *Input) zipDocuments(name string, data io.ReaderAt, size int64, depth int) ([]*Document, error) {
	archive, err := zip.NewReader(data, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is extracted, so a path can do no harm
		return nil, err
	}
	var inner, byName, byContent []*Document
	for _, f := range archive.File {
		ext := path.Ext(strings.TrimSuffix(strings.ToLower(f.Name), ".gz"))
		if isPassedOver(f, ext) {
			continue
		}
		member := &Document{Name: name + "/" + f.Name, Size: int64(f.UncompressedSize64), fsys: zipFiles{archive}, path: f.Name}
		member.raw = func() (io.Reader, error) { return f.Open() }
		head, err := member.sniff()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", f.Name, err)
		}
		switch {
		case ext == ".zip" && depth < maxZipDepth:
			documents, err := in.innerZipDocuments(member, depth+1)
			if err != nil {
				return nil, err
			}
			inner = append(inner, documents...)
		case ext == ".gml" || strings.HasPrefix(ext, ".geojson"):
			byName = append(byName, member)
		case member.holdsFeatures(head):
			byContent = append(byContent, member)
		}
	}
	if len(byName) == 0 {
		return append(inner, byContent...), nil
	}
	return append(inner, byName...), nil
}

// zipFiles is the members of a zip, even those whose names are in a code page and so no valid path to [zip.Reader.Open].
type zipFiles struct{ archive *zip.Reader }

func (z zipFiles) Open(name string) (fs.File, error) {
	if utf8.ValidString(name) {
		return z.archive.Open(name)
	}
	i := slices.IndexFunc(z.archive.File, func(f *zip.File) bool { return f.Name == name })
	if i < 0 {
		return nil, fs.ErrNotExist
	}
	r, err := z.archive.File[i].Open()
	return stream{r}, err
}

func isPassedOver(f *zip.File, ext string) bool {
	isResourceFork := strings.HasPrefix(path.Base(f.Name), "._") // macOS adds one for each file
	return f.FileInfo().IsDir() || isResourceFork || slices.Contains(notDocuments, ext)
}

// innerZipDocuments copies a member that is a zip, since a zip cannot be read from start to end.
func (in *Input) innerZipDocuments(member *Document, depth int) ([]*Document, error) {
	r, err := member.raw()
	if err != nil {
		return nil, err
	}
	copied := &replay{source: r, temps: in.Temps}
	data, size, err := copied.whole()
	if err != nil {
		return nil, err
	}
	return in.zipDocuments(member.Name, data, size, depth)
}
