// This file keeps the namespace of the type that an xsi:type names.

package gml

import (
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/gml/gml/internal/xmlchar"
)

// fitStatedType returns the value of an xsi:type as a fitted feature has it. One whose prefix is unknown stays as it is.
func (e *Encoder) fitStatedType(qualified string) string {
	prefix, local, hasPrefix := strings.Cut(strings.TrimSpace(qualified), ":")
	if !hasPrefix {
		prefix, local = "", prefix
	}
	name := xml.Name{Space: e.prefixes[prefix], Local: local}
	d := e.opts.dialect
	switch prefix {
	case "":
		name.Space = cmp.Or(name.Space, e.app)
	case "xsd":
		name.Space = xsdSpace
	case "gml":
		name.Space = Namespace
		if !d.gml1() && !d.official().HasType(local) {
			name.Space = e.app
			e.hint(lapseUnofficial, unofficialName, "the type "+local)
		}
	}
	if name.Space == "" || !xmlchar.IsNCName(local) {
		return qualified
	}
	if e.opts.record != nil {
		e.opts.record.addStatedType(name)
	}
	return expandedName(name)
}

// requalify spells a fitted xsi:type with the prefix that its namespace has in this document, and declares that.
func (e *Encoder) requalify(fitted string) string {
	name, is := parseExpandedName(fitted)
	if !is {
		return fitted
	}
	if name.Space == Namespace {
		name.Space = cmp.Or(e.space, gml1Space)
	}
	return e.x.Use(name.Space) + ":" + name.Local
}
