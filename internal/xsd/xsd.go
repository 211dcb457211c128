// Package xsd gathers the components of an XML Schema from its documents, and flattens content models.
// It validates nothing.
package xsd

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io/fs"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
	"github.com/gml/gml/internal/xmlscan"
)

// Space is the namespace of XML Schema.
const Space = "http://www.w3.org/2001/XMLSchema"

// IsSchemaSpace reports whether a namespace is that of XML Schema, or of the drafts that GML 2.0 was written for.
func IsSchemaSpace(space string) bool {
	return strings.HasPrefix(space, "http://www.w3.org/") && strings.HasSuffix(space, "/XMLSchema")
}

// Component is a declaration or definition, or a part of one, with the settings of its document.
type Component struct {
	*xmlscan.Node
	doc *document
}

type document struct {
	space     string
	qualified bool
	chameleon bool // it has no namespace of its own, and takes that of the document that includes it
}

// Set is the global components of a schema.
type Set struct {
	Elements, Types map[xml.Name]Component
	Order           []xml.Name // of the elements
	Missing         []string

	groups, attributeGroups map[xml.Name]Component
	loaded                  map[[2]string]bool
	config                  Config
}

// Config says how to reach further documents.
type Config struct {
	// Read returns the root of the document at a path.
	// An error that matches fs.ErrNotExist or fs.ErrInvalid means that it is missing.
	Read func(name string) (*xmlscan.Node, error)
	// BuiltIn reports whether a namespace needs no document.
	BuiltIn func(space string) bool
}

// Load gathers the schema whose first document is root, at the given path.
func Load(root *xmlscan.Node, name string, config Config) (*Set, error) {
	s := &Set{
		Elements:        map[xml.Name]Component{},
		Types:           map[xml.Name]Component{},
		groups:          map[xml.Name]Component{},
		attributeGroups: map[xml.Name]Component{},
		loaded:          map[[2]string]bool{{name, root.Attr("targetNamespace")}: true},
		config:          config,
	}
	return s, s.add(root, name, "")
}

// table returns where the global components of a kind are kept, or nil if they are not.
func (s *Set) table(kind string) map[xml.Name]Component {
	switch kind {
	case "element":
		return s.Elements
	case "complexType", "simpleType":
		return s.Types
	case "group":
		return s.groups
	case "attributeGroup":
		return s.attributeGroups
	}
	return nil
}

// define keeps a global component, unless an earlier one has its name.
func (s *Set) define(c Component) {
	key := xml.Name{Space: c.doc.space, Local: c.Attr("name")}
	table := s.table(c.Name.Local)
	if _, known := table[key]; known || table == nil || key.Local == "" {
		return
	}
	table[key] = c
	if c.Name.Local == "element" {
		s.Order = append(s.Order, key)
	}
}

