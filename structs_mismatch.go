// This file finds the place in the document of a value that does not fit its field.

package gml

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gml/gml/internal/xmlscan"
)

// mismatch is a value that does not fit its field. The binder fills it in on its way out of the structs.
type mismatch struct {
	err      error
	top      *Feature // the member that it is in
	owner    *Feature // the object that it is in
	property string   // the innermost one that it is in
	text     string   // of that property
	path     string   // from the member down
}

var errRepeated = errors.New("there is more than one value, and the field is no slice")

func (f *structField) fault(err error) *mismatch {
	if err == nil {
		return nil
	}
	return &mismatch{err: fmt.Errorf("field %s: %w", f.label, err)}
}

// under notes that the mismatch is within a property.
func (m *mismatch) under(p *Property) *mismatch {
	m.path = "/" + p.Name.Local + m.path
	if m.property == "" && m.owner == nil {
		m.property = p.Name.Local
		m.text = p.Value.text
	}
	return m
}

// recorded is where a feature and its properties stand.
type recorded struct {
	visits    []footprint
	first     int // the index that visits start at
	positions []xmlscan.Position
	start     xmlscan.Position
	path      string
}

func record(r *reader, e *event) *recorded {
	rec := &recorded{visits: slices.Clone(r.visits[e.visits[0]:e.visits[1]]), first: e.visits[0], start: r.s.Position(e.at.offset)}
	if e.at.name != nil {
		rec.path = "/" + e.at.name.Raw
	}
	for _, v := range rec.visits {
		rec.positions = append(rec.positions, r.s.Position(v.offset))
	}
	return rec
}

// in returns the mismatch as an error of the member f, whose places are in rec.
func (m *mismatch) in(rec *recorded, f *Feature) *Error {
	if rec == nil {
		return &Error{Err: m.err, Path: m.path}
	}
	e := errorAt(m.position(rec), rec.path+m.path, m.err)
	e.FeatureID = f.ID
	return e
}

// position returns the place of the owner's first property with the mismatch's name and text, or else the owner's.
func (m *mismatch) position(rec *recorded) xmlscan.Position {
	from, to := 0, len(rec.visits)
	owner := rec.start
	if i := slices.IndexFunc(rec.visits, func(v footprint) bool { return v.object == m.owner }); i >= 0 {
		from, to = rec.visits[i].first-rec.first, i // an object comes after all that is inside it
		owner = rec.positions[i]
	}
	if m.property == "" {
		return owner
	}
	for i := from; i < to; i++ {
		if m.isAt(rec.visits[i]) {
			return rec.positions[i]
		}
	}
	return owner
}

// isAt reports whether a visit is to the property of the mismatch.
func (m *mismatch) isAt(v footprint) bool {
	if v.name == nil || v.text != m.text {
		return false
	}
	// An element of Profile 1 has the property's name in an attribute, so there the text must do.
	generic := tagIn(v.name.Class) >= tagProperty
	return generic || v.name.XML.Local == m.property
}
