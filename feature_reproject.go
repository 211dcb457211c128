// This file brings whole features into one SRS, whichever their geometries are in. It knows no projection itself,
// so that a program that does not ask for one links none.

package gml

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
)

// positionMover is what a Transformer does.
type positionMover interface {
	Position(p []float64) error
	Accuracy() float64
	settled() bool
	settle(west, south, east, north float64)
	shifts() bool
	farOutside(p []float64) bool
}

// projection is the target of an option. All that are given the option share it, and so shift each datum alike.
type projection struct {
	to   string
	open func(from, to string) (positionMover, error)

	mu     sync.Mutex
	movers map[string]positionMover // by the SRS that they are from
}

// moverFrom returns the one mover from an SRS, in any of its spellings.
func (p *projection) moverFrom(srs string) (positionMover, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	key := srs
	if system, _ := ParseSRS(srs); system.EPSG != 0 {
		key = fmt.Sprint(system.EPSG)
	}
	if known := p.movers[key]; known != nil {
		return known, nil
	}
	opened, err := p.open(srs, p.to)
	if err != nil {
		return nil, err
	}
	if p.movers == nil {
		p.movers = map[string]positionMover{}
	}
	p.movers[key] = opened
	return opened, nil
}

// reprojector is one goroutine's use of a projection.
type reprojector struct {
	*projection
	opts *options
	// follows says that another goroutine must be the one to choose a datum shift, since the choice depends on what comes first.
	follows bool
	// assumesDegrees takes positions with no SRS to be in the target already, as GeoJSON does.
	assumesDegrees bool

	source  *sourceSRS // the last that was used
	sources map[string]*sourceSRS

	// What there is to say of the current feature.
	repairs, hints []error
}

// reprojector returns a reprojector to a target, or nil for none.
func (o *options) reprojector(target *projection) *reprojector {
	if target == nil {
		return nil
	}
	return &reprojector{projection: target, opts: o, assumesDegrees: target == o.web}
}

// sourceSRS is an SRS that positions come in.
type sourceSRS struct {
	name            string
	mover           positionMover // nil if they need not move
	stated, doubted bool          // its accuracy, and its axes
}

var (
	errNoSRS     = errors.New("a geometry has no SRS, so it cannot be reprojected; give one with the DefaultSRS option (--srs)")
	errUnsettled = errors.New("the datum shift is not chosen yet")
)

func (x *reprojector) from(srs string) (*sourceSRS, error) {
	srs = cmp.Or(srs, x.opts.srs)
	if x.source != nil && x.source.name == srs {
		return x.source, nil
	}
	s := x.sources[srs]
	if s == nil {
		var err error
		s, err = x.newSource(srs)
		if err != nil {
			return nil, err
		}
	}
	x.source = s
	return s, nil
}

func (x *reprojector) newSource(srs string) (s *sourceSRS, err error) {
	s = &sourceSRS{name: srs}
	switch {
	case srs == "" && x.assumesDegrees: // moverFor checks that
	case srs == "":
		return nil, errNoSRS
	case !sameSRS(srs, x.to):
		s.mover, err = x.moverFrom(srs)
	}
	const mostSources = 1000 // spellings without end must not fill the memory
	if x.sources == nil || len(x.sources) > mostSources {
		x.sources = map[string]*sourceSRS{}
	}
	if err == nil {
		x.sources[srs] = s
	}
	return s, err
}

// moverFor returns the function that moves positions in an SRS, of which first is one. It is nil if they need not move.
func (x *reprojector) moverFor(srs string, first []float64) (func([]float64) error, error) {
	s, err := x.from(srs)
	if err == nil && s.name == "" {
		return x.assumeDegrees(s, first)
	}
	if err != nil || s.mover == nil {
		return nil, err
	}
	if !s.doubted && s.mover.farOutside(first) {
		s.doubted = true
		x.hints = append(x.hints, fmt.Errorf("positions lie far outside the area of %s; the SRS or the order of axes (--axis) may be wrong", s.name))
	}
	if !s.stated {
		if x.follows && !s.mover.settled() {
			return nil, errUnsettled
		}
		s.mover.settle(first[0], first[1], first[0], first[1])
		s.stated = true
		if metres := s.mover.Accuracy(); metres > 1 && s.mover.shifts() {
			x.hints = append(x.hints, fmt.Errorf("the datum shift from %s to %s is accurate to about %g m", s.name, x.to, metres))
		}
	}
	return s.mover.Position, nil
}

