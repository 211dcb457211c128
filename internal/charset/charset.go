// Package charset finds the encoding of an XML document and turns it into UTF-8.
//
// Bytes that the encoding does not define become 0xFF, which is never valid UTF-8. So the scanner
// refuses them with their place, and nothing turns into U+FFFD.
package charset

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"

	"github.com/gml/gml/internal/xmlchar"
)

// UTF8 is the name of the encoding that needs no conversion.
const UTF8 = "UTF-8"

// maxHead is how far Open looks for the end of the XML declaration.
const maxHead = 1 << 16

// Charset is the encoding of one document.
type Charset struct {
	Name      string
	Mark      int    // length of the byte-order mark
	Doubt     *Doubt // nil if the encoding is not to be doubted
	transform transform.Transformer

	// Fits reports whether the bytes can be in the encoding that the document declares. It is nil if the caller chose one.
	Fits func(name []byte) bool
}

// Convert returns data as UTF-8, without its byte-order mark.
func (c Charset) Convert(data []byte) ([]byte, error) {
	if c.transform == nil {
		return data[c.Mark:], nil
	}
	out, _, err := transform.Bytes(c.transform, data[c.Mark:])
	return out, err
}

// Open reads the start of r and returns all of r as UTF-8. A name that is not empty overrides the
// document's declaration.
func Open(r io.Reader, name string) (io.Reader, Charset, error) {
	head, err := readHead(r)
	if err != nil {
		r = failing{err}
	}
	c, err := Detect(head, name)
	if err != nil {
		return nil, c, err
	}
	r = io.MultiReader(bytes.NewReader(head[c.Mark:]), r)
	if c.transform != nil {
		r = transform.NewReader(bufio.NewReaderSize(r, 32<<10), c.transform)
	}
	return r, c, nil
}

// readHead reads at least the XML declaration, if there is one. The error is r's, and may be io.EOF.
func readHead(r io.Reader) (head []byte, err error) {
	for empty := 0; err == nil && len(head) < maxHead && empty < 100; {
		var n int
		head = slices.Grow(head, 256)
		n, err = r.Read(head[len(head):cap(head)])
		if n == 0 {
			empty++
		}
		head = head[:len(head)+n]
		// Every encoding has ended its declaration at the first 0x3E, or 0x6E in EBCDIC.
		end := byte('>')
		if bytes.HasPrefix(head, []byte(ebcdicStart)) {
			end = 0x6E
		}
		if len(head) >= 4 && bytes.IndexByte(head[max(0, len(head)-n-4):], end) >= 0 {
			break
		}
	}
	return head, err
}

// failing gives again the error that came with the head, so that the reader is not asked after it.
type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

const ebcdicStart = "\x4C\x6F\xA7\x94"

// Detect finds the encoding from the start of a document.
func Detect(head []byte, name string) (Charset, error) {
	c, err := detect(head, name)
	if name == "" {
		c.Fits = fitsFor(c)
	}
	return c, err
}

func detect(head []byte, name string) (Charset, error) {
	if bytes.HasPrefix(head, []byte("\xEF\xBB\xBF")) {
		return Charset{Name: UTF8, Mark: 3}, nil
	}
	if c, ok := detectWide(head); ok {
		return c, nil
	}
	chosen := name != ""
	if !chosen {
		if bytes.HasPrefix(head, []byte(ebcdicStart)) {
			head, _ = charmap.CodePage037.NewDecoder().Bytes(head[:min(len(head), 256)])
		}
		name = declared(head)
	}
	if name == "" || strings.EqualFold(name, UTF8) {
		return Charset{Name: UTF8}, nil
	}
	key := canonical(name)
	// The declaration was readable a byte at a time, so the bytes cannot be UTF-16 or UTF-32.
	if isUTF8(key) || isUTF16(key) || isUTF32(key) {
		return Charset{Name: UTF8}, nil
	}
	e := lookup(key)
	if e == nil {
		return Charset{}, fmt.Errorf("unknown encoding %q; name the right one with the Encoding option (--encoding)", name)
	}
	if table, ok := e.(*charmap.Charmap); ok && extendsASCII(table) {
		c := Charset{Name: name}
		if !chosen {
			c.Doubt = doubtFor(table)
		}
		c.transform = singleByte{table: table, doubt: c.Doubt}
		return c, nil
	}
	return Charset{Name: name, transform: strict{e.NewDecoder()}}, nil
}

