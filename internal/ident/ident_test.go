// This file tests that names and ids come out valid by Namespaces in XML 1.0, and distinct.

package ident_test

import (
	"cmp"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml/internal/ident"
)

// alike are texts whose valid spellings collide with each other, and with the numbered ones.
var alike = []string{"a b", "a:b", "a/b", "a_b", "a_b_1", "a_b_2", "a_b_3", "1", "_1", "", "_", "_g1"}

const asciiName = `^[A-Za-z_][-.\w]*$`

type claim struct {
	id       string
	repeated bool
}

func claimed(id string, repeated bool) claim { return claim{id, repeated} }

func TestOnlyWhatANameMayNotHoldIsChanged(t *testing.T) {
	for text, want := range map[string]string{
		"road-1.a": "road-1.a", "Malmö": "Malmö", "道路": "道路", "a·b": "a·b",
		"a b:c": "a_b_c", "a×b": "a_b", "a\xffb": "a_b", " a": "_a",
		"1st": "_1st", "-a": "_-a", "·a": "_·a", "": "_",
	} {
		assert.Equal(t, want, ident.Valid(text))
	}
}

func TestNamesStayDistinctAndStableInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var names ident.Names
		owners := map[string]string{}
		for _, i := range random.Perm(len(alike)) {
			to := names.Map(alike[i])
			require.Regexp(t, asciiName, to)
			require.NotContains(t, owners, to)
			owners[to] = alike[i]
		}
		for to, name := range owners {
			require.Equal(t, to, names.Map(name))
		}
	}
}

func TestAReservedNameKeepsItsSpelling(t *testing.T) {
	var names ident.Names
	names.Reserve("a_b")
	assert.Equal(t, "a_b_2", names.Map("a b"))
	assert.Equal(t, "a_b", names.Map("a_b"))
	assert.Equal(t, "c_d", names.Map("c d"))
}

func TestIDsStayDistinctAndLinksFindTheFirstInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var ids ident.IDs
		for _, id := range alike {
			ids.Reserve(id)
		}
		written := map[string]bool{}
		first := map[string]string{}
		for range 30 {
			id := alike[random.IntN(len(alike))]
			to, repeated := ids.Claim(id)
			require.Regexp(t, asciiName, to)
			require.NotContains(t, written, to)
			require.Equal(t, first[id] != "", repeated, id)
			written[to] = true
			if !repeated {
				first[id] = to
			}
			require.Equal(t, first[id], ids.Target(id))
		}
	}
}

func TestLinksAndObjectsAgreeInAnyOrderWithNothingReserved(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var ids ident.IDs
		written := map[string]bool{}
		seen := map[string]bool{}
		spellings := map[string]string{}
		for range 30 {
			id := alike[random.IntN(len(alike))]
			var to string
			switch random.IntN(3) {
			case 0:
				written[ids.New()] = true
				continue
			case 1:
				to = ids.Target(id)
				require.Equal(t, seen[id], written[to], "a link leads to no other object")
			default:
				got := claimed(ids.Claim(id))
				require.Equal(t, seen[id], got.repeated, id)
				require.NotContains(t, written, got.id)
				seen[id] = true
				written[got.id] = true
				if got.repeated {
					continue
				}
				to = got.id
			}
			require.Equal(t, cmp.Or(spellings[id], to), to, id)
			spellings[id] = to
		}
	}
}

func TestAReservedIDGoesToItsOwner(t *testing.T) {
	var ids ident.IDs
	ids.Reserve("a_b")
	link := ids.Target("a b")
	assert.NotEqual(t, "a_b", link)
	assert.Equal(t, claim{link, false}, claimed(ids.Claim("a b")))
	assert.Equal(t, claim{"a_b", false}, claimed(ids.Claim("a_b")))
}

func TestTwoIDsWithOneValidSpellingAreNoRepeat(t *testing.T) {
	var ids ident.IDs
	assert.Equal(t, claim{"a_b", false}, claimed(ids.Claim("a b")))
	assert.Equal(t, claim{"a_b_1", false}, claimed(ids.Claim("a:b")))
	assert.Equal(t, "a_b_1", ids.Target("a:b"))
}

func TestNewIDsAvoidThoseWrittenAndReserved(t *testing.T) {
	var ids ident.IDs
	ids.Claim("_g1")
	ids.Reserve("_g2")
	assert.Equal(t, "_g3", ids.New())
	assert.Equal(t, claim{"_g3_4", false}, claimed(ids.Claim("_g3")))
	assert.True(t, claimed(ids.Claim("_g1")).repeated)
}

func TestUniqueChangesOnlyARepeat(t *testing.T) {
	var ids ident.IDs
	assert.Equal(t, claim{"1 a", false}, claimed(ids.Unique("1 a")))
	assert.Equal(t, claim{"1 a_1", true}, claimed(ids.Unique("1 a")))
	assert.Equal(t, claim{"1 a_1_2", false}, claimed(ids.Unique("1 a_1")))
	assert.Equal(t, "1 a_1_2", ids.UniqueTarget("1 a_1"))
}

func TestUndoFreesWhatWasHandedOutSinceTheLastMark(t *testing.T) {
	var ids ident.IDs
	ids.Mark()
	ids.Claim("kept")
	ids.New()
	ids.Mark()
	for range 3 {
		for i := range 50 { // enough that the table grows
			assert.Equal(t, claim{"_" + strconv.Itoa(i), false}, claimed(ids.Claim(strconv.Itoa(i))))
		}
		assert.Equal(t, "_g2", ids.New())
		ids.Undo()
	}
	assert.True(t, claimed(ids.Claim("kept")).repeated)
}

func TestUndoKeepsANumberThatALinkCountsOn(t *testing.T) {
	var ids ident.IDs
	ids.Reserve("a_b")
	ids.Mark()
	link := ids.Target("a b")
	ids.Undo()
	assert.NotEqual(t, link, ids.Target("a:b"))
}

func TestABoundedSetKnowsOnlyTheEarlierStrings(t *testing.T) {
	var set ident.Set
	assert.False(t, set.Has("0"))
	for i := range ident.Remembered {
		if !set.Add(strconv.Itoa(i)) {
			t.Fatalf("%d is not new", i)
		}
	}
	assert.True(t, set.Add("late"))
	assert.False(t, set.Has("late"))
	assert.False(t, set.Add("0"))
	assert.True(t, set.Has(strconv.Itoa(ident.Remembered-1)))
}

func TestUnboundedIDsAreAllRemembered(t *testing.T) {
	var ids ident.IDs
	ids.Unbounded()
	for range ident.Remembered {
		ids.New()
	}
	assert.False(t, claimed(ids.Claim("late")).repeated)
	assert.True(t, claimed(ids.Claim("late")).repeated)
}

func TestANameAmongManyLikeOnesTriesOneNumber(t *testing.T) {
	var names ident.Names
	next := '\u2200' // the mathematical operators, which no name may hold
	mapNext := func() {
		names.Map("k" + string(next))
		next++
	}
	for range 200 {
		mapNext()
	}
	assert.Less(t, testing.AllocsPerRun(20, mapNext), 10.0)
}
