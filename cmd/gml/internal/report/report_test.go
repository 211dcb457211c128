// This file tests which lines are printed, and when.

package report

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

func warning(text string) *gml.Error { return &gml.Error{Err: errors.New(text)} }

func TestWarningsThatDifferOnlyInValuesAreOneKind(t *testing.T) {
	var out strings.Builder
	r := New(&out)
	for i, value := range []string{"a", "b", "c", `say "d"`, "e"} {
		r.Warn("f", warning(fmt.Sprintf("%q is no %d", value, i)))
	}
	r.Finish()
	assert.Equal(t, `gml: warning: f: "a" is no 0
gml: warning: f: "b" is no 1
gml: warning: f: "c" is no 2
gml: warning: 2 more like: "a" is no 0
`, out.String())
}

func TestEndlessKindsAreCountedTogetherButNotWithSkips(t *testing.T) {
	var out strings.Builder
	r := New(&out)
	for i := range maxKinds + 10 {
		r.Warn("f", warning(strings.Repeat("x", i+1)))
	}
	r.Warn("f", &gml.Error{Err: gml.ErrSkipped})
	r.Finish()
	assert.Equal(t, maxKinds+shownWarnings+1, strings.Count(out.String(), "warning: f: "))
	assert.Regexp(t, `7 more like: x+\ngml: features skipped: 1\n$`, out.String())
}

func TestHeldLinesAreReleasedOrForgottenWithTheirCounts(t *testing.T) {
	var out strings.Builder
	r := New(&out)
	r.Hold()
	for range 2 * shownWarnings {
		r.Warn("first", warning("odd"))
	}
	r.Forget()
	r.Hold()
	r.Warn("second", warning("odd"))
	r.Hold()
	assert.Empty(t, out.String())
	r.Release()
	r.Finish()
	assert.Equal(t, "gml: warning: second: odd\n", out.String())
}

func TestABarShowsOnlyForLongWorkAndMakesWayForALine(t *testing.T) {
	var out strings.Builder
	r := New(&out)
	read := func() {
		r.BeginPass("reading", 4)
		_, err := io.ReadAll(r.Progress(strings.NewReader("data")))
		require.NoError(t, err)
	}
	read()
	r.ShowProgress()
	r.bar.began = time.Now().Add(time.Hour)
	read()
	assert.Empty(t, out.String())

	r.bar.began = time.Now().Add(-time.Hour)
	read()
	r.Notef("done")
	assert.Regexp(t, "^\rreading .*\r\x1b\\[Kgml: done\n$", out.String())
}

func TestForgettingKeepsTheCountsFromBeforeTheHold(t *testing.T) {
	var out strings.Builder
	r := New(&out)
	warn := func(from, to int) {
		for line := from; line <= to; line++ {
			r.Warn("f", &gml.Error{Line: line, Err: errors.New("odd")})
		}
	}
	warn(1, 5)
	r.Hold()
	warn(6, 9)
	r.Forget()
	r.Finish()
	assert.Contains(t, out.String(), "2 more like: odd")
}

func TestALineIsPrintedOnceAndCountedOnlyIfItMayBeAboutAnotherFeature(t *testing.T) {
	for id, want := range map[string]string{
		"a": "gml: warning: f: odd (feature \"a\")\n",
		"":  "gml: warning: f: odd\ngml: warning: 1 more like: odd\n",
	} {
		var out strings.Builder
		r := New(&out)
		for range 2 {
			r.Warn("f", &gml.Error{FeatureID: id, Err: errors.New("odd")})
		}
		r.Finish()
		assert.Equal(t, want, out.String())
	}
}
