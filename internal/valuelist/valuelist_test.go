package valuelist

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func tuplesOf(s Scanner) (all [][]string) {
	var tuple []string
	for value, last, ok := s.Next(); ok; value, last, ok = s.Next() {
		tuple = append(tuple, value)
		if last {
			all, tuple = append(all, tuple), nil
		}
	}
	return all
}

func TestListsAreSplitByTheirSeparators(t *testing.T) {
	for _, c := range []struct {
		text, cs, ts string
		want         [][]string
	}{
		{" \n", ",", " ", nil},
		{"\n1,a\n\t2 , b ", ",", " ", [][]string{{"1", "a"}, {"2", "b"}}},
		{"1 2 , 3 4,", " ", ",", [][]string{{"1", "2"}, {"3", "4"}}},
		{"1 2 3", " ", " ", [][]string{{"1"}, {"2"}, {"3"}}},
		{"wet clay;1|;2|dry;|", ";", "|", [][]string{{"wet clay", "1"}, {"", "2"}, {"dry", ""}}},
		{"1 2 \n3 4", " ", "\n", [][]string{{"1", "2"}, {"3", "4"}}},
		{"1,2,,3,4", ",", ",,", [][]string{{"1", "2"}, {"3", "4"}}},
	} {
		assert.Equal(t, c.want, tuplesOf(New(c.text, c.cs, c.ts)), c.text)
	}
}

func TestTuplesOfDifferentSizesAreAnError(t *testing.T) {
	_, _, err := New("1,2 3,4 5", ",", " ").Shape()
	assert.EqualError(t, err, "tuple 3 has 1 values, and those before it have 2")
}

func TestReasonsAreThoseOfGML(t *testing.T) {
	for text, want := range map[string]bool{"withheld": true, "other:cloud": true, "urn:x:y": true, "cloud": false, "10:30": false} {
		assert.Equal(t, want, IsReason(text), text)
	}
}

func FuzzScanner(f *testing.F) {
	f.Add("1,a 2,b", ",", " ")
	f.Add("1 2|3 4|", " ", "|")
	f.Fuzz(func(t *testing.T, text, cs, ts string) {
		s := New(text, cs, ts)
		count, width, err := s.Shape()
		if err == nil {
			require.Equal(t, count, width*len(tuplesOf(s)))
			require.LessOrEqual(t, count, len(text))
		}
	})
}
