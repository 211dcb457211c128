// This file tests the rules that are particular to GML 1.0 and 2.

package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

const box1 = `<boundedBy><Box srsName="s"><coordinates>0,0 9,9</coordinates></Box></boundedBy>`

// profile1 returns a collection of Profile 1 with the given members.
func profile1(members ...string) string {
	doc := `<FeatureCollection typeName="C" identifier="1">` + box1
	for _, m := range members {
		doc += `<featureMember typeName="m">` + m + `</featureMember>`
	}
	return doc + `</FeatureCollection>`
}

func TestAnIdentifierIsUniqueWithinItsCollectionOnly(t *testing.T) {
	const road = `<Feature typeName="Road" identifier="1"/>`
	apart := profile1(profile1(road), strings.Replace(profile1(road), `"1"`, `"2"`, 1))
	together := profile1(road, road)
	assertVerdicts(t, []verdict{{apart, ""}, {together, `"1" is repeated in its collection`}})

	kept := string(marshal(t, document(t, []byte(apart)), gml.Profile1, gml.Strict()))
	assert.Equal(t, 4, strings.Count(kept, `identifier="1"`))
	renamed := string(marshal(t, document(t, []byte(together)), gml.Profile1))
	assert.Equal(t, 2, strings.Count(renamed, `identifier="1"`))
	assert.Empty(t, faults(renamed))
	assert.Equal(t, 1, strings.Count(string(marshal(t, document(t, []byte(apart)), gml.Profile2)), `ID="1"`))
}
