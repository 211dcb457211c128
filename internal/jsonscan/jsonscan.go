// Package jsonscan reads JSON a value at a time, keeping the order of keys, the spelling of numbers and
// the position of each value, none of which encoding/json's values have.
package jsonscan

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/number"
	"github.com/gml/gml/internal/xmlscan"
)

// Kind is the type of a JSON value.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Bool
	Number
	String
	Array
	Object
	packed // no value, but a run of items of an array
)

// Value is a JSON value. The members of an object are its Items, each with a Key.
// Those of an array may be packed, and are read with Elements.
type Value struct {
	Kind      Kind
	Key, Text string
	Items     []Value
	At        xmlscan.Position
}

// Get returns the first member with the given key, or nil.
func (v *Value) Get(key string) *Value {
	if v == nil || v.Kind != Object {
		return nil
	}
	for i := range v.Items {
		if v.Items[i].Key == key {
			return &v.Items[i]
		}
	}
	return nil
}

// Str returns the text of a string, and "" for nil or any other kind.
func (v *Value) Str() string {
	if v == nil || v.Kind != String {
		return ""
	}
	return v.Text
}

// Scanner reads a sequence of values. After a fault, all that it returns is empty.
type Scanner struct {
	// MaxValues, unless it is 0, limits the values between two calls of Release. Those that are packed do not count.
	MaxValues int

	values   int
	r        *bufio.Reader
	at       xmlscan.Position
	released int64
	depth    int
	size     int64
	text     []byte
	stack    []Value
	err      error
}

// New returns a scanner with limits on nesting, and on the bytes between two calls of Release.
func New(r io.Reader, depth int, size int64) *Scanner {
	return &Scanner{r: bufio.NewReader(r), at: xmlscan.Position{Line: 1, Column: 1}, depth: depth, size: size}
}

// Err returns the first fault, as an *xmlscan.Error.
func (s *Scanner) Err() error { return s.err }

// Release starts counting toward the limits anew.
func (s *Scanner) Release() { s.Resume(Cost{}) }

// Cost is what counts toward the limits.
type Cost struct {
	bytes  int64
	values int
}

// Cost returns what has been counted so far.
func (s *Scanner) Cost() Cost { return Cost{s.at.Offset - s.released, s.values} }

// Resume goes on counting from an earlier cost, and forgets what was read since.
func (s *Scanner) Resume(c Cost) {
	s.released = s.at.Offset - c.bytes
	s.values = c.values
}

// At returns the position of the next byte.
func (s *Scanner) At() xmlscan.Position { return s.at }

func (s *Scanner) fail(err error) {
	if s.err == nil {
		s.err = &xmlscan.Error{Position: s.at, Err: err}
	}
}

// Expected reports that something else should come next.
func (s *Scanner) Expected(what string) {
	if next, _ := s.r.Peek(12); len(next) > 0 {
		s.fail(fmt.Errorf("JSON: expected %s, found %q", what, next))
	}
	s.fail(fmt.Errorf("the document is truncated: %w", io.ErrUnexpectedEOF))
}

// peek returns the next byte, or -1.
func (s *Scanner) peek() int {
	if s.at.Offset-s.released > s.size {
		s.fail(&limit.Error{Kind: limit.Size, Max: s.size})
	}
	if s.err != nil {
		return -1
	}
	c, err := s.r.ReadByte()
	if err != nil {
		if !errors.Is(err, io.EOF) {
			s.fail(fmt.Errorf("reading the input: %w", err))
		}
		return -1
	}
	_ = s.r.UnreadByte() // it cannot fail after ReadByte
	return int(c)
}

func (s *Scanner) skip() {
	c, _ := s.r.ReadByte()
	s.at.Offset++
	if c == '\n' {
		s.at.Line++
		s.at.Column = 1
	} else if utf8.RuneStart(c) {
		s.at.Column++
	}
}

// recordSeparator starts each value of a JSON text sequence (RFC 7464).
const recordSeparator = 0x1E

func isBlank(c int) bool {
	return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == recordSeparator
}

// More passes over white space, and over the record separator of a JSON text sequence. It reports whether anything follows.
func (s *Scanner) More() bool {
	c := s.peek()
	for isBlank(c) {
		s.skip()
		c = s.peek()
	}
	return c >= 0
}

// Take reads the punctuation c if it is next.
func (s *Scanner) Take(c byte) bool {
	ok := s.More() && s.peek() == int(c)
	if ok {
		s.skip()
	}
	return ok
}

// Next reports whether another item follows in an array or object that ends with the given bracket.
func (s *Scanner) Next(first bool, end byte) bool {
	if s.Take(end) {
		return false
	}
	if !first && !s.Take(',') {
		s.Expected(`"," or "` + string(end) + `"`)
	}
	return s.err == nil
}

// Key reads the key of a member and its colon.
func (s *Scanner) Key() string {
	if !s.Take('"') {
		s.Expected("a key")
	}
	key := s.string()
	if !s.Take(':') {
		s.Expected(`":"`)
	}
	return key
}

// Value reads one value.
func (s *Scanner) Value() Value { return s.value(0) }

