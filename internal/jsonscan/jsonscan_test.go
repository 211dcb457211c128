// This file holds the scanner against RFC 8259 and encoding/json.

package jsonscan_test

import (
	"encoding/json"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/jsonscan"
	"github.com/gml/gml/internal/limit"
	"github.com/gml/gml/internal/xmlscan"
)

func scan(text string) *jsonscan.Scanner { return jsonscan.New(strings.NewReader(text), 10, 1000) }

// generic returns a value as encoding/json has it with UseNumber.
func generic(v jsonscan.Value) any {
	switch v.Kind {
	case jsonscan.Bool:
		return v.Text == "true"
	case jsonscan.Number:
		return json.Number(v.Text)
	case jsonscan.String:
		return v.Text
	case jsonscan.Array:
		items := []any{}
		for _, item := range v.Items {
			items = append(items, generic(item))
		}
		return items
	case jsonscan.Object:
		members := map[string]any{}
		for _, item := range v.Items {
			members[item.Key] = generic(item)
		}
		return members
	}
	return nil
}

func agreesWithEncodingJSON(t *testing.T, text string) {
	t.Helper()
	s := scan(text)
	got := s.Value()
	valid := !s.More() && s.Err() == nil
	require.Equal(t, json.Valid([]byte(text)), valid, "%q: %v", text, s.Err())
	if !valid {
		return
	}
	var want any
	d := json.NewDecoder(strings.NewReader(text))
	d.UseNumber()
	require.NoError(t, d.Decode(&want))
	require.Equal(t, want, generic(got), text)
}

func TestADocumentAndEachSmallChangeToItReadAsInEncodingJSON(t *testing.T) {
	const document = `{"a": [0, -1.50, 2E+3, 9e-1, true, false, null, [], {}],` + "\r\n\t" + `"b": {"c": "\"\\\/\b\f\n\r\t\u00e9"}}`
	agreesWithEncodingJSON(t, document)
	agreesWithEncodingJSON(t, `"é \ud834\uDD1E"`)
	for i := range len(document) {
		agreesWithEncodingJSON(t, document[:i])
		agreesWithEncodingJSON(t, document[:i]+document[i+1:])
		for _, c := range "\"\\,:[]{}0.-+ex \n\f" {
			agreesWithEncodingJSON(t, document[:i]+string(c)+document[i:])
			agreesWithEncodingJSON(t, document[:i]+string(c)+document[i+1:])
		}
	}
}

func TestMembersKeepTheirOrderAndPlace(t *testing.T) {
	v := scan("{\"é\": \"x\",\n \"a\": 1, \"é\": \"y\"}").Value()
	assert.Equal(t, []jsonscan.Value{
		{Kind: jsonscan.String, Key: "é", Text: "x", At: xmlscan.Position{Offset: 7, Line: 1, Column: 7}},
		{Kind: jsonscan.Number, Key: "a", Text: "1", At: xmlscan.Position{Offset: 18, Line: 2, Column: 7}},
		{Kind: jsonscan.String, Key: "é", Text: "y", At: xmlscan.Position{Offset: 27, Line: 2, Column: 15}},
	}, v.Items)
}

func TestGetAndStrGiveNothingForAnotherKind(t *testing.T) {
	v := scan(`{"k": "first", "k": "second", "n": 1, "list": ["x"]}`).Value()
	assert.Equal(t, "first", v.Get("k").Str())
	assert.Empty(t, v.Get("n").Str())
	assert.Empty(t, v.Get("absent").Get("k").Str())
	assert.Nil(t, v.Get("list").Get(""))
}

// RFC 7464.
func TestASequenceIsReadAValueAtATime(t *testing.T) {
	s := scan("\x1e1\n\x1e2\n3")
	var texts []string
	for s.More() {
		texts = append(texts, s.Value().Text)
	}
	require.NoError(t, s.Err())
	assert.Equal(t, []string{"1", "2", "3"}, texts)
	assert.Equal(t, xmlscan.Position{Offset: 7, Line: 3, Column: 2}, s.At())
}

func TestAFaultSaysWhatAndWhere(t *testing.T) {
	for text, want := range map[string]string{
		`[1 2]`:          `1:4: JSON: expected "," or "]", found "2]"`,
		`{1: 2}`:         `1:2: JSON: expected a key, found "1: 2}"`,
		`{"a" 2}`:        `1:6: JSON: expected ":", found "2}"`,
		`[1,]`:           `1:4: JSON: expected a value, found "]"`,
		"[\n NaN]":       `2:2: JSON: "NaN" is not a value`,
		`[+Zz9]`:         `1:2: JSON: "+Zz9" is not a value`,
		"\"a\tb\"":       `1:3: JSON: expected the end of the string, found "\tb\""`,
		`"\x0041"`:       `1:3: JSON: expected an escape, found "x0041\""`,
		`"\ud834"`:       `1:8: JSON: expected an escape, found "\""`,
		`"\ud834\u0041"`: `1:14: JSON: a string holds half of a surrogate pair`,
		`[tru`:           `1:5: the document is truncated: unexpected EOF`,
		"\"\xff\"":       "1:3: " + xmlscan.ErrEncoding.Error(),
	} {
		s := scan(text)
		s.Value()
		assert.EqualError(t, s.Err(), want, text)
		assert.False(t, s.More(), text)
	}
}

func TestAFailureToReadIsPassedOn(t *testing.T) {
	s := jsonscan.New(io.MultiReader(strings.NewReader("[1,"), iotest.ErrReader(io.ErrClosedPipe)), 10, 1000)
	s.Value()
	assert.ErrorIs(t, s.Err(), io.ErrClosedPipe)
}

func TestNestingIsLimited(t *testing.T) {
	s := jsonscan.New(strings.NewReader(`[{"a": 1}] [{"a": [1]}]`), 3, 1000)
	s.Value()
	require.NoError(t, s.Err())
	s.Value()
	var got *limit.Error
	require.ErrorAs(t, s.Err(), &got)
	assert.Equal(t, &limit.Error{Kind: limit.Depth, Max: 3}, got)
}

func TestSizeIsLimitedBetweenReleases(t *testing.T) {
	s := jsonscan.New(strings.NewReader(`"12345678""12345678""1234567890"`), 3, 10)
	for range 2 {
		assert.Equal(t, "12345678", s.Value().Text)
		s.Release()
	}
	s.Value()
	var got *limit.Error
	require.ErrorAs(t, s.Err(), &got)
	assert.Equal(t, &limit.Error{Kind: limit.Size, Max: 10}, got)
}

func TestEncodingJSONReadsBackEachCharacterThatIsWritten(t *testing.T) {
	for r := range rune(0x100) {
		want := "a" + string(r) + "b"
		data, valid := jsonscan.AppendString([]byte(" "), want)
		assert.True(t, valid)
		var got string
		require.NoError(t, json.Unmarshal(data, &got))
		assert.Equal(t, want, got)
	}
}

func TestOnlyWhatMustBeIsEscaped(t *testing.T) {
	data, _ := jsonscan.AppendString([]byte("["), "é /<\"\\\n\t\x1f")
	assert.Equal(t, `["é /<\"\\\n\t\u001f"`, string(data))
}

func TestWritingTellsOfInvalidUTF8(t *testing.T) {
	for _, text := range []string{"\x80", "a\xffb", "\n\xc3"} {
		_, valid := jsonscan.AppendString(nil, text)
		assert.False(t, valid, "%q", text)
	}
}
