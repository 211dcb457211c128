package arena

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCopiesOutliveTheirSourcesAndEachOther(t *testing.T) {
	var a Arena
	var texts []string
	var lists [][]float64
	for n := range 600 {
		text, numbers := bytes.Repeat([]byte{byte(n)}, n), slices.Repeat([]float64{float64(n)}, n%12)
		texts, lists = append(texts, a.String(text)), append(lists, a.Floats(numbers))
		clear(text)
		clear(numbers)
	}
	for _, list := range lists {
		_ = append(list, -1)
	}
	for n := range texts {
		assert.Equal(t, string(bytes.Repeat([]byte{byte(n)}, n)), texts[n])
		assert.True(t, slices.Equal(slices.Repeat([]float64{float64(n)}, n%12), lists[n]), n)
	}
}

func TestShortValuesShareAnAllocation(t *testing.T) {
	var a Arena
	assert.Zero(t, testing.AllocsPerRun(1000, func() {
		a.String([]byte("short"))
		a.Floats([]float64{1, 2})
	}))
}
