// This file holds gml info.

package main

import (
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/cells"
	"github.com/gml/gml/cmd/gml/internal/feature"
	"github.com/gml/gml/cmd/gml/internal/safefile"
	"github.com/gml/gml/cmd/gml/internal/source"
)

// summary is what gml info finds. Its JSON form is part of the command's interface.
type summary struct {
	Dialect  string         `json:"dialect"`
	Encoding string         `json:"encoding,omitempty"`
	Name     string         `json:"name,omitempty"`
	Features int            `json:"features"`
	Matched  *int           `json:"numberMatched,omitempty"`
	Next     string         `json:"next,omitempty"`
	Systems  []*systemTotal `json:"srs"`
	Types    []*typeTotal   `json:"types"`

	byType map[xml.Name]*typeTotal
	bySRS  map[string]*systemTotal
	last   decoder
	schema gml.Schema // of the features so far
}

type systemTotal struct {
	Name   string    `json:"name"`
	Extent []float64 `json:"extent"` // least x, least y, greatest x, greatest y
	box    *gml.Box
}

type typeTotal struct {
	Name       string          `json:"name"`
	Namespace  string          `json:"namespace,omitempty"`
	Count      int             `json:"count"`
	Geometries map[string]int  `json:"geometries"`
	Properties []propertyTotal `json:"properties"`
	Coverage   []string        `json:"coverage,omitempty"` // the size and fields of the first

	classes  []string // the keys of Geometries, in the order that they came
	standard []string // which of GML's name and description are used
}

type propertyTotal struct {
	Name     string `json:"name"`
	Type     string `json:"type"`
	Optional bool   `json:"optional"`
	Repeated bool   `json:"repeated"`
}

func (a *app) infoCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "info [FILE...] [--json]",
		Short:   "Show a document's dialect, encoding, SRS, extent, feature types and properties",
		Example: "  gml info roads.gml\n  gml info roads.gml --json | jq .features",
	}
	asJSON := command.Flags().Bool("json", false, "write JSON")
	return a.reading(command, func(in *input) error {
		if err := in.open(false); err != nil {
			return err
		}
		s, err := summarise(in)
		in.report.ClearProgress()
		if err != nil {
			return err
		}
		if !*asJSON {
			return s.print(a.stdout)
		}
		return s.printJSON(a.stdout)
	})
}

// summarise reads the input once, unless a feature may have its geometry by link. A pipe is not kept for that.
func summarise(in *input) (s *summary, err error) {
	c := &conversion{input: in, out: safefile.Stream(io.Discard, "")}
	if !in.source.IsPipe() && !in.flags.allText() {
		c.known.guess(linkTargets)
	}
	err = c.attempt(func() (err error) {
		s, err = in.summary()
		return err
	})
	return s, err
}

// geometryOf returns the geometry that a conversion would take for f, whatever the format can hold.
func (in *input) geometryOf(f *gml.Feature) (gml.Geometry, error) {
	f, err := in.known.inlineFound(f)
	if err != nil {
		return nil, err
	}
	g := f.Geometry()
	if in.flags.geometry != "" {
		g, _, err = f.SplitGeometry(nil, gml.GeometryName(in.flags.geometry), in.flags.limits())
	}
	if !isInPlace(g) && in.known.lacksTargets(f) {
		return nil, wrongGuess{linkTargets}
	}
	return g, err
}

// isInPlace reports whether there is a geometry, and not only a reference to one.
func isInPlace(g gml.Geometry) bool {
	if g == nil {
		return false
	}
	_, _, href := g.Ref()
	return href == ""
}

func (in *input) summary() (*summary, error) {
	s := &summary{
		Systems: []*systemTotal{}, Types: []*typeTotal{}, // not nil, which JSON would give as null
		byType: map[xml.Name]*typeTotal{}, bySRS: map[string]*systemTotal{},
	}
	var current *source.Document
	root, err := in.features(reporting, func(f *gml.Feature) error {
		if in.document != current {
			current = in.document
			s.addDocument(in.decoder)
		}
		g, err := in.geometryOf(f)
		if err != nil {
			return err
		}
		if in.flags.flatten {
			f = f.Flatten()
		}
		s.add(f, g)
		return nil
	})
	if err != nil {
		return nil, err
	}
	if in.document != current { // it has no features
		s.addDocument(in.decoder)
	}
	s.addDocument(decoder{})
	if d := in.decoder.gml; d != nil && len(in.source.Documents) == 1 {
		s.describeResponse(d.Response())
	}
	if root != nil {
		s.Name = root.Name
	}
	s.finish()
	return s, nil
}

