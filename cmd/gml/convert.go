// This file holds gml convert: its flags, the choice of a format, and what the formats share.

package main

import (
	"cmp"
	"errors"
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/report"
	"github.com/gml/gml/cmd/gml/internal/safefile"
	"github.com/gml/gml/cmd/gml/internal/source"
)

var dialects = map[string]gml.Dialect{
	"profile1": gml.Profile1, "profile2": gml.Profile2, "profile3": gml.Profile3,
	"gml2": gml.GML2, "gml3.1": gml.GML31, "gml3.2": gml.GML32,
}

var formatsByExtension = map[string]string{
	".gml": "gml2", ".xml": "gml2", ".rdf": "profile3", ".csv": "csv", ".svg": "svg", ".asc": "asc",
	".geojson": "geojson", ".json": "geojson",
	".geojsonl": "geojsonl", ".geojsons": "geojsonl", ".jsonl": "geojsonl", ".ndjson": "geojsonl",
}

// conversion is one run of gml convert.
type conversion struct {
	*input
	to        *choice
	csv       *wordList
	target    string
	tolerance float64
	positions positionFlags
	field     string

	out *safefile.Output
}

func (a *app) convertCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "convert [FILE...] --to FORMAT [-o FILE]",
		Short: "Convert GML or GeoJSON to any GML dialect, GeoJSON, CSV, SVG or a raster",
		Long: `Convert GML or GeoJSON to any GML dialect, GeoJSON, CSV, SVG or an ASCII raster.
Positions stay in their SRS unless --to-srs or --rfc7946 is given.

With -o, the file is replaced only on success, and a Profile 2, GML 2 or GML 3 document
gets its schema beside it. With {type} in the name, each feature type gets a file.`,
		Example: `  gml convert roads.gml -o roads.geojson
  gml convert roads.gml --rfc7946 -o web.geojson
  gml convert towns.geojson -o towns.gml
  gml convert tiles/ -o 'out/{type}.geojson'
  gml convert parcels.zip --to gml3.2 -o parcels.gml
  curl "$WFS?service=WFS&request=GetFeature&typeName=roads" | gml convert --to csv`,
	}
	c := &conversion{}
	c.to = addChoice(command, "to", "", "format (default: by the extension of -o)",
		"profile1", "profile2", "profile3", "gml2", "gml3.1", "gml3.2", "geojson", "geojsonl", "csv", "svg", "asc")
	command.Flags().StringVarP(&c.target, "output", "o", "", "write to this `file` and not to standard output")
	command.Flags().Float64Var(&c.tolerance, "tolerance", 0,
		"how far straight lines may stray from curves, in the SRS's `units` (default: a position every 4 degrees)")
	c.csv = addWordList(command, "csv", "variants of CSV", "bom", "semicolon", "xy", "raw", "curves")
	c.positions.add(command)
	var wanted views
	wanted.add(command)
	command.Flags().StringVar(&c.field, "field", "", "`name` of the coverage's field for --to asc (default: the one with numbers)")
	return a.reading(command, func(in *input) error {
		c.input = in
		return c.run(wanted, command.Flags().Changed("precision"))
	})
}

func (c *conversion) run(wanted views, rounds bool) (err error) {
	format := cmp.Or(c.to.value, formatsByExtension[strings.ToLower(filepath.Ext(c.target))])
	if format == "" && c.positions.web {
		format = "geojson"
	}
	if format == "" {
		return usagef("choose a format with --to, or give -o a known extension: %s", strings.Join(c.to.words, ", "))
	}
	if c.tolerance < 0 || math.IsNaN(c.tolerance) {
		return usagef("--tolerance cannot be negative")
	}
	if c.csv.chosen != nil && format != "csv" {
		return usagef("--csv is only for CSV, and the format is %s", format)
	}
	c.reproject, err = c.positions.check(format, rounds)
	if err != nil {
		return err
	}
	if err := c.checkViews(&wanted, format); err != nil {
		return err
	}
	c.straighten = gml.LinearizeCurves(c.tolerance)
	splits := strings.Contains(c.target, typeMark)
	_, isGML := dialects[format]
	c.inlinesAll = splits || !isGML
	if !splits {
		c.source.IsOutput = func(name string) bool { return source.SameFile(name, c.target) }
	}
	if err := c.open(c.target == ""); err != nil {
		return err
	}
	wanted.entries = format == "csv" || isGeoJSON(format)
	if err := c.openViews(wanted); err != nil {
		return err
	}
	defer c.closeViews()
	write := c.convertToTarget
	if splits {
		write = c.splitByType
	}
	outputs, err := write(format)
	if err != nil {
		return err
	}
	return c.temps.Commit(outputs...)
}

