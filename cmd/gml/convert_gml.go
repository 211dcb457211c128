// This file converts to GML, with a schema beside it.

package main

import (
	"errors"
	"path/filepath"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/safefile"
)

// statesTypes reports whether a dialect says in the document what type a value has, and so needs no schema beside it.
func statesTypes(dialect gml.Dialect) bool { return dialect == gml.Profile1 || dialect == gml.Profile3 }

// linksToParts reports whether a dialect can refer to a part of a geometry.
func linksToParts(dialect gml.Dialect) bool {
	return dialect != gml.Profile1 && dialect != gml.Profile2
}

func hasTopology(dialect gml.Dialect) bool { return dialect == gml.GML31 || dialect == gml.GML32 }

// allowsSeveralRoots reports whether a dialect needs no collection around its objects. Only RDF does without.
func allowsSeveralRoots(dialect gml.Dialect) bool { return dialect == gml.Profile3 }

// toGML writes a document, and returns the files of its schema.
func (c *conversion) toGML(dialect gml.Dialect) ([]*safefile.Output, error) {
	if !c.flags.allText() {
		var needed facts
		if statesTypes(dialect) && c.source.HasGML() { // GeoJSON states them too
			needed |= propertyTypes
		}
		if linksToParts(dialect) {
			c.known.guess(linkTargets)
		} else {
			needed |= linkTargets
			c.inlinesAll = c.reproject != nil
		}
		c.learn(needed)
	}
	name := c.schemaName(c.out, c.target, dialect)
	if name == "" {
		return nil, c.writeGML(dialect, nil, "")
	}
	if dialect != gml.Profile2 && c.source.HasGML() && !c.flags.allText() {
		c.known.guess(emptyValues)
	}
	schema := &gml.Schema{}
	if err := c.writeGML(dialect, schema, name); err != nil {
		return nil, err
	}
	return c.prepareSchema(schema, name, c.target, dialect)
}

// gmlEncoder returns an encoder for out. If schema is not nil, it is recorded anew, and the document refers to it by the name.
func (c *conversion) gmlEncoder(out *safefile.Output, dialect gml.Dialect, schema *gml.Schema, name string) *gml.Encoder {
	// The spool lets bounds and late properties go before the members. Nothing reaches the output until Close,
	// so even standard output can be taken back.
	opts := append(c.writeOptions(), dialect, gml.Indent("  "), gml.Spool(c.temps.Spool(out.ScratchDir())))
	if schema != nil {
		*schema = gml.Schema{}
		_, location := filepath.Split(name)
		opts = append(opts, gml.RecordSchema(schema), gml.SchemaLocation(location))
	}
	return gml.NewEncoder(out.Writer, opts...)
}

// writeGML writes the document to the output, with a schema as gmlEncoder has it.
func (c *conversion) writeGML(dialect gml.Dialect, schema *gml.Schema, name string) error {
	c.known.severalRoots = len(c.source.Documents) > 1
	if !c.known.severalRoots && !allowsSeveralRoots(dialect) {
		c.known.guess(rootCount)
	}
	return c.attempt(func() error {
		c.report.Hold() // even with no guess, or the document would push the warnings off the screen
		w := gmlWriter{conversion: c, enc: c.gmlEncoder(c.out, dialect, schema, name), dialect: dialect}
		return w.write()
	})
}

// gmlWriter is one attempt to write GML.
type gmlWriter struct {
	*conversion
	enc     *gml.Encoder
	dialect gml.Dialect
}

// write writes all documents, within a collection of its own if there are several roots.
func (w *gmlWriter) write() error {
	if w.known.severalRoots {
		if err := w.enc.Begin(nil); err != nil {
			return err
		}
	}
	if err := w.each(reporting, w.writeDocument); err != nil {
		return err
	}
	if w.known.severalRoots {
		if err := w.enc.End(); err != nil {
			return err
		}
	}
	return w.closeEncoder(w.enc)
}

func (w *gmlWriter) writeDocument(d decoder) error {
	depth, roots := 0, 0
	return d.items(w.viewedItems(func(item gml.Item) error {
		if depth == 0 {
			roots++
			if err := w.checkRoot(d, roots); err != nil {
				return err
			}
		}
		switch {
		case item.Feature != nil:
			return w.writeFeature(item)
		case item.End:
			depth--
			w.applyTypes(&item.Collection.Feature)
		case item.Collection != nil:
			depth++
		}
		if item.Collection != nil && w.reprojectsLate() {
			own, err := w.known.inline(&item.Collection.Feature)
			if err != nil {
				return err
			}
			item.Collection.Feature = *own
		}
		return w.enc.EncodeItem(item)
	}))
}

// checkRoot holds the guess that there is one root against the nth. The first settles it, unless the input may have more.
func (w *gmlWriter) checkRoot(d decoder, n int) error {
	if n > 1 && w.known.guesses.has(rootCount) {
		return wrongGuess{rootCount}
	}
	mayHaveMore := w.views.splits() || d.gml != nil && allowsSeveralRoots(d.gml.Dialect())
	if !mayHaveMore {
		w.known.settle(rootCount)
	}
	return nil
}

// writeFeature writes a feature. A link stays a link wherever the dialect can hold it.
func (w *gmlWriter) writeFeature(item gml.Item) error {
	if w.known.guesses.has(emptyValues) && hasEmptyText(item.Feature.Properties) {
		return wrongGuess{emptyValues | propertyTypes}
	}
	w.applyTypes(item.Feature)
	targetsKnown := w.known.links != nil
	becomesGeometry := !hasTopology(w.dialect) && hasLink(item.Feature.Properties, isToPrimitive)
	if becomesGeometry && w.known.lacksTargets(item.Feature) {
		return wrongGuess{linkTargets}
	}
	needsTargets := becomesGeometry || w.dialect == gml.Profile1 // which has no links at all
	if targetsKnown && needsTargets || w.reprojectsLate() {
		return w.writeInlined(item)
	}
	err := w.enc.EncodeItem(item)
	_, unsupported := errors.AsType[*gml.UnsupportedError](err)
	switch { // what the dialect cannot hold may be a link, whose target it can
	case unsupported && targetsKnown:
		return w.writeInlined(item)
	case unsupported && w.known.lacksTargets(item.Feature):
		return wrongGuess{linkTargets}
	}
	return err
}

// hasEmptyText reports whether a property is empty, which only the rest of its column shows to be text or null.
func hasEmptyText(properties []gml.Property) bool {
	for i := range properties {
		if v := &properties[i].Value; v.String() == "" && *v == gml.Text("") {
			return true
		}
	}
	return false
}

func (w *gmlWriter) writeInlined(item gml.Item) error {
	inlined, err := w.known.inline(item.Feature)
	if err != nil {
		return err
	}
	item.Feature = inlined
	return w.enc.EncodeItem(item)
}