// add counts a feature, whose geometry is own.
func (s *summary) add(f *gml.Feature, own gml.Geometry) {
	t := s.byType[f.Type]
	if t == nil {
		t = &typeTotal{
			Name: feature.TypeLabel(f), Namespace: f.Type.Space,
			Geometries: map[string]int{}, Properties: []propertyTotal{},
			Coverage: cells.Describe(f),
		}
		s.byType[f.Type] = t
		s.Types = append(s.Types, t)
	}
	s.Features++
	t.add(f, own)
	s.schema.Add(f)
	isCounted := false
	eachPlaced(f.Properties, func(g gml.Geometry) {
		isCounted = isCounted || g == own
		s.extend(g)
	})
	if own != nil && !isCounted { // it is made from topology, a prototype or a grid
		s.extend(own)
	}
}

// eachPlaced visits the geometries among properties, but for CityGML's prototypes, which are not where their positions say.
func eachPlaced(properties []gml.Property, visit func(gml.Geometry)) {
	for _, p := range properties {
		isPrototype := p.Name.Local == "relativeGMLGeometry" || p.Name.Local == "relativeGeometry"
		if g := p.Value.Geometry(); g != nil && !isPrototype {
			visit(g)
		}
		eachPlaced(p.Value.Properties(), visit)
		for _, f := range p.Value.Objects() {
			eachPlaced(f.Properties, visit)
		}
	}
}

// extend widens the extent in a geometry's SRS.
func (s *summary) extend(g gml.Geometry) {
	box := feature.FlatBounds(g)
	if box == nil {
		return
	}
	system := s.bySRS[box.SRSName]
	if system == nil {
		system = &systemTotal{Name: box.SRSName}
		s.bySRS[box.SRSName] = system
		s.Systems = append(s.Systems, system)
	}
	system.box = box.Union(system.box)
}

// addDocument starts on a document. Only now has the one before it shown its dialect.
func (s *summary) addDocument(next decoder) {
	add := func(list *string, word string) {
		if !slices.Contains(strings.Split(*list, ", "), word) {
			*list = strings.TrimPrefix(*list+", "+word, ", ")
		}
	}
	if d := s.last.gml; d != nil {
		add(&s.Dialect, d.Dialect().String())
		add(&s.Encoding, d.Encoding())
	} else if s.last.json != nil {
		add(&s.Dialect, "GeoJSON")
	}
	s.last = next
}

func (s *summary) describeResponse(r gml.Response) {
	s.Next = r.Next
	if r.NumberMatched >= 0 {
		s.Matched = &r.NumberMatched
	}
}

// finish states the extents and the properties, once all features are added.
func (s *summary) finish() {
	for _, system := range s.Systems {
		system.Extent = slices.Concat(system.box.Coords.At(0)[:2], system.box.Coords.At(1)[:2])
	}
	declared := map[xml.Name]*gml.FeatureType{}
	for _, t := range s.schema.Types {
		declared[t.Name] = t
	}
	for name, t := range s.byType {
		t.describe(declared[name])
	}
}

func (t *typeTotal) add(f *gml.Feature, g gml.Geometry) {
	t.Count++
	if g != nil {
		class := feature.GeometryLabel(g)
		if t.Geometries[class] == 0 {
			t.classes = append(t.classes, class)
		}
		t.Geometries[class]++
	}
	for name := range feature.StandardTexts(f) {
		if !slices.Contains(t.standard, name) {
			t.standard = append(t.standard, name)
		}
	}
}

func (t *typeTotal) describe(declared *gml.FeatureType) {
	for _, name := range t.standard {
		t.Properties = append(t.Properties, propertyTotal{Name: name, Type: gml.KindText.String(), Optional: true})
	}
	if declared == nil {
		return
	}
	for _, p := range declared.Properties {
		total := propertyTotal{Name: p.Name.Local, Type: p.Kind.String(), Optional: p.Min == 0 || p.Nillable, Repeated: p.Max != 1}
		switch p.Kind {
		case gml.KindGeometry:
			total.Type = cmp.Or(p.Type, total.Type)
		case gml.KindAbsent:
			total.Type = "mixed"
		}
		t.Properties = append(t.Properties, total)
	}
}
