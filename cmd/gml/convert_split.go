// This file writes a file for each feature type, in one pass for all of them.

package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
	"github.com/gml/gml/cmd/gml/internal/safefile"
)

// typeMark stands for the name of a feature type in the target of -o.
const typeMark = "{type}"

// layer is the output for one type.
type layer struct {
	name string
	out  *safefile.Output

	measure    func(*gml.Feature) error // nil if the format needs no pass before it writes
	begin      func() error
	write      func(*gml.Feature) error
	closer     io.Closer
	schema     *gml.Schema // that is recorded beside it, under schemaName
	schemaName string
}

// splitter hands each feature to the layer of its type.
type splitter struct {
	*conversion
	format string
	byType map[string]*layer
	layers []*layer
	names  safefile.Names
}

// splitByType writes the outputs, and returns them with the files that go beside them.
func (c *conversion) splitByType(format string) ([]*safefile.Output, error) {
	s := &splitter{conversion: c, format: format, byType: map[string]*layer{}}
	isMeasured := format == "csv" || format == "svg"
	switch {
	case isMeasured:
		c.learn(linkTargets)
		if err := s.measure(); err != nil {
			return nil, err
		}
	case !c.flags.allText():
		c.learn(propertyTypes | linkTargets)
	}
	if _, err := c.features(reporting, c.completing(s.write)); err != nil {
		return nil, err
	}
	if s.layers == nil {
		c.report.Notef("warning: the input has no features, so no file is written")
	}
	return s.finish()
}

// measure returns only a failure to make an output, since the last pass reports any fault of the input.
func (s *splitter) measure() (failure error) {
	_, _ = s.features(measuring, s.completing(func(f *gml.Feature) error {
		var l *layer
		l, failure = s.layerOf(f)
		if failure != nil {
			return failure
		}
		return l.measure(f)
	}))
	return failure
}

func (s *splitter) write(f *gml.Feature) error {
	l, err := s.layerOf(f)
	if err == nil {
		err = l.beginOnce()
	}
	if err != nil {
		return err
	}
	return l.out.Failed(l.write(f))
}

func (l *layer) beginOnce() error {
	if l.write != nil {
		return nil
	}
	return l.out.Failed(l.begin())
}

// layerOf returns the layer for a feature, which it makes if the type is new.
func (s *splitter) layerOf(f *gml.Feature) (*layer, error) {
	label := feature.TypeLabel(f)
	if l := s.byType[label]; l != nil {
		return l, nil
	}
	l := &layer{name: strings.ReplaceAll(s.target, typeMark, s.names.Of(label))}
	if s.source.Uses(l.name) {
		return nil, fmt.Errorf("%s is an input, and would be replaced with the features of type %q", l.name, label)
	}
	err := s.temps.MakeFolder(filepath.Dir(l.name))
	if err == nil {
		l.out, err = s.create(l.name)
	}
	if err != nil {
		return nil, err
	}
	s.prepareLayer(l)
	s.byType[strings.Clone(label)] = l
	s.layers = append(s.layers, l)
	return l, nil
}

func (s *splitter) prepareLayer(l *layer) {
	switch s.format {
	case "geojson", "geojsonl":
		s.known.typeNames.needed = s.flags.allText()
		enc := s.geoJSONEncoder(l.out, s.format == "geojsonl")
		l.write, l.closer = s.hinting(enc.Encode), enc
	case "csv":
		table := s.csvTable()
		l.measure = func(f *gml.Feature) error {
			table.Add(f)
			return nil
		}
		l.begin = func() error {
			w, err := table.Begin(l.out, s.warn)
			l.write, l.closer = w.Write, w
			return err
		}
	case "svg":
		picture := s.svgMap()
		l.measure = picture.Add
		l.begin = func() error {
			w := picture.Begin(l.out, s.warn, s.flags.strict)
			l.write, l.closer = w.Write, w
			return nil
		}
	default:
		l.begin = func() error { return s.beginGML(l) }
	}
}

// beginGML starts a collection, with the prefixes of the document that is being read.
func (s *splitter) beginGML(l *layer) error {
	dialect := dialects[s.format]
	l.schemaName = s.schemaName(l.out, l.name, dialect)
	if l.schemaName != "" {
		l.schema = &gml.Schema{}
	}
	enc := s.gmlEncoder(l.out, dialect, l.schema, l.schemaName)
	l.write = func(f *gml.Feature) error { return enc.Encode(f) }
	l.closer = collectionCloser{enc}
	all := &gml.FeatureCollection{}
	if s.decoder.gml != nil {
		if root, _ := s.decoder.gml.Collection(); root != nil { // a feature has been read, so there is no error
			all.Prefixes = root.Prefixes
		}
	}
	return enc.Begin(all)
}

// collectionCloser ends the one collection of a document, and then the document.
type collectionCloser struct{ *gml.Encoder }

func (c collectionCloser) Close() error {
	if err := c.End(); err != nil {
		return err
	}
	return c.Encoder.Close()
}

// finish completes the layers.
func (s *splitter) finish() (outputs []*safefile.Output, err error) {
	for _, l := range s.layers {
		if err := l.beginOnce(); err != nil { // all its features may have been skipped
			return nil, err
		}
		if err := s.closeEncoder(l.closer); err != nil {
			return nil, l.out.Failed(err)
		}
		if l.schema != nil {
			beside, err := s.prepareSchema(l.schema, l.schemaName, l.name, dialects[s.format])
			if err != nil {
				return nil, err
			}
			outputs = append(outputs, beside...)
		}
		outputs = append(outputs, l.out)
	}
	return outputs, nil
}
