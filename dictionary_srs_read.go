// This file reads GML 3's definitions of coordinate systems, in the spellings of 3.1 and 3.2.

package gml

import (
	"cmp"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/epsg"
	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlchar"
)

// readSystems is ReadSRSDictionary for GML 3.
func readSystems(r io.Reader, opts []Option) (*SRSDictionary, error) {
	root, err := readAsObject(r, opts)
	if err != nil {
		return nil, err
	}
	systems := newSystemReader(root, newOptions(opts))
	d := &SRSDictionary{}
	eachDefinition(root, func(f *Feature) bool {
		if isSystem(f) {
			d.Systems = append(d.Systems, systems.system(f))
		}
		return true
	})
	if systems.err != nil {
		return nil, systems.err
	}
	if d.Systems == nil {
		cause := errors.New("expected an EBCS, or a geographic, geocentric or projected CRS")
		return nil, &Error{Line: 1, Column: 1, Path: root.errorFor(cause).Path, Err: cause}
	}
	if units, err := AsDictionary(root); err == nil {
		systems.sizeUnits(units)
	}
	return d, nil
}

func isSystem(f *Feature) bool {
	switch definedType(f) {
	case "GeodeticCRS", "GeographicCRS", "GeocentricCRS", "ProjectedCRS":
		return len(f.Properties) > 0 // and not a mere name
	}
	return false
}

// systemReader reads the systems of one document.
type systemReader struct {
	root    *Feature
	opts    *options
	targets map[string]*Feature // by id and by identifier; made when the first link is met
	known   map[*Feature]*Definition
	done    map[*Feature]*SRSDefinition
	hinted  bool
	err     error // the first repair under Strict, or a limit
	values  int   // the properties that have been read, as often as links lead to them
}

func newSystemReader(root *Feature, o *options) *systemReader {
	return &systemReader{root: root, opts: o, known: map[*Feature]*Definition{}, done: map[*Feature]*SRSDefinition{}}
}

// A systemPart is a datum, an axis or the like. One that is defined elsewhere has a reference and no properties.
type systemPart struct {
	object          *Feature // never nil
	reference, name string
	found           bool
}

func (r *systemReader) identity(f *Feature) *Definition {
	if r.known[f] == nil {
		r.known[f] = identityOf(f)
	}
	return r.known[f]
}

// target returns the object in the document that a link leads to, or nil.
func (r *systemReader) target(href string) *Feature {
	if r.targets == nil {
		r.targets = map[string]*Feature{}
		eachDefinition(r.root, r.noteTarget)
	}
	// ISO's own catalogue closes the brackets of an XPointer in the wrong order, and elsewhere leaves out the "#".
	if front, swapped := strings.CutSuffix(href, "')]"); swapped && strings.HasPrefix(href, "#xpointer(") {
		repair := r.opts.repair(&Error{Err: &LinkError{href, errors.New("its last two brackets have changed places")}})
		r.err = cmp.Or(r.err, repair)
		href = front + "'])"
	}
	for _, name := range append(uri.Names(href), xmlchar.Trim(href)) {
		if f := r.targets[name]; f != nil {
			return f
		}
	}
	return nil
}

func (r *systemReader) noteTarget(f *Feature) bool {
	e := r.identity(f)
	for _, name := range [...]string{e.ID, uri.Identifier(e.Identifier.CodeSpace, e.Identifier.Text)} {
		if name != "" && r.targets[name] == nil {
			r.targets[name] = f
		}
	}
	return true
}

// part returns what a property of s holds or links to. The kind is the word that EPSG's URNs have for it.
func (r *systemReader) part(s *SRSDefinition, p Property, kind string) systemPart {
	href := xmlchar.Trim(p.Value.Href())
	var f *Feature
	if objects := heldObjects(p.Value); objects != nil {
		f = objects[0]
	} else if href != "" {
		f = r.target(href)
	}
	if f == nil {
		if uri.IsLocal(href) {
			r.noteDangling(s, href)
		}
		return systemPart{object: &Feature{}, reference: href, name: p.Attr("title")}
	}
	if !r.affords(f.Properties) {
		return systemPart{object: &Feature{}}
	}
	e := r.identity(f)
	part := systemPart{object: f, name: e.firstName(), found: true}
	switch code := e.epsgCode(); {
	case code != 0:
		part.reference = epsgURN(kind, code)
	case e.Identifier.Text != "":
		part.reference = uri.Identifier(e.Identifier.CodeSpace, e.Identifier.Text)
	case e.ID != "":
		part.reference = "#" + e.ID
	}
	return part
}

// affords counts properties toward the limit, since any number of systems may link to one large part.
func (r *systemReader) affords(properties []Property) bool {
	r.values += len(properties)
	if most := r.opts.limits.Values; r.values > most {
		r.err = &Error{Err: &LimitError{"Values", int64(most)}}
		return false
	}
	return true
}

func (r *systemReader) noteDangling(s *SRSDefinition, href string) {
	s.dangling = append(s.dangling, href)
	if !r.hinted {
		r.hinted = true
		r.opts.notify(&Error{FeatureID: s.ID, Err: hint{&LinkError{href, errDangling}}})
	}
}