// assumeDegrees is moverFor for positions with no SRS. They stay as they are, if they can be degrees.
func (x *reprojector) assumeDegrees(s *sourceSRS, first []float64) (func([]float64) error, error) {
	check := func(p []float64) error {
		if canBeDegrees(p) {
			return nil
		}
		return fmt.Errorf("a geometry has no SRS, and its position %s is no longitude and latitude; "+
			"give one with the DefaultSRS option (--srs)", spellPosition(p))
	}
	if !s.stated && check(first) == nil {
		s.stated = true
		x.hints = append(x.hints, errors.New("a geometry has no SRS, and is taken to be in WGS 84"))
	}
	return check, nil
}

// canBeDegrees reports whether a position can be a longitude and a latitude.
func canBeDegrees(p []float64) bool {
	const farthest = 720 // a line may run on beyond the antimeridian, but not for ever
	return len(p) < 2 || math.Abs(p[0]) <= farthest && math.Abs(p[1]) <= 90+1e-6
}

// spellPosition returns a position as a document would have it, so that it can be searched for.
func spellPosition(p []float64) string {
	text, _ := CoordFormat{CS: " ", TS: ";"}.Format(Coords{Dim: len(p), Flat: p}) // which is empty if it is not finite
	return text
}

// settleBy has the datum shift chosen for all that some bounds hold, unless it is chosen or they are implausible.
func (x *reprojector) settleBy(bounds *Box) {
	if x.follows || !bounds.hasCorners() {
		return
	}
	s, err := x.from(bounds.SRSName)
	if err != nil || s.mover == nil {
		return
	}
	low, high := bounds.Coords.At(0), bounds.Coords.At(1)
	if !s.mover.farOutside(low) && !s.mover.farOutside(high) {
		s.mover.settle(low[0], low[1], high[0], high[1])
	}
}

// moved returns a copy of f in the target SRS.
func (x *reprojector) moved(f *Feature) (*Feature, error) {
	x.settleBy(f.Bounds)
	own, err := x.straightened(f)
	if err != nil {
		return nil, err
	}
	own.Bounds = nil
	m := x.newMover()
	own = m.object(own, f.srsWithin(""), nil)
	m.noteMovedDomain(f, own.Properties, f.srsWithin("")) // again, with the bounds that may place it
	if m.err == nil {
		own.Bounds, m.err = x.bounds(f.Bounds, own)
	}
	return own, m.err
}

func (x *reprojector) newMover() *mover {
	m := newMover(x.to, func([]float64) error { return nil })
	m.moverFor = x.moverFor
	m.approximated = x.noteRepair
	return m
}

func (x *reprojector) noteRepair(what string) { x.repairs = append(x.repairs, errors.New(what)) }

// straightened returns a copy of f with straight lines for those curves that have to move, since no projection keeps an arc.
func (x *reprojector) straightened(f *Feature) (_ *Feature, failure error) {
	straight := new(*f)
	opts := *x.opts
	opts.linearize = true
	failure = opts.checkStraightening(f.Properties)
	straight.Properties = changeGeometries(f.Properties, func(p *Property) Property {
		g := p.Value.Geometry()
		srs := cmp.Or(g.head().srs, f.srsWithin(x.opts.srs))
		if failure != nil || sameSRS(srs, x.to) || !hasCurves(g) {
			return *p
		}
		g, failure = opts.straighten(g, srs, anotherSRS, x.noteRepair)
		return Property{Name: p.Name, Value: GeometryValue(g), Attrs: p.Attrs}
	})
	return straight, failure
}

func hasCurves(g Geometry) (has bool) {
	isCurved := func(s Segment) bool { return s.Kind != straightSegment && s.Href == "" }
	walk(g, func(part Geometry) {
		if curve, is := part.(*Curve); is && slices.ContainsFunc(curve.Segments, isCurved) {
			has = true
		}
	})
	return has
}

