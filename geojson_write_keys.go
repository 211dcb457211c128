// This file holds the keys of JSON objects, ready to be written.

package gml

import (
	"strings"

	"github.com/gml/gml/internal/jsonscan"
)

// jsonKeys is the keys that the objects in one place have had.
type jsonKeys struct {
	byName map[string]*jsonKey
	first  *jsonKey // of the last object
}

// jsonKey is how a name is written in one place.
type jsonKey struct {
	name, quoted string   // quoted has its colon
	next         *jsonKey // the one that came after it last time, which is tried before the map
	inner        jsonKeys

	serial int // of the last object that had it,
	last   int // and the index of its last member there

	surveyed *surveyKey // what the survey knows of it,
	in       *keySet    // in this set
}

// mostKeys bounds the memory that a stream of distinct names takes.
const mostKeys = 1 << 13

// keyAfter returns the key of a name in the object that is being gathered.
func (j *jsonWriter) keyAfter(o *jsonObject, name string) *jsonKey {
	guess := &o.keys.first
	if o.last != nil {
		guess = &o.last.next
	}
	switch {
	case *guess != nil && (*guess).name == name:
		o.last = *guess
	case o.last != nil && o.last.name == name: // a repeat
	default:
		*guess = j.keyIn(o, name)
		o.last = *guess
	}
	return o.last
}

func (j *jsonWriter) keyIn(o *jsonObject, name string) *jsonKey {
	if key := o.keys.byName[name]; key != nil {
		return key
	}
	written := name
	if o.typeKey != "" && isLikeTypeKey(name, o.typeKey) {
		written += "_"
	}
	quoted, valid := jsonscan.AppendString(nil, written)
	key := &jsonKey{name: strings.Clone(name), quoted: string(quoted) + ":"}
	if !valid {
		j.failText(name)
		return key
	}
	if o.keys.byName == nil {
		o.keys.byName = map[string]*jsonKey{}
	}
	o.keys.byName[key.name] = key
	j.keyCount++
	return key
}

// surveyedIn returns what a set, which may be nil, knows of the key, or nil.
func (k *jsonKey) surveyedIn(set *keySet) *surveyKey {
	if set == nil {
		return nil
	}
	if k.in != set || k.surveyed == nil {
		k.surveyed, k.in = set.keys[k.name], set
	}
	return k.surveyed
}

// placeOf returns the place of the properties of a feature type.
func (j *jsonWriter) placeOf(featureType string) jsonPlace {
	if j.keyCount > mostKeys {
		j.types, j.keyCount = jsonKeys{}, 0
	}
	key := j.types.first
	if key == nil || key.name != featureType {
		key = j.keyIn(&jsonObject{jsonPlace: jsonPlace{keys: &j.types}}, strings.ToValidUTF8(featureType, "?"))
		j.types.first = key
	}
	return jsonPlace{&key.inner, j.survey.keysOf(featureType)}
}