// declared returns the encoding that the XML declaration names, if there is one.
func declared(head []byte) string {
	rest, ok := bytes.CutPrefix(xmlchar.Trim(head), []byte("<?xml"))
	if !ok || len(rest) == 0 || !xmlchar.IsSpace(rest[0]) {
		return ""
	}
	rest, _, _ = bytes.Cut(rest, []byte(">"))
	_, rest, _ = bytes.Cut(rest, []byte("encoding"))
	rest = bytes.TrimLeft(rest, xmlchar.Blanks+"=")
	if len(rest) == 0 {
		return ""
	}
	name, _, closed := bytes.Cut(rest[1:], rest[:1])
	if !closed {
		return ""
	}
	return string(name)
}

// fold keeps the letters and digits of a name, in lower case.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r >= '0' && r <= '9' {
			return r
		}
		if lower := r | 0x20; lower >= 'a' && lower <= 'z' {
			return lower
		}
		return -1
	}, name)
}

// aliases are the names in use that are not x/text's own. Its index packages know more, but they
// build their maps when a program starts.
const aliases = " latin1=iso88591 l1=iso88591 88591=iso88591 iso885911987=iso88591 cp819=iso88591 ibm819=iso88591 isoir100=iso88591 isoir101=iso88592" +
	" latin2=iso88592 l2=iso88592 latin3=iso88593 latin4=iso88594 cyrillic=iso88595 arabic=iso88596" +
	" greek=iso88597 hebrew=iso88598 latin5=iso88599 latin6=iso885910 latin7=iso885913 latin8=iso885914" +
	" latin9=iso885915 latin10=iso885916 iso885911=windows874 tis620=windows874" +
	" sjis=shiftjis xsjis=shiftjis mskanji=shiftjis windows31j=shiftjis cp932=shiftjis ms932=shiftjis xeucjp=eucjp" +
	" gb2312=gbk cp936=gbk ms936=gbk xgbk=gbk euccn=gbk cp949=euckr windows949=euckr ksc56011987=euckr" +
	" cp950=big5 big5hkscs=big5 mac=macintosh macroman=macintosh xmacroman=macintosh" +
	" xmaccyrillic=macintoshcyrillic ebcdiccpus=ibm037 ibm00858=windowscodepage858 cp858=windowscodepage858" +
	" ibm01140=ibm1140 l3=iso88593 l4=iso88594 l5=iso88599 l6=iso885910 l8=iso885914 l9=iso885915 l10=iso885916" +
	" eucpkdfmtjapanese=eucjp pc8codepage437=ibm437 pc850multilingual=ibm850 pcp852=ibm852 "

// canonical returns the key that an encoding is looked up by. IANA also lists each under a name such as
// csISOLatin1, and those of ISO with their year, as in ISO_8859-2:1987.
func canonical(name string) string {
	name, _, _ = strings.Cut(name, ":")
	key := strings.TrimPrefix(fold(name), "cs")
	if rest, ok := strings.CutPrefix(key, "isolatin"); ok {
		key = rest // a script, as in csISOLatinGreek
		if len(rest) <= 2 {
			key = "latin" + rest
		}
	}
	if _, rest, ok := strings.Cut(aliases, " "+key+"="); ok {
		key, _, _ = strings.Cut(rest, " ")
	}
	return key
}

func lookup(key string) encoding.Encoding {
	page, isPage := strings.CutPrefix(key, "cp")
	for _, e := range slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All) {
		name := strings.Replace(fold(fmt.Sprint(e)), "ibmcodepage", "ibm", 1)
		samePage := isPage && (name == "windows"+page || name == "ibm"+page)
		if name == key || samePage {
			return e
		}
	}
	return nil
}

// strict spoils the U+FFFD that x/text writes for undefined bytes.
type strict struct{ transform.Transformer }

func (s strict) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	written, read, err = s.Transformer.Transform(dst, src, atEOF)
	for rest := dst[:written]; ; {
		i := bytes.Index(rest, []byte("\uFFFD"))
		if i < 0 {
			return written, read, err
		}
		rest[i] = 0xFF
		rest = rest[i:]
	}
}