// bounds returns the box around the geometries of a moved feature, or for want of any, around its old bounds.
// Those are only a summary, and often a careless one, so they are left out if they cannot be moved.
func (x *reprojector) bounds(old *Box, moved *Feature) (*Box, error) {
	if old == nil {
		return nil, nil //nolint:nilnil // it has none
	}
	m := x.newMover()
	m.moverFor = func(srs string, _ []float64) (func([]float64) error, error) {
		s, err := x.from(srs)
		switch {
		case err != nil || s.mover == nil:
			return nil, err
		case s.mover.settled():
			return s.mover.Position, nil
		case x.follows:
			return nil, errUnsettled
		}
		return nil, errors.New("they lie far outside the area of their SRS")
	}
	box := m.bounds(old, moved.extent(x.to), "")
	if m.err == nil || errors.Is(m.err, errUnsettled) {
		return box, m.err
	}
	x.hints = append(x.hints, errBoundsLeftOut)
	return nil, nil //nolint:nilnil // it has none
}

var errBoundsLeftOut = errors.New("bounds that cannot be reprojected are left out")

// inPlace brings f, which shares nothing with any other feature, into the target SRS.
func (x *reprojector) inPlace(f *Feature) error {
	if !isFlatAndStraight(f) {
		moved, err := x.moved(f)
		if err == nil {
			*f = *moved
		}
		return err
	}
	x.settleBy(f.Bounds)
	var err error
	for i := 0; i < len(f.Properties) && err == nil; i++ {
		if g := f.Properties[i].Value.Geometry(); g != nil {
			err = x.geometryInPlace(g, f.srsWithin(""))
		}
	}
	if err == nil {
		f.Bounds, err = x.bounds(f.Bounds, f)
	}
	return err
}

// isFlatAndStraight reports whether all that f has of places is lists of positions, in its own properties.
func isFlatAndStraight(f *Feature) bool {
	for i := range f.Properties {
		v := &f.Properties[i].Value
		if kind := v.Kind(); kind == KindNested || kind == KindObjects {
			return false
		}
		if g := v.Geometry(); g != nil && !isOnlyPositions(g) {
			return false
		}
	}
	return true
}

func isOnlyPositions(g Geometry) bool {
	switch g.(type) {
	case *Box, *Curve:
		return false
	}
	only := !isNil(g) && g.head().detail == nil && (coordsOf(g) == nil || coordsOf(g).Dim != 1)
	if only {
		eachPart(g, func(part Geometry) { only = only && isOnlyPositions(part) })
	}
	return only
}

func (x *reprojector) geometryInPlace(g Geometry, srs string) (err error) {
	h := g.head()
	srs = cmp.Or(h.srs, srs)
	h.srs = x.to
	g.setHead(h)
	c := coordsOf(g)
	if c == nil {
		eachPart(g, func(part Geometry) {
			if err == nil {
				err = x.geometryInPlace(part, srs)
			}
		})
		return err
	}
	if c.Len() == 0 {
		return nil
	}
	move, err := x.moverFor(srs, c.At(0))
	if move == nil {
		return err
	}
	return moveAll(*c, move)
}

// isMoved reports whether all the geometries of f, and its bounds, name the target SRS.
func (x *reprojector) isMoved(f *Feature) bool {
	isThere := func(g Geometry) (there bool) {
		there = isNil(g) || g.head().srs == x.to
		walk(g, func(part Geometry) { there = there && cmp.Or(part.head().srs, x.to) == x.to })
		return there
	}
	return isThere(f.Bounds) && eachProperty(f.Properties, func(p *Property) bool { return isThere(p.Value.Geometry()) })
}

// report hands on what there is to say of the current feature.
func (x *reprojector) report(repair, voice func(error)) {
	for _, cause := range x.repairs {
		repair(cause)
	}
	for _, cause := range x.hints {
		voice(cause)
	}
	x.repairs, x.hints = nil, nil
}

// reprojected is moved for a caller that has only its options to report through. It returns f itself if that is in place.
func (x *reprojector) reprojected(f *Feature) (*Feature, error) {
	if x.isMoved(f) {
		return f, nil
	}
	moved, err := x.moved(f)
	x.report(func(cause error) { err = cmp.Or(err, x.opts.repair(f.errorFor(cause))) },
		func(cause error) { x.opts.notify(f.errorFor(hint{cause})) })
	if _, isPlaced := errors.AsType[*Error](err); err != nil && !isPlaced {
		err = f.errorFor(err)
	}
	return moved, err
}
