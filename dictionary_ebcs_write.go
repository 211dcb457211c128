// This file writes GML 1.0's dictionary of coordinate systems, in either of its spellings.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlwrite"
)

// WriteTo writes the dictionary as a document of GML 1.0, which has no place for the fields that GML 3 adds.
// For GML 3, see [Dictionary.Feature].
func (d *SRSDictionary) WriteTo(w io.Writer) (int64, error) {
	x := &xmlwrite.Writer{Indent: "  ", Buf: []byte(xmlwrite.Declaration)}
	x.Start(x.Name(xml.Name{Local: "EBCS_DICTIONARY"}))
	systems := srsDictionaryWriter{x}
	for _, s := range d.Systems {
		if err := cmp.Or(systems.system(s, d.Informal), x.Err()); err != nil {
			return 0, &Error{Path: "/EBCS_DICTIONARY/EBCS", FeatureID: s.ID, Err: err}
		}
	}
	x.End()
	n, err := w.Write(append(x.Bytes(), '\n'))
	return int64(n), err
}

// srsDictionaryWriter writes the elements of a dictionary, which are in no namespace.
type srsDictionaryWriter struct{ x *xmlwrite.Writer }

// start opens an element, with pairs of names and values for attributes. Only Units is optional.
func (w srsDictionaryWriter) start(element string, attrs ...string) {
	w.x.Start(w.x.Name(xml.Name{Local: element}))
	for pair := range slices.Chunk(attrs, 2) {
		if name, value := pair[0], pair[1]; value != "" || name != "Units" {
			w.x.Plain(name, value)
		}
	}
}

func (w srsDictionaryWriter) leaf(element, text string, attrs ...string) {
	w.start(element, attrs...)
	w.x.Text(text)
	w.x.End()
}

func (w srsDictionaryWriter) system(s *SRSDefinition, informal bool) error {
	if !s.hasClass() {
		return fmt.Errorf("%q is no class of system", s.Class)
	}
	informal = informal && s.Class == projectedClass // section 7 spells the other classes as the DTD does
	w.start("EBCS", "ID", s.ID, "Dimension", strconv.Itoa(s.Dimension))
	w.start(s.Class)
	w.names(s, informal)
	switch {
	case informal:
		if err := w.informalProjection(s); err != nil {
			return err
		}
	case s.Class == projectedClass:
		w.projection(s)
	default:
		w.leaf("GeodeticDatum", "", "ID", s.Datum)
		w.leaf("PrimeMeridian", "", "ID", s.PrimeMeridian)
	}
	for _, axis := range s.Axes {
		w.leaf("CoordinateAxis", "", "ID", axis.ID, "Unit", axis.Unit)
	}
	err := w.origin(s)
	w.x.End()
	w.x.End()
	return err
}

func (w srsDictionaryWriter) names(s *SRSDefinition, informal bool) {
	write := func(element, text string) {
		if informal {
			element = strings.ToLower(element)
		}
		if text != "" {
			w.leaf(element, text)
		}
	}
	write("Name", s.Name)
	write("Abbreviation", s.Abbreviation)
	write("Alias", s.Alias)
	write("Authority", s.Authority)
}

func (w srsDictionaryWriter) projection(s *SRSDefinition) {
	w.start("ProjectionClass", "ID", s.Projection)
	for _, p := range s.Parameters {
		w.leaf("Parameter", p.Value.text, "ID", p.ID, "Units", p.Units)
	}
	w.x.End()
	w.leaf("Geographic2DUsed", "", "ID", s.Geographic)
}

func (w srsDictionaryWriter) informalProjection(s *SRSDefinition) error {
	w.start("Projection", "ID", s.Projection)
	for _, p := range s.Parameters {
		if !xmlchar.IsNCName(p.ID) {
			return fmt.Errorf("the parameter %q is no XML name, as the informal spelling needs", p.ID)
		}
		w.leaf(p.ID, p.Value.text, "Units", p.Units)
	}
	w.x.End()
	w.leaf("geographic2dused", s.Geographic)
	return nil
}

func (w srsDictionaryWriter) origin(s *SRSDefinition) error {
	position, err := CoordFormat{}.Format(s.Origin)
	if s.OriginID == "" && position == "" {
		return err
	}
	w.start("Origin", "ID", s.OriginID)
	if position != "" {
		w.leaf("coordinates", position)
	}
	w.x.End()
	return err
}
