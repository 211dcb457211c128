// This file holds the writer against XML 1.0, Namespaces in XML and encoding/xml.

package xmlwrite_test

import (
	"bytes"
	"encoding/xml"
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/xmlwrite"
)

// writer takes names as text: "p:n" is n in the namespace "urn:p".
type writer struct{ xmlwrite.Writer }

func indented() *writer { return &writer{xmlwrite.Writer{Indent: " "}} }

func (w *writer) name(text string) *xmlwrite.Name {
	if prefix, local, ok := strings.Cut(text, ":"); ok {
		return w.Name(xml.Name{Space: "urn:" + prefix, Local: local})
	}
	return w.Name(xml.Name{Local: text})
}

func (w *writer) open(names ...string) {
	for _, name := range names {
		w.Start(w.name(name))
	}
}

func (w *writer) finish() string {
	for w.Depth() > 0 {
		w.End()
	}
	return string(w.Bytes())
}

func TestEncodingXMLReadsBackEachCharacterThatXMLAllows(t *testing.T) {
	characters := []rune{'\t', '\n', '\r', 0xD7FF, 0xE000, 0xFFFD, 0x10000, 0x10FFFF}
	for r := ' '; r < 0x100; r++ {
		characters = append(characters, r)
	}
	for _, r := range characters {
		text := string(r) + "]]" + string(r) + "b" + string(r)
		var w writer
		w.open("root")
		w.Attr(w.name("pp:k"), text)
		w.Leaf(w.name("leaf"), text)
		w.open("raw")
		w.Characters(text)
		var got struct {
			Attr string `xml:"urn:pp k,attr"`
			Leaf string `xml:"leaf"`
			Raw  string `xml:"raw"`
		}
		require.NoError(t, xml.Unmarshal([]byte(w.finish()), &got), "%U", r)
		require.NoError(t, w.Err())
		assert.Equal(t, []string{text, text, text}, []string{got.Attr, got.Leaf, got.Raw})
	}
}

// Sections 2.11 and 3.3.3 say which white space a reader changes.
func TestWhiteSpaceIsEscapedWhereItWouldBeLost(t *testing.T) {
	var w writer
	w.open("a")
	w.Plain("k", "\t\n\r \"'")
	w.Leaf(w.name("b"), "\n x\n\t\"\ry")
	w.Leaf(w.name("c"), "x \n")
	w.Leaf(w.name("d"), "\n")
	w.Characters("\nx\n")
	assert.Equal(t, `<a k="&#9;&#10;&#13; &quot;'">`+"<b>&#10; x\n\t\"&#13;y</b><c>x &#10;</c><d>&#10;</d>\nx\n</a>", w.finish())
}

// Production 2.
func TestTheFirstForbiddenCharacterIsReported(t *testing.T) {
	for text, want := range map[string]string{"\x00": "U+0000", "a\x1f": "U+001F", "\uFFFE": "U+FFFE", "a\xff": "not valid UTF-8"} {
		for _, write := range []func(w *writer){
			func(w *writer) { w.Leaf(w.name("b"), text) },
			func(w *writer) { w.Plain("k", text) },
			func(w *writer) { w.Use(text) },
		} {
			var w writer
			w.open("a")
			write(&w)
			w.Text("\x01\xfe")
			assert.ErrorContains(t, w.Err(), want)
			assert.NotContains(t, w.Err().Error(), `\x01`)
		}
	}
}

func TestALeafIsAStartItsTextAndAnEnd(t *testing.T) {
	for size := 1; size < 40; size++ {
		for _, text := range []string{"", "x", "a<b", strings.Repeat("y", 200)} {
			for _, prefix := range []string{"", "pp:"} {
				name := prefix + strings.Repeat("n", size)
				short, long := indented(), indented()
				short.open("a")
				long.open("a")
				for range 2 { // the second time, the namespace is in scope
					short.Leaf(short.name(name), text)
					long.open(name)
					long.Text(text)
					long.End()
				}
				require.Equal(t, long.finish(), short.finish())
			}
		}
	}
}

