// This file finds the dictionaries and definitions among the objects of a document.

package gml

import (
	"errors"
	"io"
	"slices"
	"strings"
)

var errNoDefinitions = errors.New("there is no dictionary and no definition")

// ReadDictionary reads a document of GML 3 whole, and returns what [AsDictionary] makes of it. A fault is an [*Error].
// A link to a part of a coordinate system that the document lacks is a hint.
func ReadDictionary(r io.Reader, opts ...Option) (*Dictionary, error) {
	root, err := readAsObject(r, opts)
	if err != nil {
		return nil, err
	}
	return AsDictionary(root, opts...)
}

func readAsObject(r io.Reader, opts []Option) (*Feature, error) {
	roots, err := NewDecoder(r, append(slices.Clip(opts), optionFunc(func(o *options) { o.reuse = false }))...).roots(nil, nil)
	if err != nil {
		return nil, err
	}
	return withMembers(oneRoot(roots)).loopFree(), nil
}

// AsDictionary returns a view of a gml:Dictionary, of a type derived from it, or of one of ISO 19139's catalogues.
// For any other object it gathers the dictionaries and definitions that the object is or holds, such as a CRS that
// stands alone or a unit within an observation. It fails if there are none. Of the options [OnWarning], [Strict] and [Limits] apply.
func AsDictionary(f *Feature, opts ...Option) (*Dictionary, error) {
	f = f.loopFree()
	r := dictionaryReader{systems: newSystemReader(f, newOptions(opts))}
	d := &Dictionary{}
	eachDefinition(f, func(object *Feature) bool {
		found := isDictionary(object) || isDefinition(object)
		if found {
			r.add(d, object)
		}
		return !found
	})
	switch {
	case r.systems.err != nil:
		return nil, r.systems.err
	case d.Entries == nil && d.Lists == nil:
		return nil, f.errorFor(errNoDefinitions)
	case d.Entries == nil && len(d.Lists) == 1:
		d = d.Lists[0]
	}
	r.systems.sizeUnits(d)
	return d, nil
}

// isDictionary reports whether an object is a dictionary, by its type or by having entries.
func isDictionary(f *Feature) bool {
	switch f.Type.Local {
	case "Dictionary", "DefinitionCollection":
		if f.Type.Space == Namespace {
			return true
		}
	case "CodeListDictionary", "ML_CodeListDictionary":
		return true
	}
	return isCatalogue(f) || slices.ContainsFunc(f.Properties, holdsEntry)
}

func isCatalogue(f *Feature) bool {
	return strings.HasPrefix(f.Type.Local, "CT_") && strings.HasSuffix(f.Type.Local, "Catalogue")
}

func holdsEntry(p Property) bool {
	switch p.Name.Local {
	case "dictionaryEntry", "definitionMember", "indirectEntry", "codeEntry":
		return true
	}
	return false
}

// isDefinition reports whether an object is a definition even outside a dictionary.
func isDefinition(f *Feature) bool {
	isCode := f.Type == gmlName("Definition") || definedType(f) == "CodeDefinition"
	return isCode || isUnit(f) || isSystem(f) || definedType(f) == "CompoundCRS"
}

// definedType returns the name of an object's type. ISO's types in several languages count as the plain ones.
func definedType(f *Feature) string { return strings.TrimPrefix(f.Type.Local, "ML_") }

// dictionaryReader makes the view of one document.
type dictionaryReader struct{ systems *systemReader }

// add puts an object among the entries or the lists of d.
func (r dictionaryReader) add(d *Dictionary, f *Feature) {
	if isDictionary(f) {
		d.Lists = append(d.Lists, r.dictionary(f))
		return
	}
	e := identityOf(f)
	e.Href = f.Get("definitionRef").Href()
	switch {
	case isUnit(f):
		e.Unit = unitDefinedBy(f)
	case isSystem(f):
		e.SRS = r.systems.system(f)
	}
	d.Entries = append(d.Entries, e)
}

func (r dictionaryReader) dictionary(f *Feature) *Dictionary {
	own := identityOf(f)
	d := &Dictionary{ID: own.ID, Identifier: own.Identifier, Names: own.Names, Description: own.Description}
	for _, p := range f.Properties {
		isEntry := holdsEntry(p) || isCatalogue(f) && !describesCatalogue(p)
		if !isEntry {
			continue
		}
		if href := p.Value.Href(); href != "" {
			link := &Feature{Type: p.Name, Attrs: p.Attrs}
			d.Entries = append(d.Entries, &Definition{Href: href, Object: link.Add("href", p.Value)})
		}
		for _, object := range heldObjects(p.Value) {
			r.add(d, object)
		}
	}
	return d
}

// describesCatalogue reports whether a property is about one of ISO's catalogues. Each kind has its own names for entries.
func describesCatalogue(p Property) bool {
	switch p.Name.Local {
	case "name", "scope", "fieldOfApplication", "versionNumber", "versionDate", "language", "characterSet", "locale":
		return true
	}
	return false
}