// epsgCode returns the code in the identifier or a name, or in the id of an entry that has no identifier, or 0.
func (e *Definition) epsgCode() int {
	for _, n := range append([]DefinitionName{e.Identifier}, e.Names...) {
		code := epsg.Code(n.Text)
		if _, err := strconv.Atoi(n.Text); err == nil {
			code = epsg.Code(n.CodeSpace + ":" + n.Text)
		}
		if code != 0 && !strings.Contains(n.Text, " ") {
			return code
		}
	}
	if e.Identifier.Text != "" {
		return 0
	}
	return epsg.Code(e.ID)
}

// system reads a CRS, once.
func (r *systemReader) system(f *Feature) *SRSDefinition {
	if s := r.done[f]; s != nil {
		return s
	}
	e := r.identity(f)
	s := &SRSDefinition{
		ID: e.ID, Class: geographicClass, Name: e.firstName(),
		Identifier: e.Identifier.Text, Authority: e.Identifier.CodeSpace, EPSG: e.epsgCode(),
	}
	r.done[f] = s
	if len(e.Names) > 1 {
		s.Alias = e.Names[1].Text
	}
	r.readAxes(s, f)
	if definedType(f) == "ProjectedCRS" {
		s.Class = projectedClass
		r.readProjection(s, f)
		return s
	}
	inSpace := firstNamed(f.Properties, "cartesianCS", "usesCartesianCS", "sphericalCS", "usesSphericalCS")
	if inSpace.Name.Local != "" {
		s.Class = geocentricClass
	}
	r.readDatum(s, f)
	return s
}

func (r *systemReader) readAxes(s *SRSDefinition, f *Feature) {
	held := firstNamed(f.Properties, "ellipsoidalCS", "usesEllipsoidalCS", "cartesianCS", "usesCartesianCS", "sphericalCS", "usesSphericalCS")
	cs := r.part(s, held, "cs")
	stated := allNamed(cs.object.Properties, "axis", "usesAxis")
	const mostAxes = 4
	if len(stated) > mostAxes {
		return
	}
	s.Dimension = len(stated)
	for _, p := range stated {
		axis := r.part(s, p, "axis")
		if !axis.found { // the others would not be in their places
			s.Axes = nil
			return
		}
		s.Axes = append(s.Axes, SRSAxis{
			ID:        axis.object.Get("axisAbbrev").token(),
			Unit:      xmlchar.Trim(attrValue(axis.object.Attrs, "uom")),
			Direction: axis.object.Get("axisDirection").token(),
		})
	}
}

func (r *systemReader) readDatum(s *SRSDefinition, f *Feature) {
	datum := r.part(s, firstNamed(f.Properties, "geodeticDatum", "usesGeodeticDatum"), "datum")
	s.Datum, s.DatumName = datum.reference, datum.name

	meridian := r.part(s, firstNamed(datum.object.Properties, "primeMeridian", "usesPrimeMeridian"), "meridian")
	s.PrimeMeridian = meridian.reference
	s.Meridian = systemMeasure(firstNamed(meridian.object.Properties, "greenwichLongitude"))
	s.Meridian.Name = meridian.name

	ellipsoid := r.part(s, firstNamed(datum.object.Properties, "ellipsoid", "usesEllipsoid"), "ellipsoid")
	second := definitionContent(ellipsoid.object.Get("secondDefiningParameter"))
	s.Ellipsoid = SRSEllipsoid{
		ID: ellipsoid.reference, Name: ellipsoid.name,
		SemiMajor:         systemMeasure(firstNamed(ellipsoid.object.Properties, "semiMajorAxis")),
		SemiMinor:         systemMeasure(firstNamed(second, "semiMinorAxis")),
		InverseFlattening: systemMeasure(firstNamed(second, "inverseFlattening")),
	}
	sphere := get(second, "isSphere")
	if isTrue, _ := sphere.Bool(); isTrue || sphere.token() == "sphere" {
		s.Ellipsoid.SemiMinor = s.Ellipsoid.SemiMajor
	}
}

func (r *systemReader) readProjection(s *SRSDefinition, f *Feature) {
	base := r.part(s, firstNamed(f.Properties, "baseGeodeticCRS", "baseGeographicCRS", "baseCRS"), "crs")
	s.Geographic = base.reference
	if isSystem(base.object) && definedType(base.object) != "ProjectedCRS" {
		s.Base = r.system(base.object)
	}
	conversion := r.part(s, firstNamed(f.Properties, "conversion", "definedByConversion"), "coordinateOperation").object
	method := r.part(s, firstNamed(conversion.Properties, "method", "usesMethod"), "method")
	s.Projection, s.ProjectionName = method.reference, method.name
	for _, p := range allNamed(conversion.Properties, "parameterValue", "usesValue", "usesParameterValue") {
		content := definitionContent(p.Value)
		if !r.affords(content) {
			return
		}
		parameter := r.part(s, firstNamed(content, "operationParameter", "valueOfParameter"), "parameter")
		value := systemMeasure(firstNamed(content, "value", "dmsAngleValue", "integerValue", "stringValue", "booleanValue", "valueList"))
		value.ID, value.Name = parameter.reference, parameter.name
		s.Parameters = append(s.Parameters, value)
	}
}
