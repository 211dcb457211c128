package gml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/charset"
	"github.com/gml/gml/internal/only"
	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
	"github.com/gml/gml/internal/xmlwrite"
)

// SRSDictionary is GML 1.0's dictionary of earth-based coordinate systems, EBCS_DICTIONARY.
// Later dictionaries read as features.
type SRSDictionary struct {
	Systems []*SRSDefinition
	// Informal chooses the spelling of the specification's section 7 (name, Projection, an element for
	// each parameter) over that of the DTD in its Appendix B (Name, ProjectionClass, Parameter).
	Informal bool
}

// SRSDefinition is one system. Datums, meridians, projections and units are references into other dictionaries.
type SRSDefinition struct {
	ID        string
	Dimension int
	Class     string // "Projected2D", "Geographic2D" or "Geocentric"

	Name, Abbreviation, Alias, Authority string

	Datum, PrimeMeridian string // of a geographic or geocentric system

	Projection string // of a projected system,
	Parameters []SRSParameter
	Geographic string // and the system that it projects

	Axes     []SRSAxis
	OriginID string
	Origin   Coords
}

// SRSParameter is a parameter of a projection.
type SRSParameter struct {
	ID, Units string
	Value     Value
}

// SRSAxis is an axis of a system.
type SRSAxis struct{ ID, Unit string }

const projected = "Projected2D"

// ReadSRSDictionary reads an EBCS_DICTIONARY, or one EBCS, in either spelling. A fault is an [*Error].
func ReadSRSDictionary(r io.Reader, opts ...Option) (*SRSDictionary, error) {
	o := newOptions(opts)
	r, _, err := charset.Open(r, o.encoding)
	if err != nil {
		return nil, &Error{Line: 1, Column: 1, Err: err}
	}
	var s xmlscan.Scanner
	s.Reset(r, treeConfig(o.limits))
	s.Next()
	root, err := tree(&s)
	if err != nil {
		return nil, err
	}
	entries, d := []*xmlscan.Node{root}, &SRSDictionary{}
	if root.Name.Local == "EBCS_DICTIONARY" {
		entries = root.Children
	}
	for _, n := range entries {
		system := &SRSDefinition{ID: n.Attr("ID")}
		system.Dimension, err = strconv.Atoi(n.Attr("Dimension"))
		if n.Name.Local != "EBCS" || system.ID == "" || err != nil || len(n.Children) != 1 {
			return nil, errorAt(n.Position, "/"+n.Name.Local, errors.New("expected an EBCS with an ID, a Dimension and one system"))
		}
		body := n.Children[0]
		if system.Class = body.Name.Local; !system.hasClass() {
			return nil, errorAt(body.Position, "/EBCS", fmt.Errorf("%s is no class of system", system.Class))
		}
		for _, child := range body.Children {
			if err := system.read(child, d); err != nil {
				return nil, errorAt(child.Position, "/EBCS/"+system.Class+"/"+child.Name.Local, err)
			}
		}
		d.Systems = append(d.Systems, system)
	}
	return d, nil
}

func (s *SRSDefinition) hasClass() bool {
	return s.Class == projected || s.Class == "Geographic2D" || s.Class == "Geocentric"
}

func (s *SRSDefinition) read(n *xmlscan.Node, d *SRSDictionary) (err error) {
	name := strings.ToLower(n.Name.Local)
	texts := map[string]*string{
		"name": &s.Name, "abbreviation": &s.Abbreviation, "alias": &s.Alias, "authority": &s.Authority,
		"geodeticdatum": &s.Datum, "primemeridian": &s.PrimeMeridian, "geographic2dused": &s.Geographic,
	}
	switch {
	case texts[name] != nil:
		*texts[name] = cmp.Or(n.Attr("ID"), n.Text)
	case name == "projection" || name == "projectionclass":
		s.Projection, d.Informal = n.Attr("ID"), name == "projection"
		for _, p := range n.Children {
			s.Parameters = append(s.Parameters, SRSParameter{cmp.Or(p.Attr("ID"), p.Name.Local), p.Attr("Units"), Text(p.Text)})
		}
	case name == "coordinateaxis":
		s.Axes = append(s.Axes, SRSAxis{n.Attr("ID"), n.Attr("Unit")})
	case name == "origin":
		s.OriginID = n.Attr("ID")
		if c := n.Child("coordinates"); c != nil {
			s.Origin, err = CoordFormat{c.Attr("decimal"), c.Attr("cs"), c.Attr("ts")}.Parse(c.Text)
		}
	default:
		return fmt.Errorf("%s cannot stand in a %s", n.Name.Local, s.Class)
	}
	return err
}

