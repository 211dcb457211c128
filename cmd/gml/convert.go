package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gml/gml"
)

var dialects = map[string]gml.Dialect{
	"profile1": gml.Profile1, "profile2": gml.Profile2, "profile3": gml.Profile3,
	"gml2": gml.GML2, "gml3.1": gml.GML31, "gml3.2": gml.GML32,
}

var formatsByExtension = map[string]string{
	".gml": "gml2", ".xml": "gml2", ".rdf": "profile3", ".geojson": "geojson", ".json": "geojson",
	".geojsonl": "geojsonl", ".geojsons": "geojsonl", ".jsonl": "geojsonl", ".ndjson": "geojsonl", ".csv": "csv", ".svg": "svg",
}

// conversion is one run of gml convert.
type conversion struct {
	*input
	to        *choice
	target    string
	tolerance float64

	out        *output
	types      *gml.TypeSurvey
	links      *gml.Resolver
	linksKnown bool // no further pass will look for them
}

func (a *app) convertCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "convert [FILE|-] --to FORMAT [-o FILE]",
		Short: "Convert GML or GeoJSON to any GML dialect, GeoJSON, CSV or SVG",
		Long: `Convert GML or GeoJSON to any GML dialect, GeoJSON, CSV or SVG. Nothing is reprojected.

With -o, the file is replaced only on success, and a Profile 2, GML 2 or GML 3 document
gets its schema beside it.`,
		Example: `  gml convert roads.gml -o roads.geojson
  gml convert towns.geojson -o towns.gml
  gml convert parcels.zip --to gml3.2 -o parcels.gml
  curl "$WFS?service=WFS&request=GetFeature&typeName=roads" | gml convert --to csv`,
	}
	c := &conversion{}
	c.to = addChoice(command, "to", "", "format (default: by the extension of -o)",
		"profile1", "profile2", "profile3", "gml2", "gml3.1", "gml3.2", "geojson", "geojsonl", "csv", "svg")
	command.Flags().StringVarP(&c.target, "output", "o", "", "write to this `file` and not to standard output")
	command.Flags().Float64Var(&c.tolerance, "tolerance", 0, "how far straight lines may stray from curves, in the SRS's `units` (default: a position every 4 degrees)")
	return a.reading(command, func(in *input) error {
		c.input = in
		return c.run()
	})
}

func (c *conversion) run() (err error) {
	format := c.to.value
	if format == "" {
		format = formatsByExtension[strings.ToLower(filepath.Ext(c.target))]
	}
	if format == "" {
		return usagef("choose a format with --to, or give -o a known extension: %s", strings.Join(c.to.words, ", "))
	} else if !(c.tolerance >= 0) {
		return usagef("--tolerance cannot be negative")
	}
	if err := c.open(c.target == ""); err != nil {
		return err
	}
	if c.out, err = c.create(c.target); err != nil {
		return err
	}
	var beside []*output
	switch dialect, isGML := dialects[format]; {
	case isGML:
		beside, err = c.toGML(dialect)
	case format == "csv":
		err = c.toCSV()
	case format == "svg":
		err = c.toSVG()
	default:
		err = c.toGeoJSON(format == "geojsonl")
	}
	if err != nil {
		return c.out.failed(err)
	}
	return c.commit(append(beside, c.out)...)
}

func (c *conversion) writeOptions() []gml.Option {
	return []gml.Option{
		c.flags.limits(), gml.OnWarning(c.warn), gml.LinearizeCurves(c.tolerance), gml.GeometryName(c.flags.geometry),
		when(c.flags.strict, gml.Strict()), when(c.flags.flatten, gml.Flatten()),
	}
}

func (in *input) hasGML() bool {
	return slices.ContainsFunc(in.parts, func(p *part) bool { return !p.json })
}

// firstPass finds the types of properties and the geometries that links refer to.
// A fault in the input ends it quietly: the last pass meets it again, or an earlier one.
func (c *conversion) firstPass(types, links bool) {
	resolver, linked := gml.NewResolver(nil, c.flags.limits()), false
	if c.linksKnown = links; types {
		c.types = &gml.TypeSurvey{}
	}
	if !c.hasGML() {
		return
	}
	root, _ := c.features(survey, func(f *gml.Feature) error {
		if types {
			c.types.Add(f)
		}
		linked = links && resolver.Note(f) || linked
		return nil
	})
	if root != nil && types {
		c.types.Add(&root.Feature)
	}
	if !linked {
		return
	}
	c.links = resolver
	err := c.each(measure, func(d document) error {
		return d.items(func(item gml.Item) error {
			if item.Feature != nil {
				resolver.AddNoted(item.Feature)
			} else if item.End {
				resolver.AddNoted(&item.Collection.Feature)
			}
			return nil
		})
	})
	for _, href := range resolver.Dangling() {
		if err == nil {
			c.warn(&gml.Error{Err: &gml.LinkError{Href: href, Err: errors.New("nothing in the document has that id")}})
		}
	}
}

// applyTypes applies what the first pass found, or --types text.
func (c *conversion) applyTypes(f *gml.Feature) {
	if c.flags.types.value == "text" {
		asText(f.Properties)
	} else if c.types != nil {
		c.types.Apply(f)
	}
}

func (c *conversion) inline(f *gml.Feature) (*gml.Feature, error) {
	if c.links == nil {
		return f, nil
	}
	inlined, err := c.links.Inline(f)
	if err != nil {
		err = &gml.Error{Path: "/" + f.Type.Local, FeatureID: f.ID, Err: err}
	}
	return inlined, err
}

