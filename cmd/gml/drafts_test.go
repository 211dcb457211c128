package main

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// varied returns the contents of features that are mostly alike. The odd one, if it is not empty, comes late.
func varied(from, to int, odd string) (features []string) {
	for i := from; i < to; i++ {
		content := point(fmt.Sprintf("%d.5,2", i%90)) + fmt.Sprintf(`<n>%d</n><t>=a, "b"</t>`, i)
		switch {
		case i%1500 == 1499:
			content += odd
		case i%7 == 0:
			content += `<h uom="m">1.5</h><part><size>2</size><size>3</size></part>`
		case i%11 == 0:
			content = `<g><gml:Curve><gml:segments><gml:Arc><gml:posList>0 0 1 1 2 0</gml:posList></gml:Arc></gml:segments></gml:Curve></g>`
		}
		features = append(features, content)
	}
	return features
}

func TestWorkersChangeNeitherOutputNorWarnings(t *testing.T) {
	for _, odd := range []string{
		"", "<n>text</n>", "<late>1</late>", `<also xlink:href="#t3"/>`, `<far><gml:Point srsName="EPSG:3857"><gml:pos>1</gml:pos></gml:Point></far>`,
		point("a,b"),
	} {
		files := []string{"whole.gml", doc(varied(0, 4000, odd)...)}
		for i := range 12 {
			files = append(files, fmt.Sprintf("tile%02d.gml", i), doc(varied(i*150, i*150+150, odd)...))
		}
		folder(t, files...)
		for _, args := range []string{"whole.gml --to geojson", "whole.gml --to csv", ". --to geojsonl", ". --to csv --csv semicolon,xy"} {
			want := run("", strings.Fields("convert --workers 1 "+args)...)
			got := run("", strings.Fields("convert --workers 3 "+args)...)
			require.Equal(t, want.stderr, got.stderr, "%s with %s", args, odd)
			require.True(t, want.stdout == got.stdout, "%s with %s", args, odd)
			assert.Equal(t, odd == point("a,b"), strings.Contains(got.stderr, "not a finite"), got.stderr)
		}
	}
}

func TestAColumnThatComesLateIsInTheHeader(t *testing.T) {
	table := succeed(t, doc(varied(0, 1500, "<late>x</late>")...), "convert", "--to", "csv", "--csv", "semicolon")
	header, _, _ := strings.Cut(table, "\n")
	assert.Equal(t, "WKT;gml_id;n;t;h;h.uom;part.size;part.size.2;late", header)
	assert.True(t, strings.HasSuffix(table, "POINT (59.5 2);t1499;1499;\"'=a, \"\"b\"\"\";;;;;x\n"), table[len(table)-80:])
}

func TestStandardOutputNeedsNoTemporaryFile(t *testing.T) {
	folder(t, "in.gml", doc(varied(0, 1500, "<n>text</n>")...))
	want := runWith(io.LimitReader(nil, 0), "convert", "in.gml", "--to", "geojson")
	require.Contains(t, want.stdout, `"n":["1"]`)
	t.Setenv("TMPDIR", "nowhere")
	assert.True(t, want == runWith(io.LimitReader(nil, 0), "convert", "in.gml", "--to", "geojson"))
}
