// This file holds the options that need a Transformer, and so link the projections into a program.

package gml

import (
	"errors"
	"strings"
)

func newProjection(to string) *projection {
	return &projection{to: to, open: openTransformer}
}

// openTransformer is NewTransformer for an error that will be given a place, and so needs no name of the package.
func openTransformer(from, to string) (positionMover, error) {
	t, err := NewTransformer(from, to)
	if err != nil {
		return nil, errors.New(strings.TrimPrefix(err.Error(), "gml: "))
	}
	return t, nil
}

// Reproject makes a [Decoder] or a [GeoJSONDecoder] give every geometry, and all bounds, in the named SRS, whichever
// they are in. A [GeoJSONEncoder] writes them so, and [Resolver.Inline] returns them so. Curves are made straight first,
// by the tolerance of [LinearizeCurves], as a repair. A geometry that cannot be moved is a fault of its feature.
//
// The datum shift is chosen as by [NewTransformer], for the first bounds or position in each SRS. Give the same Option
// to the decoders of neighbouring tiles, and they keep to the same shift. One that is worse than a metre gives a hint.
func Reproject(srsName string) Option {
	target := newProjection(srsName)
	return optionFunc(func(o *options) { o.projection = target })
}

// RFC7946 makes a [GeoJSONEncoder] write GeoJSON for web maps: in WGS 84 as by [Reproject], with no crs member, outer
// rings counter-clockwise, shapes cut at the antimeridian, curves made straight, and 7 decimals unless [Precision] is given.
// A geometry with no SRS is taken to be in WGS 84, with a hint.
func RFC7946() Option {
	target := newProjection(wgs84)
	return optionFunc(func(o *options) { o.web = target })
}
