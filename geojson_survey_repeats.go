// This file finds the properties that repeat somewhere, so that GeoJSON can have them as arrays everywhere.

package gml

import "encoding/xml"

// repeatSurvey follows the keys of the JSON objects that features are written as.
type repeatSurvey struct {
	types   map[string]*keySet // by local name, for features and the objects within them alike
	serial  int                // counts the objects, so that a key can tell which it was last in
	revised bool               // a key repeats that an earlier object had only once
	changes int                // so far

	frozen bool // it is a copy, which learns nothing,
	missed bool // and the current feature has something that it would have learnt
}

// keySet is the keys of the objects in one place. A nil one has none.
type keySet struct {
	keys   map[string]*surveyKey
	recent []*surveyKey // by position in the last list of properties
}

// surveyKey is what is known of one key.
type surveyKey struct {
	name      string
	serial    int  // of the last object that had it
	wasBefore bool // an object before that one had it too
	repeats   bool
	inner     *keySet
}

// meetsNews notes that the survey lacks something, and reports whether it is to be added.
func (r *repeatSurvey) meetsNews() bool {
	if r.frozen {
		r.missed = true
	} else {
		r.changes++
	}
	return !r.frozen
}

// key returns the key of a name in a set, which it adds if need be.
func (r *repeatSurvey) key(s *keySet, name string) *surveyKey {
	if key := s.keys[name]; key != nil {
		return key
	}
	key := &surveyKey{name: name}
	if r.meetsNews() {
		if s.keys == nil {
			s.keys = map[string]*surveyKey{}
		}
		s.keys[name] = key
	}
	return key
}

// keyAt is key for a property. It saves the look-up if the last list had the same name at that position.
func (r *repeatSurvey) keyAt(s *keySet, name string, position int) *surveyKey {
	if position < len(s.recent) && s.recent[position].name == name {
		return s.recent[position]
	}
	key := r.key(s, name)
	if !r.missed {
		s.recent = remember(s.recent, position, key)
	}
	return key
}

// ofType returns the keys of the objects of a type.
func (r *repeatSurvey) ofType(name xml.Name) *keySet {
	if set := r.types[name.Local]; set != nil {
		return set
	}
	set := &keySet{}
	if r.meetsNews() {
		if r.types == nil {
			r.types = map[string]*keySet{}
		}
		r.types[name.Local] = set
	}
	return set
}

// add notes the keys of f. It reports whether one repeats that has been met alone.
func (r *repeatSurvey) add(f *Feature) (revised bool) {
	r.revised, r.missed = false, false
	r.feature(r.ofType(f.Type), f)
	return r.revised
}

// count notes that the current object has a key, perhaps once more.
func (r *repeatSurvey) count(key *surveyKey) {
	switch {
	case key.serial != r.serial:
		key.wasBefore = key.serial != 0
		key.serial = r.serial
	case !key.repeats && r.meetsNews():
		key.repeats = true
		r.revised = r.revised || key.wasBefore
	}
}

// begin starts an object with its attributes.
func (r *repeatSurvey) begin(set *keySet, attrs []xml.Attr) {
	r.serial++
	for _, a := range attrs {
		r.count(r.key(set, a.Name.Local))
	}
}

func (r *repeatSurvey) feature(set *keySet, f *Feature) {
	r.begin(set, f.Attrs)
	name, description := f.standard()
	if name != "" {
		r.count(r.key(set, "name"))
	}
	if description != "" {
		r.count(r.key(set, "description"))
	}
	r.properties(set, f.Properties)
}

// properties ends the current object with its properties.
func (r *repeatSurvey) properties(set *keySet, properties []Property) {
	onlyLeaves := true
	for i := range properties {
		if p := &properties[i]; p.Value.data != nil {
			r.count(r.keyAt(set, keyOf(p), i))
			onlyLeaves = onlyLeaves && !holdsKeys(p)
		}
	}
	if onlyLeaves {
		return
	}
	// What they hold comes after they are all counted, since it may be an object of the same type.
	for i := range properties {
		if p := &properties[i]; holdsKeys(p) {
			r.content(r.keyAt(set, keyOf(p), i), p)
		}
	}
}

// holdsKeys reports whether a property has attributes, or other properties in it.
func holdsKeys(p *Property) bool {
	switch data := p.Value.data.(type) {
	case *nested, *objectList:
		return true
	case Kind:
	case Geometry:
		return carried(data) != nil
	}
	return len(p.Attrs) > 0
}

// content notes the object that a property is written as.
func (r *repeatSurvey) content(key *surveyKey, p *Property) {
	if key.inner == nil {
		if !r.meetsNews() {
			return
		}
		key.inner = &keySet{}
	}
	r.begin(key.inner, p.Attrs)
	switch p.Value.Kind() {
	case KindNested:
		r.properties(key.inner, p.Value.Properties())
	case KindGeometry:
		r.properties(key.inner, carried(p.Value.Geometry()))
	case KindObjects:
		r.objects(key.inner, p.Value.Objects())
	}
}

// objects ends the current object with features, each under the name of its type.
func (r *repeatSurvey) objects(set *keySet, features []*Feature) {
	for _, f := range features {
		r.count(r.key(set, typeOrDefault(f.Type, false).Local))
	}
	for _, f := range features {
		key := r.key(set, typeOrDefault(f.Type, false).Local)
		if key.inner == nil {
			if !r.meetsNews() {
				return
			}
			key.inner = r.ofType(f.Type)
		}
		r.feature(key.inner, f)
	}
}
