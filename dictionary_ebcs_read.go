// This file reads GML 1.0's dictionary of coordinate systems, in either of its spellings.

package gml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/charset"
	"github.com/gml/gml/internal/xmlscan"
)

// ReadSRSDictionary reads an EBCS_DICTIONARY, or one EBCS, in either spelling. From any other document it takes
// the geographic, geocentric and projected systems that GML 3 defines there, at any depth. A fault is an [*Error].
func ReadSRSDictionary(r io.Reader, opts ...Option) (*SRSDictionary, error) {
	o := newOptions(opts)
	start := replay{source: r}
	text, _, err := charset.Open(&start, o.encoding)
	if err != nil {
		return nil, &Error{Line: 1, Column: 1, Err: err}
	}
	var s xmlscan.Scanner
	s.Reset(text, treeConfig(o.limits))
	if s.Next() != xmlscan.Start || mayBeOfGML3(s.Name.XML) {
		return readSystems(io.MultiReader(&start.kept, r), opts)
	}
	start.done = true
	root, err := tree(&s)
	if err != nil {
		return nil, err
	}
	entries := []*xmlscan.Node{root}
	if root.Name.Local == "EBCS_DICTIONARY" {
		entries = root.Children
	}
	d := &SRSDictionary{}
	for _, n := range entries {
		if err := d.readSystem(n); err != nil {
			return nil, err
		}
	}
	for _, system := range d.Systems {
		if system.Class != projectedClass {
			continue
		}
		if base := d.GeographicOf(system); base != nil && base.Class != projectedClass {
			system.Base = base
		}
	}
	return d, nil
}

// mayBeOfGML3 tells the roots of GML 3 from those of GML 1.0, which have no namespace.
func mayBeOfGML3(root xml.Name) bool {
	if root.Space == "" {
		return strings.HasSuffix(root.Local, "CRS") || root.Local == "Dictionary"
	}
	return !strings.HasPrefix(root.Local, "EBCS")
}

// replay keeps what is read until the root has shown which version of GML a document is in.
type replay struct {
	source io.Reader
	kept   bytes.Buffer
	done   bool
}

func (r *replay) Read(p []byte) (int, error) {
	n, err := r.source.Read(p)
	if !r.done {
		r.kept.Write(p[:n])
	}
	return n, err
}

// readSystem adds the system of an EBCS element.
func (d *SRSDictionary) readSystem(n *xmlscan.Node) error {
	id := n.Attr("ID")
	dimension, err := strconv.Atoi(n.Attr("Dimension"))
	hasAttrs := id != "" && err == nil
	if n.Name.Local != "EBCS" || !hasAttrs || len(n.Children) != 1 {
		return errorAt(n.Position, "/"+n.Name.Local, errors.New("expected an EBCS with an ID, a Dimension and one system"))
	}
	body := n.Children[0]
	system := &SRSDefinition{ID: id, Dimension: dimension, Class: body.Name.Local}
	if !system.hasClass() {
		return errorAt(body.Position, "/EBCS", fmt.Errorf("%s is no class of system", system.Class))
	}
	for _, child := range body.Children {
		if err := system.read(child, d); err != nil {
			return errorAt(child.Position, "/EBCS/"+system.Class+"/"+child.Name.Local, err)
		}
	}
	d.Systems = append(d.Systems, system)
	return nil
}

// read takes in one part of a system. A projection also shows which spelling the dictionary has.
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
		s.Projection = n.Attr("ID")
		d.Informal = name == "projection"
		for _, p := range n.Children {
			s.Parameters = append(s.Parameters, SRSParameter{ID: cmp.Or(p.Attr("ID"), p.Name.Local), Units: p.Attr("Units"), Value: Text(p.Text)})
		}
	case name == "coordinateaxis":
		s.Axes = append(s.Axes, SRSAxis{ID: n.Attr("ID"), Unit: n.Attr("Unit")})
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
