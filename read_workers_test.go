package gml_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// transcript records all that a decoder gives, in order.
func transcript(r io.Reader, opts ...gml.Option) string {
	o := &outline{spaces: true, kinds: true, bounds: true, generated: true}
	dec := gml.NewDecoder(r, append(opts, gml.OnWarning(func(w *gml.Error) { fmt.Fprintln(o, "warning", w.Offset, w) }))...)
	for item, err := range dec.Items() {
		if e, ok := errors.AsType[*gml.Error](err); ok {
			fmt.Fprintln(o, "error", e.Offset, e)
			break
		}
		if o.write([]gml.Member{item.Member}); item.Collection != nil {
			fmt.Fprint(o, item.Collection.Prefixes)
		}
		fmt.Fprintln(o, item.End, dec.Dialect())
	}
	return o.String()
}

// long returns a document of several chunks, with odd placed among its members every so often.
func long(odd string, every int) string {
	var doc strings.Builder
	doc.WriteString(v2("<a:Things>") + nullBound)
	for i := range 3000 {
		fmt.Fprintf(&doc, "\n<gml:featureMember><a:Thing fid=\"t%d\"><a:n>é%[1]d</a:n><a:pad>%s</a:pad><a:g>%s</a:g></a:Thing></gml:featureMember>", i, strings.Repeat("x", 90), aPoint)
		if i%every == every-1 {
			doc.WriteString(odd)
		}
	}
	return doc.String() + "<a:last>1</a:last></a:Things>"
}

func TestWorkersGiveWhatOneDoes(t *testing.T) {
	const boundary = "</gml:featureMember><gml:featureMember>"
	member := func(content string) string { return el("featureMember", `<a:Thing fid="9">`+content+"</a:Thing>") }
	for name, odd := range map[string]string{
		"plain":      "",
		"comment":    "<!--" + boundary + "-->",
		"CDATA":      member("<a:n><![CDATA[" + boundary + "]]></a:n>"),
		"nested":     el("featureMember", "<a:Part>"+member("")+member("")+"<a:n>1</a:n></a:Part>"),
		"value":      member("<a:near><a:Thing>" + member("") + "</a:Thing></a:near>"),
		"property":   "<a:own>1</a:own>",
		"bounds":     el(`boundedBy/Box srsName="`+latLon+`"/coordinates`, "0,0 1,1"),
		"bad number": member("<a:g>" + el("Point/pos", "x") + "</a:g>"),
		"malformed":  "<a:x></a:y>",
		"prefixes":   member(`<b:n xmlns:b="urn:b">1</b:n>`) + `<a:otherMember xlink:href="#x"/>`,
	} {
		for _, every := range []int{1, 1700} {
			doc := long(odd, every)
			for i, opts := range [][]gml.Option{nil, {gml.SkipInvalid(), gml.ReuseFeatures()}, {gml.FeatureNames("Thing")}} {
				if every == 1 && i > 0 {
					break
				}
				want := transcript(strings.NewReader(doc), opts...)
				require.True(t, want == transcript(strings.NewReader(doc), append(opts, gml.Workers(3))...), "%s, every %d, options %d", name, every, i)
			}
		}
	}
	doc := long("", 1)
	for _, input := range []func() io.Reader{
		func() io.Reader { return strings.NewReader(doc[:len(doc)-5000]) },
		func() io.Reader { return io.MultiReader(strings.NewReader(doc[:400_000]), iotest.ErrReader(errFull)) },
		func() io.Reader {
			return strings.NewReader(strings.Replace(doc, "<a:n>é2900", `<a:n xsi:nil="0">`, 1)[:len(doc)-9])
		},
	} {
		require.True(t, transcript(input()) == transcript(input(), gml.Workers(2)))
	}
}

func TestEachNamesTheSamePlaceWithWorkers(t *testing.T) {
	type Thing struct {
		N int `gml:"n"`
	}
	doc := strings.Replace(strings.ReplaceAll(long("", 1), "é", ""), "<a:n>2500<", "<a:n>x<", 1)
	want, wantErr := each[Thing](doc)
	got, err := each[Thing](doc, gml.Workers(2))
	assert.Equal(t, want, got)
	assert.Equal(t, 2502, requirePlaced(t, err, wantErr.Error()).Line)
}

func TestABreakLeavesNoGoroutine(t *testing.T) {
	dec, seen := gml.NewDecoder(strings.NewReader(long("", 1)), gml.Workers(4)), 0
	for _, err := range dec.Features() {
		require.NoError(t, err)
		if seen++; seen == 1000 {
			break
		}
	}
	// A goroutine that has done its work may take a moment to be gone.
	assert.Eventually(t, func() bool {
		stacks := make([]byte, 1<<20)
		return !bytes.Contains(stacks[:runtime.Stack(stacks, true)], []byte("readAhead"))
	}, 10*time.Second, time.Millisecond)
	for _, err := range dec.Features() {
		require.NoError(t, err)
		seen++
	}
	assert.Equal(t, 3000, seen)
}