// Lookup returns the system that an srsName or a reference names, or nil: by its ID, by what follows "#",
// or by an EPSG code in any spelling.
func (d *SRSDictionary) Lookup(srsName string) *SRSDefinition {
	srsName = strings.TrimSpace(srsName)
	system, _ := ParseSRS(srsName)
	for _, id := range [...]string{srsName, srsName[strings.LastIndexByte(srsName, '#')+1:]} {
		if i := slices.IndexFunc(d.Systems, func(s *SRSDefinition) bool { return s.ID == id }); i >= 0 {
			return d.Systems[i]
		}
	}
	for _, s := range d.Systems {
		if system.EPSG != 0 && (s.ID == strconv.Itoa(system.EPSG) && strings.EqualFold(cmp.Or(s.Authority, "EPSG"), "EPSG") || sameSRS(s.ID, srsName)) {
			return s
		}
	}
	return nil
}

// GeographicOf returns the geographic system that s projects, s itself if it is not projected, or nil if the dictionary lacks it.
func (d *SRSDictionary) GeographicOf(s *SRSDefinition) *SRSDefinition {
	if s == nil || s.Class != projected {
		return s
	}
	return d.Lookup(s.Geographic)
}

// WriteTo writes the dictionary as a document.
func (d *SRSDictionary) WriteTo(w io.Writer) (int64, error) {
	x := &xmlwrite.Writer{Indent: "  ", Buf: []byte(xmlwrite.Declaration)}
	x.Start(x.Name(xml.Name{Local: "EBCS_DICTIONARY"}))
	for _, s := range d.Systems {
		if err := cmp.Or(s.write(x, d.Informal), x.Err()); err != nil {
			return 0, &Error{Path: "/EBCS_DICTIONARY/EBCS", FeatureID: s.ID, Err: err}
		}
	}
	x.End()
	n, err := w.Write(append(x.Bytes(), '\n'))
	return int64(n), err
}

func (s *SRSDefinition) write(x *xmlwrite.Writer, informal bool) error {
	if !s.hasClass() {
		return fmt.Errorf("%q is no class of system", s.Class)
	}
	start := func(element string, attrs ...string) {
		x.Start(x.Name(xml.Name{Local: element}))
		for i := 0; i < len(attrs); i += 2 {
			if attrs[i+1] != "" || attrs[i] != "Units" {
				x.Plain(attrs[i], attrs[i+1])
			}
		}
	}
	leaf := func(element, text string, attrs ...string) {
		start(element, attrs...)
		x.Text(text)
		x.End()
	}
	informal = informal && s.Class == projected // section 7 spells the other classes as the DTD does
	start("EBCS", "ID", s.ID, "Dimension", strconv.Itoa(s.Dimension))
	start(s.Class)
	for _, field := range [...][2]string{{"Name", s.Name}, {"Abbreviation", s.Abbreviation}, {"Alias", s.Alias}, {"Authority", s.Authority}} {
		if field[1] != "" {
			leaf(cmp.Or(only.If(informal, strings.ToLower(field[0])), field[0]), field[1])
		}
	}
	switch {
	case informal:
		start("Projection", "ID", s.Projection)
		for _, p := range s.Parameters {
			if !xmlchar.IsNCName(p.ID) {
				return fmt.Errorf("the parameter %q is no XML name, as the informal spelling needs", p.ID)
			}
			leaf(p.ID, p.Value.text, "Units", p.Units)
		}
		x.End()
		leaf("geographic2dused", s.Geographic)
	case s.Class == projected:
		start("ProjectionClass", "ID", s.Projection)
		for _, p := range s.Parameters {
			leaf("Parameter", p.Value.text, "ID", p.ID, "Units", p.Units)
		}
		x.End()
		leaf("Geographic2DUsed", "", "ID", s.Geographic)
	default:
		leaf("GeodeticDatum", "", "ID", s.Datum)
		leaf("PrimeMeridian", "", "ID", s.PrimeMeridian)
	}
	for _, axis := range s.Axes {
		leaf("CoordinateAxis", "", "ID", axis.ID, "Unit", axis.Unit)
	}
	origin, err := CoordFormat{}.Format(s.Origin)
	if s.OriginID+origin != "" {
		if start("Origin", "ID", s.OriginID); origin != "" {
			leaf("coordinates", origin)
		}
		x.End()
	}
	x.End()
	x.End()
	return err
}
