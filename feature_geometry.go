// This file holds the rule for which geometry is a feature's.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
)

// Geometry returns the feature's geometry, or nil. It is the first of these that f has:
//  1. Its own first geometry property. That may hold topology or CityGML's ImplicitGeometry, as [Resolver.Realize] has them.
//     A coverage or a grid has its extent.
//  2. The surfaces and solids of its parts, in properties named like the first. Several are merged into one
//     multi geometry of their faces, less those in another SRS or dimension.
//  3. The first geometry of its parts.
//
// A [Box] counts only if there is nothing else, and one given by reference only if there is no Box either;
// see [Resolver.Inline]. Bounds do not count. A feature whose first property is an absent one named "geometry"
// has none, which is how GeoJSON's null is kept from the geometries among the properties.
func (f *Feature) Geometry() Geometry { return geometryOf(f.loopFree()) }

// SplitGeometry takes a feature apart for a format that has one geometry for each. It returns the geometry, by the
// rule of [Feature.Geometry] or by [GeometryName], and a copy of f without it. Parts keep the geometries that were
// merged, and a geometry that is given by reference stays a property.
//
// If check is not nil, it says whether the format can hold a geometry. One for which it returns a [*LinkError], or an
// [*UnsupportedError] whose remedy is not [LinearizeCurves], becomes plain values in the copy and is not chosen.
// That is a repair. Any other error is returned.
func (f *Feature) SplitGeometry(check func(Geometry) error, opts ...Option) (g Geometry, rest *Feature, err error) {
	if f == nil {
		return nil, nil, errors.New("gml: cannot split a nil feature")
	}
	f = f.settled()
	o := newOptions(opts)
	if !nestsWithin(f.Properties, o.limits.Depth) {
		return nil, nil, f.errorFor(o.limits.depthError())
	}
	f, warnings := f.realized(o, "")
	for _, cause := range warnings {
		if err := o.repair(f.errorFor(cause)); err != nil {
			return nil, nil, err
		}
	}
	if err := o.checkStraightening(f.Properties); err != nil {
		return nil, nil, f.errorFor(err)
	}
	if check != nil && !f.passesAsItIs(check) {
		f, err = f.withPlainValues(check, func(cause error) error { return o.repair(f.errorFor(cause)) })
		if err != nil {
			return nil, nil, err
		}
	}
	choice := chooseGeometry(f.Properties, o.geometryName).inPlace()
	var left []Property
	if choice.from != nil {
		left = ownValues(choice.geometry)
	}
	return choice.geometry, f.without(choice.from, left), nil
}

// without returns a copy of f in which the geometry of a property, however deep, has given way to what is left of it.
func (f *Feature) without(from *Property, left []Property) *Feature {
	rest := *f
	rest.Properties = changeGeometries(f.Properties, func(p *Property) Property {
		switch {
		case p != from:
			return *p
		case len(left) == 0:
			return Property{Name: p.Name, Attrs: p.Attrs}
		}
		return p.holding(Nested(left...))
	})
	return &rest
}

// noGeometry is the first property of a feature that has no geometry, whatever the others hold.
func noGeometry() Property { return Property{Name: xml.Name{Local: "geometry"}} }

func deniesGeometry(properties []Property) bool {
	return len(properties) > 0 && properties[0].Value.data == nil && properties[0].Name == noGeometry().Name
}

// geometryChoice is a feature's geometry, and where it was found.
type geometryChoice struct {
	geometry Geometry
	from     *Property // nil if there is none, or if several were to be merged
}

// inPlace returns the choice, unless its geometry is given by reference.
func (c geometryChoice) inPlace() geometryChoice {
	if c.geometry != nil && c.geometry.head().href != "" {
		return geometryChoice{}
	}
	return c
}

// geometryRank says how good a claim a geometry has to be the feature's. The greater wins, and of equals the first.
type geometryRank uint8

const (
	rankedNone geometryRank = iota
	rankedLink
	rankedPartBox
	rankedOwnBox
	rankedPart
	rankedPartSurface
	rankedOwn
)

func rankGeometry(g Geometry, own bool) geometryRank {
	_, isBox := g.(*Box)
	switch {
	case g.head().href != "":
		return rankedLink
	case isBox && own:
		return rankedOwnBox
	case isBox:
		return rankedPartBox
	case own:
		return rankedOwn
	case isSurfaceOrSolid(g):
		return rankedPartSurface
	}
	return rankedPart
}

// chooseGeometry returns the geometry of the object that has these properties. With a name, it looks only at
// what that selects; see [GeometryName].
func chooseGeometry(properties []Property, name string) geometryChoice {
	if name == "" && deniesGeometry(properties) {
		return geometryChoice{}
	}
	var best geometrySite
	rank := rankedNone
	search := geometrySearch{name: name}
	search.each(properties, func(site geometrySite) bool {
		if r := rankGeometry(site.geometry(), site.own); r > rank {
			best, rank = site, r
		}
		return rank != rankedOwn
	})
	switch {
	case rank == rankedNone:
		return geometryChoice{}
	case rank != rankedOwn && search.namesPart:
		return chooseOfParts(search.parts(properties))
	case rank != rankedPartSurface:
		return geometryChoice{best.geometry(), best.property}
	}
	var alike geometryMerger
	search.each(properties, func(site geometrySite) bool {
		if site.holder == best.holder && rankGeometry(site.geometry(), site.own) == rankedPartSurface {
			alike.add(geometryChoice{site.geometry(), site.property})
		}
		return true
	})
	return alike.result()
}

// chooseOfParts merges the geometries of parts, each of which is given by its properties.
func chooseOfParts(parts [][]Property) geometryChoice {
	var all geometryMerger
	for _, properties := range parts {
		if choice := chooseGeometry(properties, "").inPlace(); choice.geometry != nil {
			all.add(choice)
		}
	}
	return all.result()
}

// geometryMerger makes one geometry of several. It allocates only once there is a second.
type geometryMerger struct {
	first  geometryChoice
	others []Geometry
}

func (m *geometryMerger) add(choice geometryChoice) {
	if m.first.geometry == nil {
		m.first = choice
	} else {
		m.others = append(m.others, choice.geometry)
	}
}

func (m *geometryMerger) result() geometryChoice {
	if m.others == nil {
		return m.first
	}
	srs, dim := m.first.geometry.head().srs, dimensionOf(m.first.geometry)
	members := appendMembers(nil, m.first.geometry)
	for _, g := range m.others {
		inSRS := g.head().srs == "" || srs == "" || sameSRS(g.head().srs, srs)
		own := dimensionOf(g)
		inDimension := own == 0 || dim == 0 || own == dim
		if inSRS && inDimension {
			members = appendMembers(members, g)
			srs, dim = cmp.Or(srs, g.head().srs), cmp.Or(dim, own)
		}
	}
	return geometryChoice{geometry: multiOf(members, srs)}
}
