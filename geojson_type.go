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
