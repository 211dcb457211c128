// This file holds a geometry of any type, for packages that cannot fill an interface.

package gml

import "fmt"

// AnyGeometry holds a geometry of any type, or nil, for the packages that cannot fill an interface:
// encoding/json, encoding/xml and database/sql. The geometry structs have the same methods, for a field
// whose type is known.
type AnyGeometry struct {
	Geometry Geometry
	// Dialect is the GML that MarshalXML writes, and that UnmarshalXML found. In the default, GML 2,
	// a curve or a solid is written as GML 3.2.
	Dialect Dialect
}

// into reads a geometry of any type into one of a known type. Null leaves that as it is.
func into(g Geometry, read func(*AnyGeometry) error) error {
	if isNil(g) {
		return errNilTarget(g)
	}
	var a AnyGeometry
	if err := read(&a); err != nil || a.Geometry == nil {
		return err
	}
	return assign(g, a.Geometry)
}

func errNilTarget(v any) error { return fmt.Errorf("gml: cannot decode into a nil %T", v) }
