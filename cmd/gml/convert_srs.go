// This file holds the flags of gml convert that move and round positions.

package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/source"
)

const wgs84 = "EPSG:4326"

// positionFlags say what becomes of positions.
type positionFlags struct {
	toSRS    string
	web      bool
	decimals int

	precision gml.Option // nil unless it is given
	hinted    bool       // that GeoJSON is not in degrees
}

func (p *positionFlags) add(command *cobra.Command) {
	set := command.Flags()
	set.StringVar(&p.toSRS, "to-srs", "", "reproject to the SRS of this `name`, such as EPSG:4326")
	set.BoolVar(&p.web, "rfc7946", false, "GeoJSON for web maps: in WGS 84, wound, cut at the antimeridian, to 7 decimals")
	set.IntVar(&p.decimals, "precision", 0, "round ordinates to `n` decimals (default: keep them all)")
}

// check returns the option that reprojects, or nil for none.
func (p *positionFlags) check(format string, rounds bool) (gml.Option, error) {
	const mostDecimals = 17
	if p.decimals < 0 || p.decimals > mostDecimals {
		return nil, usagef("--precision is a number of decimals, from 0 to %d", mostDecimals)
	}
	p.precision = when(rounds, gml.Precision(p.decimals))
	if p.web {
		if !isGeoJSON(format) {
			return nil, usagef("--rfc7946 is only for GeoJSON, and the format is %s", format)
		}
		if system, _ := gml.ParseSRS(p.toSRS); p.toSRS != "" && system.EPSG != 4326 {
			return nil, usagef("--rfc7946 is always in WGS 84, so it cannot go with --to-srs %s", p.toSRS)
		}
		p.toSRS = wgs84
	}
	if p.toSRS == "" {
		return nil, nil //nolint:nilnil // no option is one too
	}
	if _, err := gml.NewTransformer(p.toSRS, p.toSRS); err != nil {
		return nil, usagef("--to-srs: %s", strings.TrimPrefix(errors.Unwrap(err).Error(), "the source: "))
	}
	return gml.Reproject(p.toSRS), nil
}

func isGeoJSON(format string) bool { return format == "geojson" || format == "geojsonl" }

// hinting returns encode, which also says once if GeoJSON is in a grid that a web map cannot show. It goes by the first
// geometry of each document.
func (c *conversion) hinting(encode func(*gml.Feature) error) func(*gml.Feature) error {
	if c.reproject != nil {
		return encode
	}
	var judged *source.Document
	return func(f *gml.Feature) error {
		if c.positions.hinted || judged == c.document {
			return encode(f)
		}
		if g := f.Geometry(); g != nil {
			_, name, _ := g.Ref()
			c.hintAtGrid(name)
			judged = c.document
		}
		return encode(f)
	}
}

// hintAtGrid gives the hint if an SRS is projected. It is about the output, so it names no input, and the SRS as the GeoJSON does.
func (c *conversion) hintAtGrid(srs string) {
	system, _ := gml.ParseSRS(srs)
	if system.EPSG == 0 || system.Dim < 2 || system.Geographic {
		return
	}
	c.positions.hinted = true
	c.report.Notef("warning: the GeoJSON is in EPSG:%d, not in degrees; for a web map, use --rfc7946", system.EPSG)
}

// reprojectsLate reports whether the features of the current document are reprojected only once their links are replaced.
// A curve cannot be made straight before that, and a grid has to become cells first.
func (in *input) reprojectsLate() bool {
	return in.views.mover != nil || in.inlinesAll && (in.known.links != nil || in.findsTargets)
}

// mayLackTargets reports whether an error may only say that reprojecting met a link, whose target was guessed not to be needed.
func (c *conversion) mayLackTargets(err error) bool {
	_, unsupported := errors.AsType[*gml.UnsupportedError](err)
	return unsupported && c.reproject != nil && c.known.guesses.has(linkTargets)
}
