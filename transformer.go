// This file holds the Transformer, which moves positions from one SRS to another.

package gml

import (
	"errors"
	"fmt"
	"strings"

	"github.com/gml/gml/internal/crs"
	"github.com/gml/gml/internal/epsg"
)

// A Transformer moves positions from one SRS to another, by the projections and Helmert operations of the
// EPSG Dataset. It uses no grid files. It is safe for concurrent use.
//
// Where the datums differ, the first call of [Transformer.Position] chooses the most accurate operation whose area
// holds that position. Later calls keep to it, so that neighbours do not tear. So use one Transformer for one data set.
type Transformer struct {
	source *crs.System
	core   *crs.Transformer
}

// NewTransformer takes two names in any spelling that [ParseSRS] knows. It fails if a name is empty or unknown,
// if a system has no horizontal part or a projection method that is not supported, or if no datum shift is known.
func NewTransformer(from, to string) (*Transformer, error) {
	t, err := newTransformer(from, to, systemNamed)
	if err != nil {
		return nil, fmt.Errorf("gml: cannot reproject from %q to %q: %w", from, to, err)
	}
	return t, nil
}

// newTransformer returns the transformer between two systems, which are given by name or by definition.
func newTransformer[S string | *SRSDefinition](from, to S, system func(S) (*crs.System, error)) (*Transformer, error) {
	source, err := system(from)
	if err != nil {
		return nil, fmt.Errorf("the source: %w", err)
	}
	target, err := system(to)
	if err != nil {
		return nil, fmt.Errorf("the target: %w", err)
	}
	core, err := crs.NewTransformer(source, target)
	if err != nil {
		return nil, err
	}
	return &Transformer{source, core}, nil
}

func systemNamed(name string) (*crs.System, error) {
	if strings.TrimSpace(name) == "" {
		return nil, errors.New("no SRS")
	}
	parsed, _ := epsg.Parse(name)
	if parsed.EPSG == 0 {
		return nil, errors.New("unknown SRS name")
	}
	system, err := crs.Lookup(parsed.EPSG)
	if !errors.Is(err, crs.ErrUnknown) {
		return system, err
	}
	if parsed.Unlisted {
		return nil, fmt.Errorf("unknown EPSG code %d", parsed.EPSG)
	}
	return nil, errors.New("a system of heights has no horizontal part") // only the table of axes lists those
}

// Position moves p in place. On both sides east or longitude comes first, as in a geometry, in the system's own units.
// Further ordinates are kept, except that a geocentric Z comes from, or becomes, a height above the ellipsoid.
//
// It fails, and leaves p as it was, if p is too short, not finite, or outside the domain of either projection.
func (t *Transformer) Position(p []float64) error { return t.core.Position(p) }

// Accuracy returns EPSG's figure in metres for the datum operation, or the sum for several. It is 0 if the datum
// stays the same. Until an operation is chosen, it is that of the one that best covers the systems' area of use.
func (t *Transformer) Accuracy() float64 { return t.core.Accuracy() }

// settled reports whether the datum operation is chosen, or none is needed.
func (t *Transformer) settled() bool { return t.core.Settled() }

// settle chooses the datum operation for data with this extent in the source system, unless it is chosen.
func (t *Transformer) settle(west, south, east, north float64) {
	t.core.Settle(west, south, east, north)
}

// shifts reports whether a datum really shifts: the operation is not all zeros.
func (t *Transformer) shifts() bool { return t.core.Shifts() }

// farOutside reports whether a position of the source system is far outside that system's area of use.
func (t *Transformer) farOutside(p []float64) bool { return len(p) >= 2 && t.source.FarOutside(p) }
