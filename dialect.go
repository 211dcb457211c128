// This file names the encodings of the model.

package gml

import "strconv"

// Dialect is an encoding of the model. As an [Option] it chooses what is written; the decoder finds the dialect itself.
type Dialect uint8

// The dialects.
const (
	GML2     Dialect = iota // the default; writes 2.1.2, reads 2.0 to 2.1.2
	Profile1                // GML 1.0 with the fixed feature DTD
	Profile2                // GML 1.0 with the application's own elements
	Profile3                // GML 1.0 as RDF/XML
	GML31                   // writes 3.1.1, reads 3.0 too
	GML32                   // writes 3.2.1
)

// String returns a name such as "GML 2" or "GML 1.0 Profile 3".
func (d Dialect) String() string {
	names := [...]string{"GML 2", "GML 1.0 Profile 1", "GML 1.0 Profile 2", "GML 1.0 Profile 3", "GML 3.1", "GML 3.2"}
	if int(d) < len(names) {
		return names[d]
	}
	return "Dialect(" + strconv.Itoa(int(d)) + ")"
}

func (d Dialect) apply(o *options) { o.dialect = d }

func (d Dialect) gml1() bool { return inGML1.has(d) }

func (d Dialect) gml3() bool { return inGML3.has(d) }

// dialects is a set.
type dialects uint8

const (
	inGML1 dialects = 1<<Profile1 | 1<<Profile2 | 1<<Profile3
	inGML2 dialects = 1 << GML2
	inGML3 dialects = 1<<GML31 | 1<<GML32
	inAll           = inGML1 | inGML2 | inGML3
)

func (s dialects) has(d Dialect) bool { return s&(1<<d) != 0 }

// hasDTD reports whether the dialect's geometries are those of gmlgeometry.dtd.
func (d Dialect) hasDTD() bool { return d == Profile1 || d == Profile2 }
