// This file writes a planned graph in the nested form, and keeps where each element came from.

package gml

import (
	"encoding/xml"
	"errors"
	"slices"

	"github.com/gml/gml/internal/rdfxml"
	"github.com/gml/gml/internal/uri"
	"github.com/gml/gml/internal/xmlscan"
)

// rdfOrigins holds the place in the document of each element of the nested form.
type rdfOrigins struct {
	start   int64 // the offset where that form begins
	offsets []int64
	places  []xmlscan.Position
}

// of returns the place of the last element that starts by an offset.
func (o *rdfOrigins) of(offset int64) xmlscan.Position {
	after, _ := slices.BinarySearch(o.offsets, offset-o.start+1)
	return o.places[max(after-1, 0)]
}

// nestWriter writes one graph. After an error it writes no more resources.
type nestWriter struct {
	rdfxml.Escaper
	*rdfNames
	plan   *graphPlan
	limits Limits
	room   int64

	out     []byte
	origins rdfOrigins
	bound   string                // the declarations that an outermost element needs
	depth   int                   // of the elements that have been started here
	written map[*rdfResource]bool // true while its element is open
	err     error
}

// document writes the rest of the elements that are open, and then the roots. With none open, it writes all.
func (w *nestWriter) document(open []formLevel) error {
	w.written = map[*rdfResource]bool{}
	root := w.spell(rdfName("RDF"))
	w.bound = w.declarations(w.Escaper)
	first := xmlscan.Position{Line: 1, Column: 1}
	if len(open) == 0 {
		w.start(root, first)
		w.add(">")
	} else {
		w.from(w.plan.resources[0].At)
		root = open[0].raw
	}
	// Below the root, the levels are resources and their members in turn.
	for i := len(open) - 1; i > 0; i-- {
		if open[i].isResource {
			w.properties(w.plan.open[i/2].properties)
		}
		w.add("</", open[i].raw, ">")
	}
	for _, r := range w.plan.roots {
		w.resource(r)
	}
	w.add("</", root, ">")
	return w.err
}

func (w *nestWriter) add(texts ...string) {
	for _, text := range texts {
		w.out = append(w.out, text...)
	}
}

func (w *nestWriter) from(at xmlscan.Position) {
	w.origins.offsets = append(w.origins.offsets, int64(len(w.out)))
	w.origins.places = append(w.origins.places, at)
}

// start writes a start tag as far as its attributes.
func (w *nestWriter) start(name string, at xmlscan.Position) {
	w.from(at)
	w.add("<", name)
	if w.depth == 0 {
		w.add(w.bound)
	}
	w.depth++
	switch {
	case w.depth > w.limits.Depth:
		w.fail(at, w.limits.depthError())
	case int64(len(w.out)) > w.room:
		w.fail(at, &LimitError{"Expansion", w.limits.Expansion})
	}
}

func (w *nestWriter) end(name string) {
	w.add("</", name, ">")
	w.depth--
}

func (w *nestWriter) fail(at xmlscan.Position, cause error) {
	if w.err == nil {
		w.err = errorAt(at, "", cause)
	}
}

func (w *nestWriter) attr(name xml.Name, value string) { w.add(w.Attr(w.spell(name), value)) }

// resource writes a node element.
func (w *nestWriter) resource(r *rdfResource) {
	if w.written[r] {
		w.fail(r.At, errors.New("a geometry is a part of itself"))
	}
	if w.err != nil {
		return
	}
	name := w.spell(rdfName("Description"))
	if r.class != nil {
		name = w.spell(r.class.Name)
	}
	w.start(name, r.At)
	if r.reference != "" {
		w.attr(rdfName("about"), r.reference)
	}
	properties := r.properties
	if r.isGeometry() {
		properties = w.geometryAttrs(properties)
	}
	w.add(">")
	w.written[r] = true
	w.properties(properties)
	w.written[r] = false
	w.end(name)
}

// geometryAttrs writes as attributes the values that are no part of a geometry, such as its SRS. It returns the rest.
func (w *nestWriter) geometryAttrs(properties []rdfProperty) (rest []rdfProperty) {
	given := map[xml.Name]bool{}
	for _, p := range properties {
		name := canonical(p.name.Name)
		isValue := p.object == nil && p.name.tag() == tagNone
		namesSRS := name.Local == "srsName" && p.object != nil && !p.object.Blank
		mayBeAttr := isValue || namesSRS
		switch {
		case given[name] || !mayBeAttr:
			rest = append(rest, p)
		case namesSRS:
			w.attr(p.name.Name, p.object.IRI)
		default:
			w.attr(p.name.Name, Text(p.stated.Text).token())
		}
		given[name] = true
	}
	return rest
}