// convertToTarget writes the one output, and returns it after the files that go beside it.
func (c *conversion) convertToTarget(format string) (_ []*safefile.Output, err error) {
	c.out, err = c.create(c.target)
	if err != nil {
		return nil, err
	}
	beside, err := c.convertTo(format)
	err = cmp.Or(err, c.out.Release())
	if isReadError(err) {
		return nil, err
	}
	return append(beside, c.out), c.out.Failed(err)
}

// convertTo writes the output, and returns the files that go beside it.
func (c *conversion) convertTo(format string) ([]*safefile.Output, error) {
	switch format {
	case "geojson", "geojsonl":
		return nil, c.toGeoJSON(format == "geojsonl")
	case "csv":
		return nil, c.toCSV()
	case "svg":
		return nil, c.toSVG()
	case "asc":
		return nil, c.toRaster()
	}
	return c.toGML(dialects[format])
}

// mayGuess reports whether a guess can save work, and if so makes sure that the output can be taken back. A stream is held
// in a temporary file for that, unless it could be so large that a second pass is the lesser risk.
// With --skip-invalid the features could differ from those of a pass that sees no bad coordinates.
func (c *conversion) mayGuess() bool {
	const largestHeld = 1 << 30 // bytes of input
	if c.flags.skipInvalid {
		return false
	}
	return c.out.IsFile() || c.source.Size() <= largestHeld && c.out.Hold(&c.temps)
}

// keepTypeProperty leaves the gml_type of one GeoJSON document a property, for a format that would only write it back
// as one. So it stays even if it is the same throughout. It reports whether the input is such a document.
func (c *conversion) keepTypeProperty() bool {
	isOneGeoJSON := len(c.source.Documents) == 1 && !c.source.HasGML()
	if isOneGeoJSON {
		c.typeProperty = ""
	}
	return isOneGeoJSON
}

func (c *conversion) writeOptions() []gml.Option {
	return []gml.Option{
		c.flags.limits(), gml.OnWarning(c.warn), gml.LinearizeCurves(c.tolerance), gml.GeometryName(c.flags.geometry),
		when(c.flags.strict, gml.Strict()), when(c.flags.flatten, gml.Flatten()), c.positions.precision,
	}
}

// completing returns use for features that are given their types first, and have their geometry links replaced.
func (c *conversion) completing(use func(*gml.Feature) error) func(*gml.Feature) error {
	return func(f *gml.Feature) error {
		if c.known.isOnlyATarget(f) {
			return nil
		}
		c.applyTypes(f)
		f, err := c.known.inlineFound(f)
		if err != nil {
			return err
		}
		return use(f)
	}
}

// applyTypes applies the types that are known, or --types text.
func (c *conversion) applyTypes(f *gml.Feature) {
	if c.flags.allText() {
		asText(f.Properties)
	} else if c.known.types != nil && !c.document.JSON { // in GeoJSON, even "" is declared to be a string
		c.known.types.Apply(f)
	}
}

func asText(properties []gml.Property) {
	for i := range properties {
		switch v := &properties[i].Value; v.Kind() {
		case gml.KindBool, gml.KindInt, gml.KindFloat:
			*v = gml.Text(v.String())
		case gml.KindText:
			if strings.TrimSpace(v.String()) == "" { // it may be an empty number
				*v = gml.Text(v.String())
			}
		case gml.KindNested:
			asText(v.Properties())
		case gml.KindObjects:
			for _, f := range v.Objects() {
				asText(f.Properties)
			}
		}
	}
}

// closeEncoder closes an encoder, and gives an error about the data the input's name.
func (c *conversion) closeEncoder(enc io.Closer) error {
	err := enc.Close()
	if _, ok := errors.AsType[*gml.Error](err); ok {
		return report.Located(c.document.Name, err)
	}
	return err
}