// add gathers a document and those that it refers to. outer is the namespace of the one that includes it.
func (s *Set) add(root *xmlscan.Node, name, outer string) error {
	own := root.Attr("targetNamespace")
	doc := &document{space: cmp.Or(own, outer), qualified: root.Attr("elementFormDefault") == "qualified", chameleon: own == ""}
	for _, n := range root.Children {
		s.define(Component{n, doc})
	}
	for _, n := range root.Children {
		var err error
		switch n.Name.Local {
		case "include", "redefine":
			err = s.follow(name, n.Attr("schemaLocation"), doc.space, doc.space)
		case "import":
			err = s.follow(name, n.Attr("schemaLocation"), n.Attr("namespace"), "")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Locate returns the path of a document that the one at from refers to. For a URL, that is its last segment beside from.
func Locate(from, location string) string {
	if strings.Contains(location, ":") {
		location = path.Base(location)
	}
	return path.Join(path.Dir(from), strings.ReplaceAll(location, "%20", " "))
}

func (s *Set) follow(from, location, space, outer string) error {
	name := Locate(from, location)
	key := [2]string{name, space}
	if s.config.BuiltIn(space) || s.loaded[key] || location == "" {
		return nil
	}
	s.loaded[key] = true
	root, err := s.config.Read(name)
	absent := errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrInvalid)
	if err != nil && !absent {
		return err
	}
	// A document of another namespace only has the name of the one that is wanted.
	if absent || cmp.Or(root.Attr("targetNamespace"), outer) != space {
		if !slices.Contains(s.Missing, location) {
			s.Missing = append(s.Missing, location)
		}
		return nil
	}
	return s.add(root, name, outer)
}

// Ref returns the name in an attribute of c.
func (c Component) Ref(attribute string) xml.Name {
	name := c.QName(attribute)
	if name.Space == "" && name.Local != "" && c.doc.chameleon {
		name.Space = c.doc.space
	}
	// Where XML Schema's is the default namespace, some producers forget the prefix of a type of their own.
	if IsSchemaSpace(name.Space) && !isBuiltIn(name.Local) {
		name.Space = c.doc.space
	}
	return name
}

func isBuiltIn(local string) bool {
	for name := range strings.FieldsSeq(builtInTypes) {
		if name == local {
			return true
		}
	}
	return false
}

const builtInTypes = `anyType anySimpleType anyAtomicType string boolean decimal float double duration dateTime dateTimeStamp
	time date dayTimeDuration yearMonthDuration gYearMonth gYear gMonthDay gDay gMonth hexBinary base64Binary anyURI QName
	NOTATION normalizedString token language NMTOKEN NMTOKENS Name NCName ID IDREF IDREFS ENTITY ENTITIES integer
	nonPositiveInteger negativeInteger long int short byte nonNegativeInteger unsignedLong unsignedInt unsignedShort
	unsignedByte positiveInteger
	real binary uriReference timeInstant timeDuration month year CDATA` // the last line is of the drafts that GML 2.0 used

// Part returns the first child with one of the names. Its Node is nil if there is none.
func (c Component) Part(locals ...string) Component { return Component{c.Child(locals...), c.doc} }

// Derivation returns the extension or restriction in a type, or the type itself.
func (c Component) Derivation() Component {
	if content := c.Part("complexContent", "simpleContent"); content.Node != nil {
		c = content
	}
	if d := c.Part("extension", "restriction"); d.Node != nil {
		return d
	}
	return c
}

// Particle is an element in a content model, with the cardinality of the groups around it worked in.
type Particle struct {
	Component
	Name     xml.Name
	IsRef    bool
	Min, Max int // Max is -1 for unbounded
	Choice   int // neighbours with the same number, other than 0, come in any order
}

// Content is what a type or a derivation declares itself.
type Content struct {
	Particles []Particle
	Attrs     []xml.Name
	Groups    []xml.Name // attribute groups that the set does not have
	AnyAttr   bool       // it has a wildcard for attributes
	Open      bool       // it has a wildcard, or a group that is missing

	choices int
}

// Content flattens the model and the attributes of c. It spends one unit of budget on each part.
func (s *Set) Content(c Component, budget *int) *Content {
	content := &Content{}
	s.flatten(content, c, Particle{Min: 1, Max: 1}, budget, 0)
	return content
}

const (
	maxCount   = math.MaxInt32 // a greater maxOccurs counts as unbounded, and a greater minOccurs as this
	maxNesting = 64            // of groups, which may refer to themselves
)

// occurs returns the value of minOccurs or maxOccurs, or -1 for "unbounded" and all else that is no count.
// A count beyond maxCount is given as one more than that.
func occurs(c Component, attribute string) int64 {
	n, err := strconv.ParseInt(cmp.Or(xmlchar.Trim(c.Attr(attribute)), "1"), 10, 64)
	if errors.Is(err, strconv.ErrSyntax) || n < 0 {
		return -1
	}
	return min(n, maxCount+1)
}

// within returns c as a particle, with the cardinality of the groups around it worked in.
func (c Component) within(around Particle) Particle {
	p := Particle{Component: c, Choice: around.Choice, Max: -1}
	p.Min = int(min(int64(around.Min)*max(occurs(c, "minOccurs"), 0), maxCount))
	most := int64(around.Max) * occurs(c, "maxOccurs")
	areBounded := around.Max > 0 && most > 0 // two that are unbounded multiply to 1
	if areBounded && most <= maxCount {
		p.Max = int(most)
	}
	return p
}

// branches counts what a choice is between.
func (c Component) branches() (count int) {
	for _, n := range c.Children {
		if n.Name.Local != "annotation" && occurs(Component{n, c.doc}, "maxOccurs") != 0 {
			count++
		}
	}
	return count
}

// elementName returns the name of an element in a content model, and whether it refers to a global one.
func (c Component) elementName() (name xml.Name, isRef bool) {
	name = c.Ref("ref")
	if name.Local != "" {
		return name, true
	}
	name.Local = c.Attr("name")
	form := c.Attr("form")
	isQualified := form == "qualified" || form == "" && c.doc.qualified
	if isQualified {
		name.Space = c.doc.space
	}
	return name, false
}

func (s *Set) flatten(content *Content, parent Component, around Particle, budget *int, depth int) {
	for _, n := range parent.Children {
		*budget--
		if *budget < 0 || depth > maxNesting {
			content.Open = true
			return
		}
		c := Component{n, parent.doc}
		if occurs(c, "maxOccurs") == 0 {
			continue
		}
		p := c.within(around)
		switch kind := n.Name.Local; kind {
		case "element":
			p.Name, p.IsRef = c.elementName()
			content.Particles = append(content.Particles, p)
		case "sequence", "choice", "all":
			if kind == "choice" && c.branches() > 1 {
				p.Min = 0
			}
			anyOrder := kind != "sequence" || p.Max != 1 // a sequence that repeats mixes its elements too
			if p.Choice == 0 && anyOrder {
				content.choices++
				p.Choice = content.choices
			}
			s.flatten(content, c, p, budget, depth+1)
		case "group":
			if group, ok := s.groups[c.Ref("ref")]; ok {
				s.flatten(content, group, p, budget, depth+1)
			} else {
				content.Open = true
			}
		case "attributeGroup":
			if group, ok := s.attributeGroups[c.Ref("ref")]; ok {
				s.flatten(content, group, p, budget, depth+1)
			} else {
				content.Groups = append(content.Groups, c.Ref("ref"))
			}
		case "attribute":
			content.Attrs = append(content.Attrs, cmp.Or(c.Ref("ref"), xml.Name{Local: c.Attr("name")}))
		case "anyAttribute":
			content.AnyAttr = true
		case "any":
			content.Open = true
		}
	}
}
