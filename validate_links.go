// This file checks ids and links.

package gml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gml/gml/internal/uri"
)

// linkChecks holds the links of a document and what they may lead to.
type linkChecks struct {
	names   map[string]bool // all that a link may name; true for an id, which must be unique
	awaited map[string]bool // the names in early
	early   []earlyLink
	typed   []typedLink
	classes map[string]string   // of the geometries that have an id
	shapes  map[string][]string // before GML 3, what shapesOffered gives for each feature
}

func newLinkChecks() linkChecks {
	return linkChecks{
		names: map[string]bool{}, awaited: map[string]bool{},
		classes: map[string]string{}, shapes: map[string][]string{},
	}
}

// earlyLink is the first link to a target that had not come yet, with the fault that it is if that never does.
type earlyLink struct {
	href  string
	fault *Error
}

// typedLink is a link from one of GML's geometry properties, with the fault that it is if its target is of another class.
type typedLink struct {
	href, class string
	fault       *Error
}

func (c *checker) id(r *reader, id string) {
	name := uri.Name(id)
	if c.names[name] && name != "" {
		c.fault(r, r.here(), "the id %q is repeated", id)
	}
	c.names[strings.Clone(name)] = true
}

func (c *checker) identifier(r *reader, id string) {
	c.name(id)
	if len(c.open) == 0 {
		return
	}
	open := c.open[len(c.open)-1]
	if open.identifiers[id] {
		c.fault(r, r.here(), "the identifier %q is repeated in its collection", id)
	}
	if open.identifiers == nil {
		open.identifiers = map[string]bool{}
	}
	open.identifiers[strings.Clone(id)] = true
}

func (c *checker) name(name string) {
	name = uri.Name(name)
	if _, known := c.names[name]; !known {
		c.names[strings.Clone(name)] = false
	}
}

// named returns the name under which the target of a link has come, or "".
func (c *checker) named(href string) string {
	for _, name := range uri.Names(href) {
		if _, known := c.names[name]; known {
			return name
		}
	}
	return ""
}

// link remembers a link whose target must be in the document, and has not come. That of an absolute one may be anywhere.
func (c *checker) link(r *reader, href string) {
	if !uri.IsLocal(href) || c.named(href) != "" {
		return
	}
	names := uri.Names(href)
	if names == nil || isPath(names[0]) { // a pointer that cannot be followed may well lead somewhere
		return
	}
	if name := names[len(names)-1]; !c.awaited[name] {
		c.awaited[name] = true
		c.early = append(c.early, earlyLink{href, r.errorAt(r.here(), &LinkError{href, errDangling})})
	}
}

// isPath reports whether a fragment is an XPath with no scheme around it, as some producers write, and so no id.
func isPath(fragment string) bool { return strings.HasPrefix(fragment, "/") }

// targetsIn remembers what a property adds to the targets of links: an identifier, or the geometries of objects.
func (c *checker) targetsIn(r *reader, p *Property) {
	if p.Name.Local == "identifier" {
		c.name(p.Value.token())
		c.name(uri.Identifier(p.Attr("codeSpace"), p.Value.token()))
	}
	for _, f := range p.Value.Objects() {
		c.shapesOf(r, f)
	}
}

// shapesOf remembers the classes that f can stand for where one of GML's geometry properties links to it.
func (c *checker) shapesOf(r *reader, f *Feature) {
	d := c.dialect(r)
	if f.ID == "" || d.gml3() {
		return
	}
	var shapes []string
	eachProperty(f.Properties, func(p *Property) bool {
		shapes = append(shapes, shapesOffered(p, f.ID, d)...)
		return true
	})
	if shapes != nil {
		c.shapes[strings.Clone(uri.Name(f.ID))] = slices.Compact(shapes)
	}
}

// shapesOffered returns the classes that a property of a feature can stand for, or a link that may lead to one.
func shapesOffered(p *Property, owner string, d Dialect) []string {
	if g := p.Value.Geometry(); g != nil {
		if members := partsOf(g); len(members) == 1 && classOf(g, GML32).shape.isMulti() { // as the Resolver has it
			return []string{familyOf(g, d), familyOf(members[0], d)}
		}
		return []string{familyOf(g, d)}
	}
	href := p.Value.Href()
	if href == "" || slices.Contains(uri.Names(href), owner) {
		return nil
	}
	if class, _ := geometryProperty(p.Name.Local); class != "" && p.Name.Space == Namespace {
		return []string{class} // that link is checked by itself
	}
	if uri.IsLocal(href) {
		return []string{strings.Clone(href)}
	}
	return nil
}

// offers reports whether the feature of that name has a geometry that a link may lead to.
func (c *checker) offers(name string, link typedLink) bool {
	return slices.ContainsFunc(c.shapes[name], func(shape string) bool {
		if uri.IsLocal(shape) {
			return link.takes(c.classes[c.named(shape)])
		}
		return link.takes(shape)
	})
}

// reportLinks reports the links that lead nowhere, or to the wrong thing. Only the end of the document shows those.
func (c *checker) reportLinks(report func(*Error)) {
	for _, link := range c.early {
		if c.named(link.href) == "" {
			report(link.fault)
		}
	}
	for _, link := range c.typed {
		name := c.named(link.href)
		class := c.classes[name]
		fits := link.takes(class) || c.offers(name, link)
		if name != "" && !fits {
			link.fault.Err = fmt.Errorf("%w, but refers to a %s", link.fault.Err, cmp.Or(class, "feature that has none"))
			report(link.fault)
		}
	}
}

// takes reports whether the link may lead to a geometry of some class.
func (l typedLink) takes(class string) bool {
	if l.class == anyClass {
		return class != ""
	}
	return class == l.class || class == anyClass
}
