// This file notes the namespaces that a document declares, and those that it forgets to.

package gml

import (
	"fmt"
	"maps"
	"slices"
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

// undeclared supplies the namespace of a standard prefix that a document uses and does not declare.
func (r *reader) undeclared(prefix string) (string, bool) {
	uri, known := standardSpace(prefix)
	if !known {
		return "", false
	}
	e := r.errorAt(r.inside(), undeclaredPrefix(prefix))
	if r.opts.strict && r.check == nil {
		r.s.Stop(e)
	} else {
		r.warn(e)
	}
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