func asText(properties []gml.Property) {
	for i := range properties {
		switch v := &properties[i].Value; v.Kind() {
		case gml.KindBool, gml.KindInt, gml.KindFloat:
			*v = gml.Text(v.String())
		case gml.KindNested:
			asText(v.Properties())
		case gml.KindObjects:
			for _, f := range v.Objects() {
				asText(f.Properties)
			}
		}
	}
}

// completed calls use for every feature, with its types found and its geometry links replaced.
func (c *conversion) completed(kind pass, use func(*gml.Feature) error) (*gml.FeatureCollection, error) {
	return c.features(kind, func(f *gml.Feature) error {
		c.applyTypes(f)
		f, err := c.inline(f)
		if err != nil {
			return err
		}
		return use(f)
	})
}

// closed closes an encoder, and gives an error about the data the input's name.
func (c *conversion) closed(enc io.Closer) error {
	err := enc.Close()
	if _, ok := errors.AsType[*gml.Error](err); ok {
		return located(c.current.name, err)
	}
	return err
}

// These restart a conversion to GML.
var (
	errSecondRoot = errors.New("a second root")        // several RDF resources need a collection around them
	errNeedsLinks = errors.New("a link is in the way") // the dialect cannot hold it, but may hold its target
)

// toGML writes a document, and returns the files of its schema.
func (c *conversion) toGML(dialect gml.Dialect) (beside []*output, err error) {
	// Profiles 1 and 3 say in the document what type a value has. Profiles 1 and 2 cannot refer to a part of a geometry.
	typed, linkless := dialect == gml.Profile1 || dialect == gml.Profile3, dialect == gml.Profile1 || dialect == gml.Profile2
	if c.linksKnown = c.flags.types.value != "auto"; (typed || linkless) && !c.linksKnown {
		c.firstPass(typed, linkless)
	}
	name := c.schemaName(dialect)
	schema, err := c.writeGML(dialect, filepath.Base(name), name != "")
	if err != nil || name == "" {
		return nil, err
	}
	files, err := schema.Files(name, dialect)
	for i := 0; i < len(files) && err == nil; i++ {
		var o *output
		o, err = c.prepare(files[i].Name, files[i].Data)
		beside = append(beside, o)
	}
	return beside, err
}

// schemaName returns where the output's schema goes, or "" if it gets none.
func (c *conversion) schemaName(dialect gml.Dialect) string {
	if c.out.target == "" || dialect == gml.Profile1 || dialect == gml.Profile3 {
		return ""
	}
	ext := ".xsd"
	if dialect == gml.Profile2 {
		ext = ".dtd"
	}
	base := strings.TrimSuffix(c.target, filepath.Ext(c.target))
	for base+ext == c.target || slices.ContainsFunc(c.protected, func(input string) bool { return sameFile(input, base+ext) }) {
		base += ".out"
	}
	return base + ext
}

func sameFile(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}

// writeGML writes the document to the output, and returns its schema if that is wanted.
func (c *conversion) writeGML(dialect gml.Dialect, location string, wantSchema bool) (*gml.Schema, error) {
	for wrap := len(c.parts) > 1; ; {
		// The spool lets bounds and late properties go before the members. Nothing reaches the output until Close.
		spool := c.temps.spool(c.out.scratchDir())
		schema := &gml.Schema{}
		enc := gml.NewEncoder(c.out.Writer, append(c.writeOptions(), dialect, gml.Indent("  "), gml.Spool(spool),
			when(wantSchema, gml.RecordSchema(schema)), when(wantSchema, gml.SchemaLocation(location)))...)
		c.report.hold()
		switch err := c.encode(enc, dialect, wrap); {
		case errors.Is(err, errSecondRoot):
			c.report.forget()
			wrap = true
		case errors.Is(err, errNeedsLinks):
			c.report.forget()
			c.firstPass(false, true)
		default:
			c.report.release()
			return schema, err
		}
	}
}

func (c *conversion) encode(enc *gml.Encoder, dialect gml.Dialect, wrap bool) error {
	if wrap {
		if err := enc.Begin(nil); err != nil {
			return err
		}
	}
	err := c.each(repeated, func(d document) error {
		depth, roots := 0, 0
		return d.items(func(item gml.Item) error {
			if depth == 0 {
				if roots++; roots > 1 && !wrap && dialect != gml.Profile3 {
					return errSecondRoot
				}
				if c.pipe != nil && c.linksKnown && (wrap || d.gml == nil || d.gml.Dialect() != gml.Profile3) {
					c.pipe.last = true
				}
			}
			switch {
			case item.Feature != nil:
				return c.tolerate(c.encodeFeature(enc, item, dialect), final)
			case item.End:
				depth--
				c.applyTypes(&item.Collection.Feature)
			case item.Collection != nil:
				depth++
			}
			return enc.EncodeItem(item)
		})
	})
	if err == nil && wrap {
		err = enc.End()
	}
	if err != nil {
		return err
	}
	return c.closed(enc)
}

// encodeFeature writes a feature. A link stays a link wherever the dialect can hold it.
func (c *conversion) encodeFeature(enc *gml.Encoder, item gml.Item, dialect gml.Dialect) (err error) {
	if c.applyTypes(item.Feature); dialect != gml.Profile1 || c.links == nil {
		err = enc.EncodeItem(item)
		_, unsupported := errors.AsType[*gml.UnsupportedError](err)
		if unsupported && !c.linksKnown && gml.NewResolver(nil).Note(item.Feature) {
			return errNeedsLinks
		} else if !unsupported || c.links == nil {
			return err
		}
	}
	if item.Feature, err = c.inline(item.Feature); err != nil {
		return err
	}
	return enc.EncodeItem(item)
}
