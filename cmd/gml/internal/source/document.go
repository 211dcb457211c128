// This file holds one document: how it is opened, and what its first bytes show.

package source

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"regexp"

	"github.com/klauspost/compress/gzip"
)

// Document is a file, a pipe, or a member of an archive.
type Document struct {
	Name string // for messages
	Size int64  // before any gzip is undone; -1 if unknown
	JSON bool

	raw    func() (io.Reader, error)
	fsys   fs.FS // where it lies; nil for a pipe
	path   string
	pipe   *replay
	within *archive // nil unless it is a member
	file   string   // on disk, the name of the file that it is or is in
}

// Open reads the document from its start, uncompressed. That ends the reading of any other.
// If watch is not nil, the bytes that Size counts go through it.
func (d *Document) Open(watch func(io.Reader) io.Reader) (io.Reader, error) {
	r, err := d.raw()
	if err != nil {
		return nil, err
	}
	if watch != nil {
		r = watch(r)
	}
	return unpacked(r)
}

// unpacked undoes any gzip.
func unpacked(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	if magic, _ := buffered.Peek(len(gzipMagic)); string(magic) != gzipMagic {
		return buffered, nil
	}
	buffered = bufio.NewReaderSize(buffered, gzipBuffer)
	unzipped, err := gzip.NewReader(buffered)
	if err != nil {
		return nil, err
	}
	unzipped.Multistream(false)
	return &paddedGzip{unzipped, buffered, false}, nil
}

const (
	gzipMagic  = "\x1F\x8B"
	gzipBuffer = 64 << 10
)

// paddedGzip reads gzip members that may have zeros after them, as tapes and some servers leave.
type paddedGzip struct {
	member *gzip.Reader
	source *bufio.Reader
	ended  bool
}

func (g *paddedGzip) Read(p []byte) (int, error) {
	for !g.ended {
		n, err := g.member.Read(p)
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		if err := g.nextMember(); err != nil || n > 0 {
			return n, err
		}
	}
	return 0, io.EOF
}

func (g *paddedGzip) nextMember() error {
	c, err := g.source.ReadByte()
	for err == nil && c == 0 {
		c, err = g.source.ReadByte()
	}
	if errors.Is(err, io.EOF) {
		g.ended = true
		return nil
	}
	if err != nil {
		return err
	}
	_ = g.source.UnreadByte() // one has just been read
	err = g.member.Reset(g.source)
	g.member.Multistream(false)
	return err
}

// head returns up to size bytes from the start. It fails only if there are none, since the decoder meets any later
// error again, and knows its place.
func (d *Document) head(size int64) ([]byte, error) {
	r, err := d.Open(nil)
	if err != nil {
		return nil, err
	}
	head, err := io.ReadAll(io.LimitReader(r, size))
	if len(head) == 0 {
		return nil, err
	}
	return head, nil
}

// start returns the first kilobytes of a document, as far as they can be read.
func (d *Document) start() []byte {
	head, _ := d.head(16 << 10)
	return bytes.ReplaceAll(head, []byte{0}, nil) // as UTF-16 has them
}

// format is what the first bytes of a file show, once any gzip is undone. Its value names it.
type format string

const (
	formatXML     format = "XML"
	formatJSON    format = "JSON"
	formatZip     format = "a zip"
	formatTar     format = "a tar archive"
	formatUnknown format = ""
)

// beforeText may stand before a document's first character: white space, the bytes of byte order marks,
// the zeros of UTF-16, and the record separator of a JSON sequence.
const beforeText = " \t\r\n\xEF\xBB\xBF\xFE\xFF\x00\x1E"

// unreadFormats are the containers that may well hold a document, but that we do not open.
var unreadFormats = []struct {
	magic string
	format
}{
	{"7z\xBC\xAF\x27\x1C", "a 7z archive"}, {"Rar!\x1A\x07", "a RAR archive"}, {"BZh", "compressed with bzip2"},
	{"\xFD7zXZ\x00", "compressed with xz"}, {"\x28\xB5\x2F\xFD", "compressed with Zstandard"}, {"\x1F\x9D", "compressed with compress"},
	{"MSCF", "a cabinet archive"}, {gzipMagic, "compressed with gzip twice"},
}

var multipartStart = regexp.MustCompile(`(?i)^\s*(--\S.*\r?\n\s*content-|((mime-version|http/).*\r?\n(.+\n)*)?content-type:\s*multipart/)`)

// sniffSize is enough for the mark of a tar archive.
const sniffSize = 512

func formatOf(head []byte) format {
	const tarMark = 257
	switch {
	case bytes.HasPrefix(head, []byte("PK")) && len(head) > 2 && head[2] < ' ':
		return formatZip
	case len(head) == sniffSize && bytes.HasPrefix(head[tarMark:], []byte("ustar")) && bytes.IndexByte(head, 0) >= 0:
		return formatTar
	case multipartStart.Match(head):
		return "a multipart reply"
	}
	for _, unread := range unreadFormats {
		if bytes.HasPrefix(head, []byte(unread.magic)) {
			return unread.format
		}
	}
	text := bytes.TrimLeft(head, beforeText)
	switch {
	case bytes.HasPrefix(text, []byte("{")):
		return formatJSON
	case bytes.HasPrefix(text, []byte("<")), len(text) == 0 && len(head) == sniffSize:
		return formatXML
	}
	return formatUnknown
}
