// This file notes the namespaces that a document declares, and those that it forgets to.

package gml

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// maxPrefixes bounds what is remembered of a document that declares new namespaces without end.
const maxPrefixes = 1000

// declared is called by the scanner for each namespace declaration.
func (r *reader) declared(prefix, uri string) {
	uri = strings.TrimSpace(uri)
	shows := spaceShows(uri)
	r.seen |= shows &^ isGML
	switch {
	case prefix != "" && uri == "" && !r.peeking:
		r.repair(r.inside(), unboundPrefix(prefix))
	case shows == 0 && prefix != "" && uri != "":
		r.notePrefix(prefix, uri)
	}
}

// notePrefix remembers the first prefix of an application's namespace.
func (r *reader) notePrefix(prefix, uri string) {
	if _, known := r.prefixes[uri]; known || len(r.prefixes) >= maxPrefixes {
		return
	}
	if slices.Contains([]string{xlinkSpace, xsiSpace, rdfSpace, wfsSpace, wfs2Space, appSpace}, uri) {
		return
	}
	if r.prefixes == nil {
		r.prefixes = map[string]string{}
	}
	r.prefixes[uri] = prefix
}

func (r *reader) knownPrefixes() map[string]string { return maps.Clone(r.prefixes) }

// typePrefix returns a prefix that means one namespace throughout the current feature: the given one, if it can.
func (r *reader) typePrefix(prefix, space string) string {
	if known, is := r.typePrefixes[space]; is {
		return known
	}
	if len(r.typePrefixes) >= maxPrefixes {
		return prefix
	}
	taken := append(slices.Collect(maps.Values(r.typePrefixes)), "gml", "xsd")
	if slices.Contains(taken, prefix) {
		prefix += "_" + strconv.Itoa(len(r.typePrefixes))
	}
	if r.typePrefixes == nil {
		r.typePrefixes = map[string]string{}
	}
	r.typePrefixes[space] = prefix
	return prefix
}

// takePrefixes returns those for the object that has been read: the prefixes of its xsi:type attributes, and for a
// root all that are known.
func (r *reader) takePrefixes(root bool) map[string]string {
	own := r.typePrefixes
	r.typePrefixes = nil
	if !root || r.prefixes == nil {
		return own
	}
	all := r.knownPrefixes()
	taken := slices.Collect(maps.Values(own))
	maps.DeleteFunc(all, func(_, prefix string) bool { return slices.Contains(taken, prefix) })
	maps.Copy(all, own)
	return all
}

// undeclared supplies the namespace of a standard prefix that a document uses and does not declare.
func (r *reader) undeclared(prefix string) (string, bool) {
	uri, known := standardSpace(prefix)
	if !known {
		return "", false
	}
	r.repairMarkup(r.errorAt(r.inside(), undeclaredPrefix(prefix)))
	return uri, true
}

// standardSpace returns the namespace that a prefix has by custom.
func standardSpace(prefix string) (uri string, known bool) {
	uri, known = map[string]string{"gml": Namespace, "xlink": xlinkSpace, "xsi": xsiSpace}[prefix]
	return uri, known
}

func undeclaredPrefix(prefix string) error {
	return fmt.Errorf("the prefix %q is not declared", prefix)
}

func unboundPrefix(prefix string) error {
	return fmt.Errorf("the prefix %q is bound to no namespace", prefix)
}
