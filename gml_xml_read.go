// This file lets geometries and features be fields of a struct that encoding/xml reads.

package gml

import (
	"encoding/xml"
	"errors"
	"fmt"
	"slices"

	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xmltokens"
	"github.com/gml/gml/internal/xmlwrite"
)

// UnmarshalXML reads an element that is a geometry, or that holds one, in any dialect.
// The place in an [*Error] is where encoding/xml stood at the element's start.
func (a *AnyGeometry) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	return readField(d, start, func(element xmltokens.Element) error {
		a.Geometry = nil
		children, _ := element.Content()
		if children == nil && classNamed(start.Name.Local) == nil { // a property that holds nothing
			return nil
		}
		return Unmarshal(textOfElement(element, false), a)
	})
}

// UnmarshalXML reads an element that is a feature, or that holds one, in any dialect. To take features whatever
// their type, as those of a WFS Insert, give the field the tag ",any". Errors are as with [AnyGeometry].
func (f *Feature) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	if f == nil {
		return errNilTarget(f)
	}
	return readField(d, start, func(element xmltokens.Element) error {
		objects := objectsIn(element)
		switch href := attrValue(start.Attr, "href"); {
		case len(objects) == 1:
			return unmarshalObject(objects[0], f)
		case len(objects) > 1:
			const format = "%s holds %d features; read it into a FeatureCollection, or a struct with a slice tagged \",any\""
			return &Error{Err: fmt.Errorf(format, start.Name.Local, len(objects))}
		case href != "":
			return &Error{Err: fmt.Errorf("%s is a link to %q, not a feature", start.Name.Local, href)}
		}
		*f = Feature{}
		return nil
	})
}

// UnmarshalXML reads an element that is a collection, or that holds one or any number of features.
func (c *FeatureCollection) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	if c == nil {
		return errNilTarget(c)
	}
	return readField(d, start, func(element xmltokens.Element) error {
		objects := objectsIn(element)
		if len(objects) == 1 {
			return unmarshalObject(objects[0], c)
		}
		*c = FeatureCollection{}
		for _, object := range objects {
			var doc Document
			if err := unmarshalObject(object, &doc); err != nil {
				return err
			}
			c.Members = append(c.Members, doc.Roots...)
		}
		return nil
	})
}

// readField hands read the element of a field, and gives a fault the place of that element.
func readField(d *xml.Decoder, start xml.StartElement, read func(xmltokens.Element) error) error {
	at := xmlscan.Position{Offset: d.InputOffset()}
	at.Line, at.Column = d.InputPos()
	element, err := xmltokens.Read(d, start)
	if err != nil {
		return err
	}
	err = read(element)
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Line, fault.Column, fault.Offset = at.Line, at.Column, at.Offset
	}
	return err
}

// textOfElement returns an element as a document. One that is marked declares GML's namespace, used or not.
func textOfElement(element xmltokens.Element, marked bool) []byte {
	var x xmlwrite.Writer
	preferUsual(&x, GML2)
	if marked {
		x.Use(Namespace)
	}
	element.Write(&x, map[string]string{"gml": Namespace, "xlink": xlinkSpace, "xsi": xsiSpace, "xml": xmlSpace})
	return x.Bytes()
}

func unmarshalObject(element xmltokens.Element, v any) error {
	err := Unmarshal(textOfElement(element, false), v)
	if _, plain := errors.AsType[*NotGMLError](err); plain { // the field says that it is a feature, if nothing in it does
		return Unmarshal(textOfElement(element, true), v)
	}
	return err
}

// objectsIn returns the objects that an element is a property for, or else the element, as an object itself.
func objectsIn(element xmltokens.Element) []xmltokens.Element {
	outer := element.Start()
	children, hasText := element.Content()
	isProperty := namedLikeMember(outer.Name.Local) || isWFSAction(outer.Name.Local)
	if !isProperty && children != nil {
		isProperty = !slices.ContainsFunc(children, func(child xmltokens.Element) bool { return !looksLikeObjectIn(child, outer.Name) })
	}
	if isProperty && !hasText && !hasFeatureID(outer) {
		return children
	}
	return []xmltokens.Element{element}
}

func hasFeatureID(start xml.StartElement) bool {
	return slices.ContainsFunc(start.Attr, func(a xml.Attr) bool {
		return a.Name.Local == "fid" || a.Name.Local == "id" && a.Name.Space != ""
	})
}

// looksLikeObjectIn reports whether an element is an object, and no property of the one around it.
func looksLikeObjectIn(element xmltokens.Element, outer xml.Name) bool {
	name := canonical(element.Start().Name)
	children, hasText := element.Content()
	isGeometry := func(e xmltokens.Element) bool { return classNamed(e.Start().Name.Local) != nil }
	holdsValue := hasText || slices.ContainsFunc(children, isGeometry)
	switch {
	case holdsValue || isGeometry(element):
		return false
	case hasFeatureID(element.Start()):
		return true
	case name.Space == Namespace || isWFS(name.Space): // these keep to the rule that objects have capitals
		return isCapitalised(name.Local)
	}
	// A feature mostly shares its namespace with its properties, and seldom with the XML that carries it.
	foreign := element.Start().Name.Space != outer.Space && element.Start().Name.Space != ""
	namedAsObject := isCapitalised(name.Local) && !isCapitalised(outer.Local)
	return foreign || namedAsObject && children != nil
}