func (s *Scanner) value(depth int) (v Value) {
	s.More()
	if depth >= s.depth {
		s.fail(&limit.Error{Kind: limit.Depth, Max: int64(s.depth)})
	}
	s.values++
	if s.MaxValues > 0 && s.values > s.MaxValues {
		s.fail(&limit.Error{Kind: limit.Values, Max: int64(s.MaxValues)})
	}
	v.At = s.at
	end := byte(']')
	switch {
	case s.Take('"'):
		v.Kind, v.Text = String, s.string()
		return v
	case s.Take('['):
		v.Kind = Array
	case s.Take('{'):
		v.Kind, end = Object, '}'
	default:
		return s.word()
	}
	base := len(s.stack)
	var tuples run
	for first := true; s.Next(first, end); first = false {
		key := ""
		if v.Kind == Object {
			key = s.Key()
		}
		item := s.value(depth + 1)
		item.Key = key
		if v.Kind == Array && s.packs(&item) {
			s.pack(&tuples, &item)
			continue
		}
		s.endRun(&tuples)
		s.stack = append(s.stack, item)
	}
	s.endRun(&tuples)
	v.Items = append(v.Items, s.stack[base:]...)
	clear(s.stack[base:])
	s.stack = s.stack[:base]
	return v
}

// inWord reports whether c may be part of a number or a literal. All letters may, so that a message quotes a wrong word whole.
func inWord(c int) bool {
	digit := c >= '0' && c <= '9'
	letter := c|0x20 >= 'a' && c|0x20 <= 'z'
	return digit || letter || c == '.' || c == '-' || c == '+'
}

// word reads a number, true, false or null.
func (s *Scanner) word() Value {
	v := Value{At: s.at}
	s.text = s.text[:0]
	for c := s.peek(); inWord(c); c = s.peek() {
		s.text = append(s.text, byte(c))
		s.skip()
	}
	v.Text = string(s.text)
	switch {
	case v.Text == "null":
	case v.Text == "true" || v.Text == "false":
		v.Kind = Bool
	case number.JSON(v.Text) != number.None:
		v.Kind = Number
	case v.Text == "" || s.peek() < 0:
		s.Expected("a value")
	default:
		s.at = v.At
		s.fail(fmt.Errorf("JSON: %.40q is not a value", v.Text))
	}
	return v
}

// string reads the rest of a string.
func (s *Scanner) string() string {
	s.text = s.text[:0]
	for c := s.peek(); c != '"'; c = s.peek() {
		if c < ' ' {
			s.Expected("the end of the string")
			return ""
		}
		s.skip()
		if c == '\\' {
			s.escape()
		} else {
			s.text = append(s.text, byte(c))
		}
	}
	if !utf8.Valid(s.text) {
		s.fail(xmlscan.ErrEncoding)
	}
	s.skip()
	return string(s.text)
}

func (s *Scanner) escape() {
	const escapes, meanings = `"\/bfnrt`, "\"\\/\b\f\n\r\t"
	c := s.peek()
	for i := range len(escapes) {
		if c == int(escapes[i]) {
			s.skip()
			s.text = append(s.text, meanings[i])
			return
		}
	}
	r := s.unit("u")
	if utf16.IsSurrogate(r) {
		if r = utf16.DecodeRune(r, s.unit(`\u`)); r == utf8.RuneError {
			s.fail(errors.New("JSON: a string holds half of a surrogate pair"))
		}
	}
	s.text = utf8.AppendRune(s.text, r)
}

// unit reads four hexadecimal digits after the given prefix.
func (s *Scanner) unit(prefix string) rune {
	text, _ := s.r.Peek(len(prefix) + 4)
	if len(text) == len(prefix)+4 && string(text[:len(prefix)]) == prefix {
		if n, err := strconv.ParseUint(string(text[len(prefix):]), 16, 16); err == nil {
			for range text {
				s.skip()
			}
			return rune(n)
		}
	}
	s.Expected("an escape")
	return 0
}

// AppendString writes text as a JSON string, and reports whether it is valid UTF-8.
func AppendString(dst []byte, text string) (_ []byte, valid bool) {
	dst = append(dst, '"')
	done := 0
	ascii := true
	for i := plainPrefix(text); i < len(text); i++ {
		c := text[i]
		if c >= ' ' && c != '"' && c != '\\' {
			ascii = ascii && c < utf8.RuneSelf
			continue
		}
		dst = append(append(dst, text[done:i]...), '\\')
		done = i + 1
		switch c {
		case '"', '\\':
			dst = append(dst, c)
		case '\n':
			dst = append(dst, 'n')
		case '\t':
			dst = append(dst, 't')
		default:
			dst = fmt.Appendf(dst, "u%04x", c)
		}
	}
	return append(append(dst, text[done:]...), '"'), ascii || utf8.ValidString(text)
}

// plainPrefix returns how many bytes at the start of text are seen, eight at a time, to be ASCII that needs no escape.
func plainPrefix(text string) (n int) {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; len(text)-n >= 8; n += 8 {
		w := binary.LittleEndian.Uint64([]byte(text[n : n+8]))
		// Each term sets the high bit of a matching byte.
		if (w|(w-ones*' ')|((w^ones*'"')-ones)|((w^ones*'\\')-ones))&highs != 0 {
			break
		}
	}
	return n
}