func (w *nestWriter) properties(properties []rdfProperty) {
	for len(properties) > 0 && w.err == nil {
		p := &properties[0]
		name := w.spell(p.name.Name)
		count := 1
		w.start(name, p.stated.At)
		switch {
		case p.object == nil:
			w.literal(&p.stated.Literal)
		case !w.holds(p):
			w.attr(rdfName("resource"), p.object.reference)
			w.add(">")
		case w.isUntypedValue(p):
			w.untyped(p.object)
		default:
			count = w.objects(properties)
		}
		w.end(name)
		properties = properties[count:]
	}
}

// holds reports whether the object of a property is written within it.
func (w *nestWriter) holds(p *rdfProperty) bool {
	if p.object.Blank && p.object.reference == "" {
		return true
	}
	_, isWritten := w.written[p.object]
	return p.isHome && !isWritten
}

// isUntypedValue reports whether a property holds an object that has no class and needs no element. A member needs
// one, unless it is only a link.
func (w *nestWriter) isUntypedValue(p *rdfProperty) bool {
	return p.object.class == nil && (!p.member || w.isRemoteLink(p.object))
}

// objects writes the object of the first property, or all that are in a list with it. It returns how many those are.
func (w *nestWriter) objects(properties []rdfProperty) (count int) {
	isHeldObject := func(p *rdfProperty) bool {
		isObject := p.object != nil && p.object.class != nil && !p.object.isGeometry()
		return isObject && !p.member && w.holds(p)
	}
	for count < len(properties) && isHeldObject(&properties[count]) {
		count++
		if count == len(properties) || !properties[count].follows {
			break
		}
	}
	count = max(count, 1)
	if count > 1 {
		w.attr(rdfName("parseType"), "Collection")
	}
	w.add(">")
	for _, p := range properties[:count] {
		w.resource(p.object)
	}
	return count
}

// untyped writes an object with no class: as a value or a link with attributes, or as nested properties.
func (w *nestWriter) untyped(r *rdfResource) {
	switch {
	case w.fitsAttributes(r):
		if r.reference != "" {
			w.attr(rdfName("resource"), r.reference)
		}
		for _, p := range r.properties {
			w.attr(p.name.Name, p.stated.Text)
		}
		w.add(">")
	case r.reference == "":
		w.attr(rdfName("parseType"), "Resource")
		w.add(">")
		w.properties(r.properties)
	default:
		w.add(">")
		w.resource(r)
	}
}

// isRemoteLink reports whether all that is said of a resource in another document is what a link to it says.
func (w *nestWriter) isRemoteLink(r *rdfResource) bool {
	return !r.Blank && !uri.IsLocal(r.reference) && w.fitsAttributes(r)
}

// fitsAttributes reports whether a resource is how the nested form gives attributes to a value, to nil or to a link.
func (w *nestWriter) fitsAttributes(r *rdfResource) bool {
	fits := !r.Blank
	given := map[*rdfTerm]bool{}
	for _, p := range r.properties {
		isPlainText := p.object == nil && p.stated.Datatype == "" && w.languageOf(&p.stated.Literal) == ""
		if !isPlainText || given[p.name] || p.name.Space == "" {
			return false
		}
		given[p.name] = true
		fits = fits || isValueAttr(p.name.Name, tagIn(attributeMeaning(p.name.Name)))
	}
	return fits
}

// languageOf returns the language of a literal, unless it is that of the whole document.
func (w *nestWriter) languageOf(l *rdfxml.Literal) string {
	if l.Language == w.plan.language {
		return ""
	}
	return l.Language
}

// literal writes the rest of a property's start tag, and its text.
func (w *nestWriter) literal(l *rdfxml.Literal) {
	for _, a := range l.Attrs {
		w.attr(a.Name, a.Value)
	}
	if language := w.languageOf(l); language != "" {
		w.attr(xml.Name{Space: xmlSpace, Local: "lang"}, language)
	}
	if l.Datatype == rdfxml.XMLLiteral && w.isMarkup(l.Text) {
		w.attr(rdfName("parseType"), "Literal")
		w.add(">", l.Text)
		return
	}
	if l.Datatype != "" {
		w.attr(rdfName("datatype"), l.Datatype)
	}
	w.add(">", w.Text(l.Text))
}

// isMarkup reports whether text can stand as the content of an element.
func (w *nestWriter) isMarkup(text string) bool {
	var s xmlscan.Scanner
	s.ResetBytes([]byte("<a>"+text+"</a>"), treeConfig(w.limits))
	for s.Next() != xmlscan.Done {
	}
	return s.Err() == nil
}