func TestALeafMayBeTheRoot(t *testing.T) {
	var w writer
	w.Use("urn:pp")
	w.Leaf(w.name("pp:a"), "x")
	assert.Equal(t, `<pp:a xmlns:pp="urn:pp">x</pp:a>`, w.finish())
}

func TestIndentationStaysOutOfText(t *testing.T) {
	w := indented()
	w.open("a", "b", "empty")
	w.End()
	w.open("number")
	w.Content()
	w.Buf = append(w.Buf, '1')
	w.End()
	w.End()
	w.open("mixed")
	w.Inline()
	w.Text("x")
	w.open("c", "d")
	assert.Equal(t, "<a>\n <b>\n  <empty/>\n  <number>1</number>\n </b>\n <mixed>x<c><d/></c></mixed>\n</a>", w.finish())
}

func TestAPrefixIsTheLastTellingWord(t *testing.T) {
	for uri, want := range map[string]string{
		"http://example.com/Roads/1.0":     "roads",
		"http://www.example.org/schema/ns": "example",
		"urn:ab:x:xmlthings":               "ab",
		"urn:twelveletter:thirteenchars":   "twelveletter",
		"urn:malmö":                        "malm",
		"urn:1":                            "ns",
	} {
		assert.Equal(t, want, xmlwrite.Prefix(uri))
	}
}

func TestAPreferredPrefixIsUsedIfItIsValidAndFree(t *testing.T) {
	var w writer
	w.Prefer("p", "urn:first")
	w.Prefer("q", "urn:first")
	w.Prefer("r", "")
	for _, prefix := range []string{"p", "", "1a", "a:b", "XMLish"} {
		w.Prefer(prefix, "urn:second")
	}
	assert.Equal(t, "second", w.PrefixOf("urn:second"))
	assert.Equal(t, "second2:n", w.Name(xml.Name{Space: "urn:other:second", Local: "n"}).String())
	assert.Equal(t, map[string]string{
		"http://www.w3.org/XML/1998/namespace": "xml",
		"urn:first":                            "p", "urn:second": "second", "urn:other:second": "second2",
	}, w.Prefixes())
}

func TestNoNamespaceHasNoPrefix(t *testing.T) {
	var w writer
	assert.Empty(t, w.PrefixOf(""))
	assert.Empty(t, w.Use(""))
	assert.NotContains(t, w.Prefixes(), "")
}

func TestNamespacesAreDeclaredOnceOnTheRoot(t *testing.T) {
	var w writer
	w.open("pp:a")
	w.Attr(w.Name(xml.Name{Space: "http://www.w3.org/XML/1998/namespace", Local: "lang"}), "sv")
	w.open("qq:b", "qq:c")
	w.Plain("type", w.Use("urn:rr")+":"+w.Use("urn:pp"))
	assert.Equal(t, `<pp:a xmlns:pp="urn:pp" xmlns:qq="urn:qq" xmlns:rr="urn:rr" xml:lang="sv">`+
		`<qq:b><qq:c type="rr:pp"/></qq:b></pp:a>`, w.finish())
}

func TestAfterAFlushANamespaceIsDeclaredWhereItIsNeeded(t *testing.T) {
	var w writer
	var out strings.Builder
	w.open("pp:a")
	require.NoError(t, w.Flush(&out))
	w.open("qq:b", "qq:c", "pp:d")
	for range 3 {
		w.End()
	}
	w.Leaf(w.name("qq:e"), "x")
	assert.Equal(t, `<pp:a xmlns:pp="urn:pp"><qq:b xmlns:qq="urn:qq"><qq:c><pp:d/></qq:c></qq:b>`+
		`<qq:e xmlns:qq="urn:qq">x</qq:e></pp:a>`, out.String()+w.finish())
}

