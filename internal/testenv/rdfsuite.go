// This file reads the W3C's tests of RDF/XML.

package testenv

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// RDFCase is one document of the suite.
type RDFCase struct {
	Name, Input string
	Invalid     bool
	Triples     string // as N-Triples, unless it is invalid
}

// RDFSuite returns the cases that the suite's manifest has in force.
func RDFSuite(t testing.TB) (cases []RDFCase) {
	t.Helper()
	folder := Shared(t, "suites/rdf-xml")
	read := func(name string) string {
		data, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	entry := regexp.MustCompile(`(?m)^\s*mf:action <(.*)>\s*(?:;\s*mf:result <(.*)>)?`)
	for _, m := range entry.FindAllStringSubmatch(read("manifest.ttl"), -1) {
		c := RDFCase{Name: m[1], Input: read(m[1]), Invalid: m[2] == ""}
		if !c.Invalid {
			c.Triples = read(m[2])
		}
		cases = append(cases, c)
	}
	return cases
}
