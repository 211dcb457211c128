package chunk

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const tag = "</m>"

func TestThePiecesAndTheRestAreTheStream(t *testing.T) {
	text := strings.Repeat("<m>"+strings.Repeat("x", 9000)+tag, 100) + strings.Repeat("y", 2*most) + "<m>z" + tag + "end"
	c := Cutter{Source: iotest.HalfReader(strings.NewReader(text))}
	var got strings.Builder
	wholes := 0
	for !c.Ended() {
		startsAfterTag := strings.HasSuffix(got.String(), tag)
		piece, whole := c.Cut(nil, "m")
		assert.Equal(t, startsAfterTag && strings.HasSuffix(string(piece), tag), whole)
		assert.Less(t, len(piece), most+Size)
		got.Write(piece)
		if whole {
			wholes++
		}
	}
	rest, err := io.ReadAll(&c)
	require.NoError(t, err)
	assert.True(t, text == got.String()+string(rest))
	assert.Greater(t, wholes, 4)
}

func TestAPieceAfterAPlainReadIsNotWhole(t *testing.T) {
	c := Cutter{Source: strings.NewReader(strings.Repeat("<m>"+tag, Size))}
	c.Cut(nil, "m")
	_, err := c.Read(make([]byte, 2))
	require.NoError(t, err)
	piece, whole := c.Cut(nil, "m")
	assert.Equal(t, ">"+tag, string(piece))
	assert.False(t, whole)
}

type stalled struct{}

func (stalled) Read([]byte) (int, error) { return 0, nil }

func TestASourceThatGivesNothingIsAnError(t *testing.T) {
	c := Cutter{Source: stalled{}}
	c.Cut(nil, "m")
	_, err := c.Read(make([]byte, 1))
	assert.ErrorIs(t, err, io.ErrNoProgress)
}

func TestSiblingsOfAnyNamesMakeWholePieces(t *testing.T) {
	var text string
	for _, name := range []string{"m", "other", "m", "third"} {
		text += strings.Repeat("\n<!-- c --><link/><"+name+` id="1"><part>x</part></`+name+">", Size/20)
	}
	c := Cutter{Source: strings.NewReader(text)}
	c.Cut(nil, "m")
	for !c.Ended() {
		piece, whole := c.Cut(nil, "m")
		require.True(t, whole)
		assert.Regexp(t, "</(m|other|third)>$", string(piece[len(piece)-9:]))
		assert.True(t, len(piece) > Size-100 || c.Ended())
	}
}
