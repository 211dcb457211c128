// This file looks through a whole document for its ids and names, before Marshal writes any.

package gml

// reserve notes the ids and names of a whole document, so that none that is valid has to yield to one that is not.
func (e *Encoder) reserve(m Member, depth int) error {
	if m.Collection != nil {
		for _, inner := range m.Collection.Members {
			if !e.deeper(depth) || e.reserve(inner, depth+1) != nil {
				break
			}
		}
	}
	if f := m.object(); f != nil {
		e.ids.Reserve(f.ID)
		e.names.Reserve(f.Type.Local)
		e.reserveProperties(f.Properties, depth)
	}
	return e.fault
}

func (e *Encoder) reserveProperties(properties []Property, depth int) {
	for i := 0; i < len(properties) && e.deeper(depth); i++ {
		p := &properties[i]
		if _, added := e.known.Get(p.Name); added {
			e.names.Reserve(p.Name.Local)
		}
		e.reserveGeometry(p.Value.Geometry(), depth)
		e.reserveProperties(p.Value.Properties(), depth+1)
		for _, f := range p.Value.Objects() {
			_ = e.reserve(Member{Feature: f}, depth+1) // the fault stays in e
		}
	}
}

func (e *Encoder) reserveGeometry(g Geometry, depth int) {
	if !isNil(g) && e.deeper(depth) {
		if id := g.head().id; id != "" {
			e.ids.Reserve(id)
		}
		eachEmbeddedPoint(g, func(point *Point) { e.reserveGeometry(point, depth+1) })
		eachPart(g, func(part Geometry) { e.reserveGeometry(part, depth+1) })
	}
}
