// This file makes a Transformer from the definitions of two systems.

package gml

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/gml/gml/internal/crs"
	"github.com/gml/gml/internal/epsg"
)

// NewTransformerBetween is [NewTransformer] for definitions of GML 1.0 or GML 3, which it does not keep.
// For a system that has only a name, pass such as &SRSDefinition{ID: "EPSG:4326"}.
//
// A definition that states all that is needed is used as it stands. One that does not is replaced by EPSG's, if it
// has an EPSG code, and otherwise the error says what it lacks. Datums shift only by EPSG's operations: a datum with no
// EPSG code serves only with another definition that has the same Datum, DatumName and ellipsoid.
func NewTransformerBetween(from, to *SRSDefinition) (*Transformer, error) {
	if from == nil || to == nil {
		return nil, errors.New("gml: cannot reproject: a definition is nil")
	}
	t, err := newTransformer(from, to, systemDefined)
	if err != nil {
		return nil, fmt.Errorf("gml: cannot reproject from %s to %s: %w", quotedName(from), quotedName(to), err)
	}
	return t, nil
}

func quotedName(s *SRSDefinition) string { return strconv.Quote(cmp.Or(s.Name, s.Identifier, s.ID)) }

func systemDefined(s *SRSDefinition) (*crs.System, error) {
	switch {
	case s.hasClass():
	case s.code() != 0:
		return systemNamed("EPSG:" + strconv.Itoa(s.code()))
	default:
		return nil, errors.New("it has neither a class of system nor an EPSG code")
	}
	system, err := crs.Describe(describeSystem(s))
	if err != nil && s.dangling != nil {
		return nil, fmt.Errorf("%w (the document lacks the target of %q)", err, s.dangling[0])
	}
	return system, err
}

func describeSystem(s *SRSDefinition) *crs.Description {
	d := &crs.Description{
		Name: quotedName(s), Code: s.code(), Projected: s.Class == projectedClass, Geocentric: s.Class == geocentricClass,
		Method: crs.Part{Reference: s.Projection, Name: s.ProjectionName}, Axes: describeAxes(s), Units: s.units,
	}
	for _, p := range s.Parameters {
		d.Parameters = append(d.Parameters, describeMeasure(p))
	}
	base := s
	if d.Projected {
		d.BaseCode = epsg.Code(s.Geographic)
	}
	if d.Projected && s.Base != nil {
		base = s.Base
		d.BaseCode = base.code()
		d.BaseAxes = describeAxes(base)
	}
	d.Datum = crs.Part{Reference: base.Datum, Name: base.DatumName}
	d.SemiMajor = describeMeasure(base.Ellipsoid.SemiMajor)
	d.SemiMinor = describeMeasure(base.Ellipsoid.SemiMinor)
	d.InverseFlattening = describeMeasure(base.Ellipsoid.InverseFlattening)
	d.Meridian = describeMeasure(base.Meridian)
	d.Meridian.Reference = base.PrimeMeridian
	return d
}

func describeAxes(s *SRSDefinition) (axes []crs.Axis) {
	for i, a := range s.Axes {
		axes = append(axes, crs.Axis{Direction: s.direction(i), Unit: a.Unit})
	}
	return axes
}

func describeMeasure(p SRSParameter) crs.Measure {
	return crs.Measure{Part: crs.Part{Reference: p.ID, Name: p.Name}, Text: p.Value.token(), Unit: p.Units}
}
