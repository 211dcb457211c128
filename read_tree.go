// This file reads a small document whole, such as a schema or a dictionary.

package gml

import "github.com/gml/gml/internal/xmlscan"

// treeConfig returns the settings for reading a small document whole.
func treeConfig(limits Limits) xmlscan.Config {
	return xmlscan.Config{Depth: limits.Depth, Attributes: limits.Attributes, Size: limits.Size, Expansion: limits.Expansion}
}

// tree reads the rest of a document whose root has just started.
func tree(s *xmlscan.Scanner) (*xmlscan.Node, error) {
	var root *xmlscan.Node
	if s.Err() == nil {
		root = s.Tree()
		s.Next()
	}
	return root, scanFailure(s.Err(), "")
}
