// Package entries turns a dictionary into a row for each of its entries.
package entries

import (
	"encoding/xml"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/feature"
)

// Is reports whether [Of] makes rows of f. It allocates nothing, and for most features looks only at the name of the type.
func Is(f *gml.Feature) bool {
	if f == nil {
		return false
	}
	switch name := f.Type.Local; name {
	case "Definition", "BaseUnit", "DerivedUnit", "ConventionalUnit", "UnitDefinition": // as members of a dictionary
		return f.Type.Space == gml.Namespace
	case "CT_CodelistCatalogue", "CT_UomCatalogue", "CT_CrsCatalogue", "CodeListDictionary", "ML_CodeListDictionary":
		return true
	case "CodeDefinition", "ML_CodeDefinition", "ML_BaseUnit", "ML_DerivedUnit", "ML_ConventionalUnit", "ML_UnitDefinition":
		return f.Type.Space == "http://www.isotc211.org/2005/gmx"
	case "Dictionary", "DefinitionCollection":
		return f.Type.Space == gml.Namespace || hasEntries(f)
	default:
		return (strings.HasSuffix(name, "Dictionary") || strings.HasSuffix(name, "List")) && hasEntries(f)
	}
}

func hasEntries(f *gml.Feature) bool {
	return slices.ContainsFunc(f.Properties, func(p gml.Property) bool {
		return p.Name.Local == "dictionaryEntry" || p.Name.Local == "definitionMember"
	})
}

// Of yields a row for each entry of a dictionary, at any depth, and any other feature as it is.
//
// A row has the entry's type and id, then the columns code, label and dictionary, and then all that the entry states.
// Those have names with dots, and a number from the second of a name on: name, name.2, name.2.codeSpace.
func Of(f *gml.Feature) iter.Seq2[*gml.Feature, error] {
	return func(yield func(*gml.Feature, error) bool) {
		if !Is(f) {
			yield(f, nil)
			return
		}
		d, err := gml.AsDictionary(f)
		if err != nil {
			yield(nil, err)
			return
		}
		for _, r := range rows(d) {
			if !yield(r, nil) {
				return
			}
		}
	}
}

// rows returns a slice, since a nested iterator would put the caller's loop on the heap for every feature.
func rows(d *gml.Dictionary) (all []*gml.Feature) {
	for list, e := range d.All() {
		r := row{&gml.Feature{Type: e.Object.Type, ID: e.ID}}
		taken := names{}
		r.add(taken.next("code"), gml.Text(e.Code()))
		r.add(taken.next("label"), gml.Text(e.Label()))
		r.add(taken.next("dictionary"), gml.Text(list.Name()))
		r.object("", e.Object, taken)
		all = append(all, r.Feature)
	}
	return all
}

// names counts the uses of each name within one element.
type names map[string]int

func (n names) next(name string) string {
	n[name]++
	if n[name] == 1 {
		return name
	}
	return name + "." + strconv.Itoa(n[name])
}

// row is a feature that is being filled with flat properties.
type row struct{ *gml.Feature }

func (r row) add(name string, v gml.Value) {
	r.Properties = append(r.Properties, gml.Property{Name: xml.Name{Local: name}, Value: v})
}

// object adds what f states, under names that start with the prefix.
func (r row) object(prefix string, f *gml.Feature, taken names) {
	for name, text := range feature.StandardTexts(f) {
		if !feature.ListsStandard(f, name) {
			r.add(prefix+taken.next(name), gml.Text(text))
		}
	}
	if f.Bounds != nil {
		r.add(prefix+taken.next("boundedBy"), gml.GeometryValue(f.Bounds))
	}
	r.attrs(prefix, f.Attrs, taken)
	r.properties(prefix, f.Properties, taken)
}

func (r row) attrs(prefix string, attrs []xml.Attr, taken names) {
	for _, a := range attrs {
		r.add(prefix+taken.next(a.Name.Local), gml.Text(a.Value))
	}
}

func (r row) properties(prefix string, properties []gml.Property, taken names) {
	for _, p := range properties {
		if p.Name.Local == "" { // text between elements
			p.Name.Local = "value"
		}
		r.property(prefix+taken.next(p.Name.Local), p)
	}
}

func (r row) property(name string, p gml.Property) {
	taken := names{}
	switch p.Value.Kind() {
	case gml.KindLink:
		r.add(name, gml.Text(p.Value.Href()))
	case gml.KindNested, gml.KindObjects:
	default:
		r.add(name, p.Value)
	}
	r.attrs(name+".", p.Attrs, taken)
	r.properties(name+".", p.Value.Properties(), taken)
	for _, f := range p.Value.Objects() {
		prefix := name + "." + taken.next(f.Type.Local) + "."
		inner := names{}
		if f.ID != "" {
			r.add(prefix+inner.next("id"), gml.Text(f.ID))
		}
		r.object(prefix, f, inner)
	}
}
