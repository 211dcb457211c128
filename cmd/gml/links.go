// This file finds the targets of the input's links, and puts them in their places.

package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
	"github.com/gml/gml/cmd/gml/internal/source"
)

// geometryElements are the geometries that may have an id, and so be the target of a link.
var geometryElements = []string{
	"Point", "LineString", "LinearRing", "Polygon", "Box", "Curve", "Ring", "Surface", "Shell", "Solid",
	"MultiPoint", "MultiLineString", "MultiPolygon", "MultiCurve", "MultiSurface", "MultiSolid",
	"MultiGeometry", "GeometryCollection", "GeometricComplex", "CompositeCurve", "CompositeSurface", "CompositeSolid",
	"OrientableCurve", "OrientableSurface", "PolyhedralSurface", "TriangulatedSurface", "Tin",
}

func (in *input) newResolver() *gml.Resolver {
	reprojects := in.inlinesAll && in.views.mover == nil
	return gml.NewResolver(nil, append(in.repairOptions(), in.flags.limits(), when(reprojects, in.reproject), in.straighten)...)
}

// resolveWithin finds the targets for one of several documents, before a pass comes to it. Tiles often use the same ids,
// and only the targets of one are held at a time.
func (in *input) resolveWithin(d *source.Document, kind pass) {
	in.known.links = nil
	if !in.known.linked[d] {
		return
	}
	in.only = d
	defer func() { in.only = nil }()
	links := in.newResolver()
	_ = in.eachObject(skimming, nil, func(f *gml.Feature) { links.Note(f) }) // the pass meets any fault again
	in.collectTargets(links, !kind.quiet())
	in.known.links = links
}

// collectTargets gives a resolver the geometries that its noted links refer to, and may warn of those that are not there.
func (in *input) collectTargets(links *gml.Resolver, warns bool) {
	wanted := links.Dangling() // all that are noted, since no target has come yet
	var err error
	if len(in.flags.features) == 0 {
		err = in.eachObject(measuring, nil, links.AddNoted)
	} else {
		err = in.collectHiddenTargets(links)
	}
	if err != nil || !warns { // a target may lie beyond the fault
		return
	}
	dangling := map[string]bool{}
	for _, href := range links.Dangling() {
		dangling[href] = true
	}
	for _, href := range wanted {
		if dangling[href] {
			in.warn(&gml.Error{Err: &gml.LinkError{Href: href, Err: errors.New("nothing in the document has that id")}})
		}
	}
}

// collectHiddenTargets looks for targets in all that --feature passes over, where they may have links of their own.
// It reads the document as if that were not given. The user may have given it because that fails, so then
// it takes every geometry for a feature, which any document allows. The error says that some objects were not seen.
func (in *input) collectHiddenTargets(links *gml.Resolver) error {
	unnamed := gml.FeatureNames()
	geometries := gml.FeatureNames(slices.Concat(in.flags.features, geometryElements)...)
	note := func(f *gml.Feature) { links.Note(f) }
	if in.eachObject(skimming, unnamed, note) != nil {
		_ = in.eachObject(skimming, geometries, note) // the attempt meets any fault again
	}
	err := in.eachObject(measuring, unnamed, links.AddNoted)
	// A bad value costs the object that it is in, which may be all of the document.
	if err != nil || len(links.Dangling()) > 0 {
		err = errors.Join(err, in.eachObject(measuring, geometries, links.AddNoted))
	}
	return err
}

// eachObject calls use for every feature and collection. Unless names is nil, it takes the place of --feature.
func (in *input) eachObject(kind pass, names gml.Option, use func(*gml.Feature)) error {
	in.names = names
	in.findsTargets = true
	defer func() { in.names, in.findsTargets = nil, false }()
	var failures error
	err := in.each(kind, func(d decoder) error {
		err := d.items(func(item gml.Item) error {
			if item.Feature != nil {
				use(item.Feature)
			} else if item.End {
				use(&item.Collection.Feature)
			}
			return nil
		})
		failures = errors.Join(failures, err) // the next document may still have targets
		return nil
	})
	return errors.Join(failures, err)
}

// lacksTargets reports whether f has a link within the document, though it was guessed that no target is needed.
func (k *knowledge) lacksTargets(f *gml.Feature) bool {
	if !k.guesses.has(linkTargets) {
		return false
	}
	if k.linkFinder == nil {
		k.linkFinder = gml.NewResolver(nil)
	}
	return k.linkFinder.Note(f)
}

// isOnlyATarget reports whether f is a geometry that stands among the features for them to refer to.
// It is written where they do.
func (k *knowledge) isOnlyATarget(f *gml.Feature) bool {
	if k.links == nil || f.Type.Local != "" || f.Geometry() == nil {
		return false
	}
	id, _, _ := f.Geometry().Ref()
	return k.links.Noted(id)
}

// inline returns f with its links to geometries replaced, if their targets are known.
func (k *knowledge) inline(f *gml.Feature) (*gml.Feature, error) {
	return k.resolved(f, (*gml.Resolver).Inline)
}

// inlineFound is like inline, but leaves a geometry as it is if one of its parts cannot be found.
func (k *knowledge) inlineFound(f *gml.Feature) (*gml.Feature, error) {
	return k.resolved(f, (*gml.Resolver).InlineFound)
}

func (k *knowledge) resolved(f *gml.Feature, inline func(*gml.Resolver, *gml.Feature) (*gml.Feature, error)) (*gml.Feature, error) {
	if k.links == nil {
		return f, nil
	}
	inlined, err := inline(k.links, f)
	if err != nil {
		return nil, feature.Error(f, err)
	}
	return inlined, nil
}

// isToPrimitive reports whether a link is to a primitive of topology.
func isToPrimitive(p *gml.Property) bool {
	return p.Name.Space == gml.Namespace && strings.HasPrefix(p.Name.Local, "directed")
}

func isAnyLink(*gml.Property) bool { return true }

// hasLink reports whether any property, however deep, is a link that passes a test.
func hasLink(properties []gml.Property, test func(*gml.Property) bool) bool {
	has := false
	for i := 0; i < len(properties) && !has; i++ {
		switch v := &properties[i].Value; v.Kind() {
		case gml.KindLink:
			has = test(&properties[i])
		case gml.KindNested:
			has = hasLink(v.Properties(), test)
		case gml.KindObjects:
			has = slices.ContainsFunc(v.Objects(), func(f *gml.Feature) bool { return hasLink(f.Properties, test) })
		}
	}
	return has
}

// watchingLinks returns use for an attempt that ends at a link, if it was guessed that no target is needed.
func (c *conversion) watchingLinks(use func(*gml.Feature) error) func(*gml.Feature) error {
	return func(f *gml.Feature) error {
		if c.known.lacksTargets(f) {
			return wrongGuess{linkTargets}
		}
		return use(f)
	}
}
