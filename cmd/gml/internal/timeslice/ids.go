// This file copies static properties without their ids, for the slices after the first.

package timeslice

import (
	"encoding/xml"
	"reflect"
	"slices"

	"github.com/gml/gml"
)

// withoutIDs copies properties, and the objects and geometries in them. Links then lead to those of the first slice.
func withoutIDs(properties []gml.Property) []gml.Property {
	copied := slices.Clone(properties)
	for i := range copied {
		p := &copied[i]
		p.Attrs = slices.DeleteFunc(slices.Clone(p.Attrs), func(a xml.Attr) bool { return a.Name == gmlName("id") })
		switch p.Value.Kind() {
		case gml.KindNested:
			p.Value = gml.Nested(withoutIDs(p.Value.Properties())...)
		case gml.KindGeometry:
			p.Value = gml.GeometryValue(geometryWithoutIDs(p.Value.Geometry()))
		case gml.KindObjects:
			objects := slices.Clone(p.Value.Objects())
			for k, object := range objects {
				objects[k] = new(*object)
				objects[k].ID = ""
				objects[k].Properties = withoutIDs(object.Properties)
			}
			p.Value = gml.Objects(objects...)
		}
	}
	return copied
}

// geometryWithoutIDs copies a geometry and its parts. Each type of geometry is a pointer to a struct with an ID and a Detail.
func geometryWithoutIDs(g gml.Geometry) gml.Geometry {
	original := reflect.ValueOf(g).Elem()
	copied := reflect.New(original.Type())
	copied.Elem().Set(original)
	copied.Elem().FieldByName("ID").SetString("")
	for _, field := range copied.Elem().Fields() {
		if field.CanSet() {
			clearIDs(field)
		}
	}
	g, _ = reflect.TypeAssert[gml.Geometry](copied)
	return g
}

// clearIDs replaces what a field of a geometry holds by a copy, if that is a part, a list of parts or the Detail.
func clearIDs(field reflect.Value) {
	if field.IsZero() {
		return
	}
	isList := field.Kind() == reflect.Slice && field.Type().Elem().Implements(reflect.TypeFor[gml.Geometry]())
	if isList {
		field.Set(reflect.AppendSlice(reflect.Zero(field.Type()), field))
		for i := range field.Len() {
			clearIDs(field.Index(i))
		}
	}
	switch held := field.Interface().(type) {
	case gml.Geometry:
		field.Set(reflect.ValueOf(geometryWithoutIDs(held)))
	case *gml.Detail:
		detail := *held
		detail.Properties = withoutIDs(held.Properties)
		field.Set(reflect.ValueOf(&detail))
	}
}
