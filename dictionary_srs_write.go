// This file builds the objects that a coordinate system is written as in GML 3.

package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"

	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/unit"
)

// Feature returns the system as a new CRS that is valid in [GML31] or [GML32], with its parts inline, or as links
// where s has only a reference. It fails if s lacks what GML 3 requires, such as axes or the unit of a number.
// GML 3 has no place for an Abbreviation or an Origin.
func (s *SRSDefinition) Feature(dialect Dialect) (*Feature, error) {
	b, err := newDictionaryBuilder(dialect)
	if err != nil {
		return nil, err
	}
	s = cmp.Or(s, &SRSDefinition{})
	b.systems[s] = b.newID(s.ID)
	f, err := b.system(s)
	if err != nil {
		return nil, &Error{FeatureID: s.ID, Err: err}
	}
	return f, nil
}

// systemBuilder makes one CRS, and keeps the first thing that it lacks.
type systemBuilder struct {
	*dictionaryBuilder
	err error
}

func (b *dictionaryBuilder) system(s *SRSDefinition) (*Feature, error) {
	if !s.hasClass() {
		return nil, fmt.Errorf("%q is no class of system", s.Class)
	}
	w := &systemBuilder{dictionaryBuilder: b}
	identifier := DefinitionName{s.Identifier, s.Authority}
	if code := s.code(); code != 0 && (&Definition{Identifier: identifier}).epsgCode() != code {
		identifier = DefinitionName{epsgURN("crs", code), "EPSG"}
	}
	f := w.object(b.systemKind(s.Class), "srs", b.systems[s], identifier, s.Name)
	if s.Alias != "" && b.dialect == GML32 {
		f.Add("name", Text(s.Alias))
	}
	w.scope(f)
	if s.Class == projectedClass {
		w.projection(f, s)
	}
	w.axes(f, s)
	if s.Class != projectedClass {
		f.Add(b.spelt("usesGeodeticDatum", "geodeticDatum"), w.datum(s))
	}
	lift(f)
	return f, w.err
}

// systemKind returns the element for a class of system.
func (b *dictionaryBuilder) systemKind(class string) string {
	switch class {
	case geographicClass:
		return b.spelt("GeographicCRS", "GeodeticCRS")
	case geocentricClass:
		return b.spelt("GeocentricCRS", "GeodeticCRS")
	}
	return "ProjectedCRS"
}

func (w *systemBuilder) lacks(what string) {
	w.err = cmp.Or(w.err, errors.New("the system lacks "+what))
}

// object starts a part. GML 3.1 spells its name and identifier with a stem, as in datumName and datumID.
func (w *systemBuilder) object(kind, stem, id string, identifier DefinitionName, name string) *Feature {
	if id == "" {
		id = w.newID("")
	}
	if w.dialect == GML32 {
		e := &Definition{ID: id, Identifier: identifier}
		if name != "" {
			e.Names = []DefinitionName{{Text: name}}
		}
		return w.identified(kind, e)
	}
	f := &Feature{Type: gmlName(kind), ID: id}
	nameElement := stem + "Name"
	if stem == "axis" { // GML's axisName is that of a grid
		nameElement = "name"
	}
	f.Add(nameElement, Text(cmp.Or(name, identifier.Text, id)))
	if identifier.Text != "" {
		f.Add(stem+"ID", Nested(identifier.property("name")))
	}
	return f
}

// referred starts a part that the definition knows by a reference and a name.
func (w *systemBuilder) referred(kind, stem, reference, name string) *Feature {
	identifier := DefinitionName{Text: reference}
	if epsg.Code(reference) != 0 {
		identifier.CodeSpace = "EPSG"
	}
	return w.object(kind, stem, "", identifier, name)
}

// link stands for a part that the definition only refers to.
func (w *systemBuilder) link(reference, what string) Value {
	if reference == "" {
		w.lacks(what)
	}
	return Link(reference)
}

func (w *systemBuilder) scope(f *Feature) {
	if w.dialect == GML32 {
		f.Add("scope", Text("not known")) // ISO 19111's words for it
	}
}

func (w *systemBuilder) measure(name string, p SRSParameter, what string) Property {
	if _, err := p.Value.Float(); err != nil {
		w.lacks("a number for " + what)
	}
	if p.Units == "" {
		w.lacks("a unit for " + what)
	}
	return gmlProperty(name, p.Value, "uom", p.Units)
}

func (w *systemBuilder) axes(f *Feature, s *SRSDefinition) {
	if len(s.Axes) == 0 {
		w.lacks("axes")
	}
	kind, element := "CartesianCS", w.spelt("usesCartesianCS", "cartesianCS")
	if s.Class == geographicClass {
		kind, element = "EllipsoidalCS", w.spelt("usesEllipsoidalCS", "ellipsoidalCS")
	}
	cs := w.object(kind, "cs", "", DefinitionName{}, "")
	for i, a := range s.Axes {
		direction := cmp.Or(a.Direction, s.direction(i))
		if a.Unit == "" || direction == "" {
			w.lacks(fmt.Sprintf("a unit or a direction for the axis %q", a.ID))
		}
		axis := w.object("CoordinateSystemAxis", "axis", "", DefinitionName{}, a.ID)
		axis.Attrs = []xml.Attr{{Name: xml.Name{Space: w.spelt(Namespace, ""), Local: "uom"}, Value: a.Unit}}
		axis.Add("axisAbbrev", Text(a.ID))
		axis.Properties = append(axis.Properties, DefinitionName{direction, "EPSG"}.property("axisDirection"))
		cs.Add(w.spelt("usesAxis", "axis"), Objects(axis))
	}
	f.Add(element, Objects(cs))
}

