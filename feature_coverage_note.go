// This file keeps a domain that is text in step with what the reader and a transformation do to geometries.

package gml

import "errors"

// domainNote is what has happened to the geometries around a domain that the model keeps as text, and that the text
// therefore does not show. It rides on one value of the domain, in place of that value's Kind.
type domainNote struct {
	of     Kind
	axis   AxisOrder // that the document was read with
	moved  bool      // into another SRS
	extent Geometry  // as it was moved, or nil if it could not be
}

func (n *domainNote) kind() Kind { return n.of }

func (v Value) domainNote() domainNote {
	if note, ok := v.data.(*domainNote); ok {
		return *note
	}
	return domainNote{of: v.Kind()}
}

// isDomainAnchor reports whether p is the one in a grid or a list of points that carries the note.
func isDomainAnchor(p *Property) bool {
	return (p.Name == gmlName("low") || p.Name.Local == "positions") && p.Value.Kind().simple()
}

// domainAnchor returns the first anchor, however deep, or nil.
func domainAnchor(properties []Property) (anchor *Property) {
	eachProperty(properties, func(p *Property) bool {
		if isDomainAnchor(p) {
			anchor = p
		}
		return anchor == nil
	})
	return anchor
}

// noteAxisOrder tells the domains among properties, in place, by which order the geometries around them were read.
func noteAxisOrder(properties []Property, axis AxisOrder) {
	eachProperty(properties, func(p *Property) bool {
		if isDomainAnchor(p) {
			p.Value.data = &domainNote{of: p.Value.Kind(), axis: axis}
		}
		return true
	})
}

// northFirst reports whether the text of the domain has north first in an SRS.
func (d *coverageDomain) northFirst(srs string) bool { return scope{}.withSRS(srs, d.note.axis).swap }

// noteMovedDomain gives the moved copy of a coverage or a grid the moved extent of the original. No grid stays one in
// another projection, so the copy's own origin, vectors and bounds give only a rough idea of its cells.
func (m *mover) noteMovedDomain(original *Feature, moved []Property, srs string) {
	if domain := domainProperty(moved); domain != nil {
		moved = []Property{*domain}
	} else if !isGridClass(original.Type) {
		return
	}
	anchor := domainAnchor(moved)
	if anchor == nil || m.err != nil {
		return
	}
	d := domainOfObject(original.Bounds, original.Type, original.Properties)
	outline := d.extent()
	if outline == nil {
		return
	}
	if d.rowAxis != 0 && m.approximated != nil && !sameSRS(d.grid.SRSName, m.to) {
		m.approximated("a grid that its envelope places gets the box around that in the new SRS, which its cells fit only roughly")
	}
	note := anchor.Value.domainNote()
	note.moved, note.extent = true, m.whole(outline, srs)
	if m.err != nil && !errors.Is(m.err, errUnsettled) { // an edge beyond the pole, say, must not cost the feature
		m.err, note.extent = nil, nil
	}
	anchor.Value.data = &note
}
