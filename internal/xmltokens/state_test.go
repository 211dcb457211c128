// This file tests that a state lasts as long as its encoder, and no longer.

package xmltokens

import (
	"encoding/xml"
	"io"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestAStateIsForgottenWithItsEncoder(t *testing.T) {
	var states States[int]
	e := xml.NewEncoder(io.Discard)
	*states.Of(e) = 7
	runtime.GC()
	assert.Equal(t, 7, *states.Of(e))
	assert.Zero(t, *states.Of(xml.NewEncoder(io.Discard)))

	assert.Eventually(t, func() bool {
		runtime.GC()
		for range states.byEncoder.Range {
			return false
		}
		return true
	}, time.Minute, time.Millisecond)
}
