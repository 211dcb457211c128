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
	targets map[string]*checkedTarget // by each name that a link may have
	awaited map[string]bool           // the names in early
	early   []earlyLink
	typed   []typedLink

	shapes, lastShapes []string // room to gather those of a feature, and those that were last kept
}

// checkedTarget is what is known of a name.
type checkedTarget struct {
	isID   bool     // and so must be unique
	class  string   // if it is a geometry's
	shapes []string // before GML 3, what appendShapes gives for its feature; features share them
}

func newLinkChecks() linkChecks {
	return linkChecks{targets: map[string]*checkedTarget{}, awaited: map[string]bool{}}
}

// targetNamed returns the target with an id or another name, which is new if that has not come before.
func (c *linkChecks) targetNamed(id string) *checkedTarget {
	name := uri.Name(id)
	target := c.targets[name]
	if target == nil {
		target = &checkedTarget{}
		c.targets[strings.Clone(name)] = target
	}
	return target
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
	target := c.targetNamed(id)
	if target.isID && uri.Name(id) != "" {
		c.fault(r, r.here(), "the id %q is repeated", id)
	}
	target.isID = true
}

func (c *checker) identifier(r *reader, id string) {
	c.name(id)
	open := c.innermost()
	if open == nil {
		return
	}
	if open.identifiers[id] {
		c.fault(r, r.here(), "the identifier %q is repeated in its collection", id)
	}
	if open.identifiers == nil {
		open.identifiers = map[string]bool{}
	}
	open.identifiers[strings.Clone(id)] = true
}

func (c *checker) name(name string) { c.targetNamed(name) }

// targetOf returns what a link leads to, and whether that has come.
func (c *checker) targetOf(href string) (checkedTarget, bool) {
	for _, name := range uri.Names(href) {
		if target := c.targets[name]; target != nil {
			return *target, name != ""
		}
	}
	return checkedTarget{}, false
}

func (c *checker) leadsSomewhere(href string) bool {
	_, found := c.targetOf(href)
	return found
}

// link remembers a link whose target must be in the document, and has not come. That of an absolute one may be anywhere.
func (c *checker) link(r *reader, href string) {
	if !uri.IsLocal(href) || c.leadsSomewhere(href) {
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
	c.shapes = c.shapes[:0]
	eachProperty(f.Properties, func(p *Property) bool {
		c.shapes = appendShapes(c.shapes, p, f.ID, d)
		return true
	})
	c.shapes = slices.Compact(c.shapes)
	if len(c.shapes) == 0 {
		return
	}
	if !slices.Equal(c.shapes, c.lastShapes) {
		c.lastShapes = slices.Clone(c.shapes)
	}
	c.targetNamed(f.ID).shapes = c.lastShapes
}

// appendShapes adds the classes that a property of a feature can stand for, or a link that may lead to one.
func appendShapes(shapes []string, p *Property, owner string, d Dialect) []string {
	if g := p.Value.Geometry(); g != nil {
		shapes = append(shapes, familyOf(g, d))
		if !classOf(g, GML32).shape.isMulti() {
			return shapes
		}
		if members := partsOf(g); len(members) == 1 { // as the Resolver has it
			return append(shapes, familyOf(members[0], d))
		}
		return shapes
	}
	href := p.Value.Href()
	if href == "" || slices.Contains(uri.Names(href), owner) {
		return shapes
	}
	if class := wantedClass(p); class != "" {
		return append(shapes, class) // that link is checked by itself
	}
	if uri.IsLocal(href) {
		return append(shapes, strings.Clone(href))
	}
	return shapes
}

// offers reports whether a feature has a geometry that a link may lead to.
func (c *checker) offers(feature checkedTarget, link typedLink) bool {
	return slices.ContainsFunc(feature.shapes, func(shape string) bool {
		if uri.IsLocal(shape) {
			linked, _ := c.targetOf(shape)
			return link.takes(linked.class)
		}
		return link.takes(shape)
	})
}

// reportLinks reports the links that lead nowhere, or to the wrong thing. Only the end of the document shows those.
func (c *checker) reportLinks(report func(*Error)) {
	for _, link := range c.early {
		if !c.leadsSomewhere(link.href) {
			report(link.fault)
		}
	}
	for _, link := range c.typed {
		target, found := c.targetOf(link.href)
		fits := link.takes(target.class) || c.offers(target, link)
		if found && !fits {
			link.fault.Err = fmt.Errorf("%w, but refers to a %s", link.fault.Err, cmp.Or(target.class, "feature that has none"))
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
