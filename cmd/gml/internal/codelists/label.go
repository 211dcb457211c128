// This file finds the codes in a feature, and adds their labels.

package codelists

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/gml/gml"
)

// Label returns f with a property such as function_label after each code that has a label, in nested properties and
// parts too. If that name is taken, "_" is added to it. It does not change f, and returns f itself if there is no label.
//
// Where a property repeats and only some of its codes have labels, the others get empty ones, so that they stay in step.
func (f *Folder) Label(feature *gml.Feature) *gml.Feature {
	if feature == nil {
		return nil
	}
	w := walk{folder: f}
	return w.feature(feature)
}

// walk is one call of Label.
type walk struct {
	folder *Folder
	around []*gml.Property // the first of each list that it is within, which tells a value that holds itself
}

func (w *walk) feature(f *gml.Feature) *gml.Feature {
	properties := w.properties(f.Properties, f.Type.Space)
	if properties == nil {
		return f
	}
	labelled := new(*f)
	labelled.Properties = properties
	return labelled
}

// properties returns a new list, or nil if nothing changes. The space is that of their owner.
func (w *walk) properties(old []gml.Property, space string) []gml.Property {
	if len(old) == 0 || slices.Contains(w.around, &old[0]) {
		return nil
	}
	w.around = append(w.around, &old[0])
	defer func() { w.around = w.around[:len(w.around)-1] }()
	var changed []gml.Property
	var labels []string
	for i, p := range old {
		if v, differs := w.value(p.Value, space); differs {
			if changed == nil {
				changed = slices.Clone(old)
			}
			changed[i].Value = v
		}
		if label := w.labelOf(p); label != "" {
			if labels == nil {
				labels = make([]string, len(old))
			}
			labels[i] = label
		}
	}
	switch {
	case labels == nil:
		return changed
	case changed == nil:
		changed = old
	}
	return withLabels(changed, labels, space)
}

func (w *walk) value(v gml.Value, space string) (gml.Value, bool) {
	if nested := w.properties(v.Properties(), space); nested != nil {
		return gml.Nested(nested...), true
	}
	var objects []*gml.Feature
	for i, f := range v.Objects() {
		if labelled := w.feature(f); labelled != f {
			if objects == nil {
				objects = slices.Clone(v.Objects())
			}
			objects[i] = labelled
		}
	}
	return gml.Objects(objects...), objects != nil
}

func (w *walk) labelOf(p gml.Property) string {
	space, code := codeIn(p)
	space, code = strings.TrimSpace(space), strings.TrimSpace(code)
	if space == "" || code == "" {
		return ""
	}
	return w.folder.label(space, code)
}

// codeIn returns the code that a property holds, and the name of its list.
func codeIn(p gml.Property) (space, code string) {
	if href := p.Value.Href(); href != "" {
		// INSPIRE links to a code, as in https://inspire.ec.europa.eu/codelist/ConditionOfFacilityValue/ruin.
		last := strings.LastIndexByte(href, '/')
		if last < 0 || !strings.Contains(strings.ToLower(href[:last]), "/codelist/") {
			return "", ""
		}
		return href[:last], href[last+1:]
	}
	if p.Attrs == nil || p.Name == (xml.Name{Space: gml.Namespace, Local: "identifier"}) { // whose code space is no list
		return "", ""
	}
	if catalogue := p.Attr("codeList"); catalogue != "" { // as ISO 19139 has it
		return catalogue, cmp.Or(p.Attr("codeListValue"), p.Value.String())
	}
	return p.Attr("codeSpace"), p.Value.String()
}

// withLabels returns a new list with each label after its property.
func withLabels(properties []gml.Property, labels []string, space string) []gml.Property {
	taken := map[string]bool{}
	for _, p := range properties {
		taken[p.Name.Local] = true
	}
	names := map[string]string{}
	for i, p := range properties {
		if labels[i] == "" || names[p.Name.Local] != "" {
			continue
		}
		name := p.Name.Local + "_label"
		for taken[name] {
			name += "_"
		}
		taken[name] = true
		names[p.Name.Local] = name
	}
	all := make([]gml.Property, 0, len(properties)+len(names))
	for i, p := range properties {
		all = append(all, p)
		if name := names[p.Name.Local]; name != "" {
			all = append(all, gml.Property{Name: xml.Name{Space: outsideGML(p.Name.Space, space), Local: name}, Value: gml.Text(labels[i])})
		}
	}
	return all
}

// outsideGML returns the first of the namespaces that is not GML's, which has no such property, or none.
func outsideGML(spaces ...string) string {
	for _, space := range spaces {
		if space != gml.Namespace {
			return space
		}
	}
	return ""
}