func (w *systemBuilder) datum(s *SRSDefinition) Value {
	if s.Ellipsoid == (SRSEllipsoid{}) {
		return w.link(s.Datum, "a datum")
	}
	f := w.referred("GeodeticDatum", "datum", s.Datum, s.DatumName)
	w.scope(f)
	f.Add(w.spelt("usesPrimeMeridian", "primeMeridian"), w.meridian(s))
	f.Add(w.spelt("usesEllipsoid", "ellipsoid"), w.ellipsoid(s.Ellipsoid))
	return Objects(f)
}

func (w *systemBuilder) meridian(s *SRSDefinition) Value {
	if s.Meridian.Value.Kind() == KindAbsent {
		return w.link(s.PrimeMeridian, "a prime meridian")
	}
	f := w.referred("PrimeMeridian", "meridian", s.PrimeMeridian, s.Meridian.Name)
	longitude := w.measure(w.spelt("angle", "greenwichLongitude"), s.Meridian, "the prime meridian")
	if w.dialect == GML31 {
		longitude = gmlProperty("greenwichLongitude", Nested(longitude))
	}
	f.Properties = append(f.Properties, longitude)
	return Objects(f)
}

func (w *systemBuilder) ellipsoid(e SRSEllipsoid) Value {
	if e.SemiMajor.Value.Kind() == KindAbsent {
		return w.link(e.ID, "the size of its ellipsoid")
	}
	f := w.referred("Ellipsoid", "ellipsoid", e.ID, e.Name)
	f.Properties = append(f.Properties, w.measure("semiMajorAxis", e.SemiMajor, "the semi-major axis"))
	var second Property
	if ratio := e.InverseFlattening; ratio.Value.Kind() != KindAbsent {
		ratio.Units = cmp.Or(ratio.Units, unityURN)
		second = w.measure("inverseFlattening", ratio, "the inverse flattening")
	} else {
		second = w.measure("semiMinorAxis", e.SemiMinor, "the semi-minor axis or the inverse flattening")
	}
	return Objects(f.Add("secondDefiningParameter", w.wrapped("SecondDefiningParameter", second)))
}

// wrapped returns properties as GML 3.1 nests them, or within the object that 3.2 has around them.
func (w *systemBuilder) wrapped(kind string, properties ...Property) Value {
	if w.dialect == GML31 {
		return Nested(properties...)
	}
	return gmlObject(kind, properties...)
}

func (w *systemBuilder) projection(f *Feature, s *SRSDefinition) {
	if w.dialect == GML31 {
		f.Add("baseCRS", w.base(s)).Add("definedByConversion", w.conversion(s))
	} else {
		f.Add("conversion", w.conversion(s)).Add("baseGeodeticCRS", w.base(s))
	}
}

func (w *systemBuilder) base(s *SRSDefinition) Value {
	switch {
	case s.Base == nil:
		return w.link(s.Geographic, "the geographic system that it projects")
	case s.Base.Class != geographicClass:
		w.lacks("a Base that is geographic")
		return Value{}
	case w.systems[s.Base] != "":
		return Link("#" + w.systems[s.Base])
	}
	w.systems[s.Base] = w.newID(s.Base.ID)
	f, err := w.system(s.Base)
	if err != nil {
		w.err = cmp.Or(w.err, fmt.Errorf("its Base: %w", err))
	}
	return Objects(f)
}

func (w *systemBuilder) conversion(s *SRSDefinition) Value {
	f := w.object("Conversion", "coordinateOperation", "", DefinitionName{}, s.Name)
	w.scope(f)
	f.Add(w.spelt("usesMethod", "method"), w.method(s))
	for _, p := range s.Parameters {
		name := cmp.Or(p.Name, unit.LastPart(p.ID))
		if name == "" {
			w.lacks("a name for a parameter")
		}
		parameter := w.referred("OperationParameter", "parameter", p.ID, p.Name)
		f.Add(w.spelt("usesValue", "parameterValue"), w.wrapped("ParameterValue",
			w.measure("value", p, fmt.Sprintf("the parameter %q", name)),
			gmlProperty(w.spelt("valueOfParameter", "operationParameter"), Objects(parameter))))
	}
	return Objects(f)
}

func (w *systemBuilder) method(s *SRSDefinition) Value {
	if s.ProjectionName == "" {
		return w.link(s.Projection, "a projection method")
	}
	f := w.referred("OperationMethod", "method", s.Projection, s.ProjectionName)
	f.Add(w.spelt("methodFormula", "formula"), Text(s.ProjectionName))
	return Objects(f.Add("sourceDimensions", Int(2)).Add("targetDimensions", Int(2)))
}
