// This file keeps the type of a feature in a GeoJSON property, for TypeProperty.

package gml

import (
	"slices"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

// isLikeTypeKey reports whether a name is the key of the type, with any number of "_" after it. Each such
// name gets one more in GeoJSON, so that none meets the key or another.
func isLikeTypeKey(name, key string) bool {
	rest, ok := strings.CutPrefix(name, key)
	return ok && strings.Trim(rest, "_") == ""
}

// withType writes the type as the first of the properties, if that is asked for, and returns f with names that leave
// its key free.
func (j *jsonWriter) withType(f *Feature) *Feature {
	key := j.opts.typeProperty
	if key == "" {
		return f
	}
	if f.Type.Local != "" {
		j.member(key, f.Type.Local)
	}
	if !usesTypeKey(f, key) {
		return f
	}
	renamed := &Feature{Attrs: slices.Clone(f.Attrs), Properties: slices.Clone(f.allProperties())}
	j.followPrimary(f.Properties, renamed.Properties)
	for i, a := range renamed.Attrs {
		if isLikeTypeKey(a.Name.Local, key) {
			renamed.Attrs[i].Name.Local += "_"
		}
	}
	for i := range renamed.Properties {
		if p := &renamed.Properties[i]; isLikeTypeKey(keyOf(p), key) {
			p.Name.Local = keyOf(p) + "_"
		}
	}
	return renamed
}

// usesTypeKey reports whether anything of f would be written under a name like the key.
func usesTypeKey(f *Feature, key string) bool {
	for i := range f.Properties {
		if isLikeTypeKey(keyOf(&f.Properties[i]), key) {
			return true
		}
	}
	for _, a := range f.Attrs {
		if isLikeTypeKey(a.Name.Local, key) {
			return true
		}
	}
	if key == "name" {
		return f.Name != ""
	}
	return key == "description" && f.Description != ""
}

// takeType makes the property under the key the type of f, if there is one such and it holds a name.
func takeType(f *Feature, key string) {
	isKey := func(p Property) bool { return p.Name.Local == key }
	at := slices.IndexFunc(f.Properties, isKey)
	if at < 0 || slices.ContainsFunc(f.Properties[at+1:], isKey) {
		return
	}
	p := f.Properties[at]
	isPlainText := p.Value.Kind() == KindText && p.Attrs == nil
	if !isPlainText || !xmlchar.IsNCName(p.Value.text) {
		return
	}
	f.Type.Local = p.Value.text
	f.Properties = slices.Delete(f.Properties, at, at+1)
	for i := range f.Properties {
		if name := &f.Properties[i].Name; isLikeTypeKey(name.Local, key) {
			name.Local = strings.TrimSuffix(name.Local, "_")
		}
	}
}