func TestTheRootTakesAThousandDeclarationsAndThenOnlyThoseWithNoOtherPlace(t *testing.T) {
	var w writer
	w.open("a")
	for i := range 1001 {
		w.Leaf(w.name(strconv.Itoa(i)+":b"), "x")
	}
	w.Use("urn:late")
	root, rest, _ := strings.Cut(w.finish(), ">")
	assert.Equal(t, 1001, strings.Count(root, "xmlns:"))
	assert.Contains(t, root, `"urn:late"`)
	assert.Equal(t, 1, strings.Count(rest, "xmlns:"))
	assert.Contains(t, rest, `"urn:1000"`)
}

func TestUndoLeavesNoTrace(t *testing.T) {
	for flush, want := range map[bool]string{
		false: "<a xmlns:pp=\"urn:pp\">\n <b/>\n <pp:c/>\n</a>",
		true:  "<a>\n <b/>\n <pp:c xmlns:pp=\"urn:pp\"/>\n</a>",
	} {
		w := indented()
		var out strings.Builder
		w.open("a", "b")
		if flush {
			require.NoError(t, w.Flush(&out))
		}
		mark := w.Mark()
		w.open("pp:c", "qq:d")
		w.Text("\x00")
		w.Undo(mark)
		require.NoError(t, w.Err())
		w.End()
		w.open("pp:c")
		assert.Equal(t, want, out.String()+w.finish())
	}
}

// late writes two elements whose starts come after their children, and calls pause at each step.
func late(w *writer, pause func()) {
	outer := w.Defer()
	inner := w.Defer()
	w.Leaf(w.name("qq:c"), "x")
	pause()
	w.Resume(inner, "", w.name("b"), func() { w.Leaf(w.name("first"), "y") })
	w.End()
	pause()
	w.Resume(outer, "<?p?>", w.name("pp:a"), func() { w.Plain("count", "1") })
	w.End()
}

const lateDocument = `<?p?><pp:a xmlns:qq="urn:qq" xmlns:pp="urn:pp" count="1"><b><first>y</first><qq:c>x</qq:c></b></pp:a>`

func TestADeferredStartStandsBeforeItsChildren(t *testing.T) {
	var w writer
	late(&w, func() {})
	assert.Equal(t, lateDocument, w.finish())
}

func TestADeferredElementWithNoChildrenIsEmpty(t *testing.T) {
	w := indented()
	w.Resume(w.Defer(), "", w.name("a"), func() {})
	assert.Equal(t, "<a/>", w.finish())
}

func spooled(t *testing.T) (*writer, *bytes.Buffer) {
	t.Helper()
	var w writer
	var spool bytes.Buffer
	late(&w, func() { require.NoError(t, w.Spool(&spool)) })
	return &w, &spool
}

func TestReplayPutsLateStartsIntoWhatWasSpooled(t *testing.T) {
	w, spool := spooled(t)
	var out strings.Builder
	require.NoError(t, w.Replay(&out, spool))
	assert.Equal(t, lateDocument, out.String())
}

// cramped takes so many bytes, and then returns its error, which may be nil.
type cramped struct {
	room int
	err  error
}

func (c *cramped) Write(b []byte) (int, error) {
	if len(b) > c.room {
		return c.room, c.err
	}
	c.room -= len(b)
	return len(b), nil
}

func TestAFailureToWriteIsPassedOn(t *testing.T) {
	for room := range len(lateDocument) {
		w, spool := spooled(t)
		assert.ErrorIs(t, w.Replay(&cramped{room, io.ErrClosedPipe}, spool), io.ErrClosedPipe, room)
	}
	var w writer
	w.open("a")
	assert.ErrorIs(t, w.Flush(&cramped{room: 1}), io.ErrShortWrite)
}

func TestASpoolThatIsCutShortIsAnError(t *testing.T) {
	var w writer
	w.open("a")
	w.Use("urn:pp")
	require.NoError(t, w.Spool(io.Discard))
	assert.ErrorIs(t, w.Replay(io.Discard, strings.NewReader("<")), io.EOF)
}
