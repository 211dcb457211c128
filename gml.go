// Package gml reads and writes the Geography Markup Language: GML 1.0 in its three profiles, GML 2,
// and GML 3.1 and 3.2.
//
// # The model
//
// Every dialect encodes one model, so any converts to any other. A [Feature] has named properties,
// and each holds a [Value]: text, a [Geometry], other objects or a link. A [FeatureCollection] is a
// feature with members.
//
// In memory, x is east and y is north, whatever the order in the file. Nothing is reprojected unless you ask;
// see [Reproject] and [Transform].
//
// # Reading and writing
//
// [Unmarshal] and [Marshal] handle a whole document, in the model's types or in tagged structs.
// [Decoder], [Each] and [Encoder] do the same as a stream, in constant memory. One [Option] type
// serves them all.
//
// The result is the right value, or an [*Error] that names the cause and the place. What real
// producers get wrong in a way whose meaning is clear is repaired; see [OnWarning] and [Strict].
//
// # Other formats
//
// Geometries and features work with encoding/json and encoding/xml, and geometries with database/sql;
// see [AnyGeometry] and [MarshalXML].
// [ToGeoJSON] converts a whole document, and [GeoJSONEncoder] and [GeoJSONDecoder] stream.
// [MarshalWKB] and [MarshalWKT] have their counterparts.
//
// # The rest of GML 3
//
// Topology, coverages, time and dictionaries are read as objects with properties, and written back as they came.
// A view gives each its meaning: [Resolver.Realize], [AsCoverage], [Value.Period], [Feature.TimeSlices] and [AsDictionary].
//
// # Schemas, links and validation
//
// A [Schema] is read from a DTD, an RDF Schema or an XSD, or inferred, and written as any of them.
// A [Resolver] follows links, and [Validate] lists the faults of a document.
//
// # Security
//
// The package opens no file and no connection. External DTDs are skipped, and a reference to an external
// entity is an error. [Limits] are on by default, and bound the memory that one feature takes.
package gml

import (
	"sync"
)

// decoders keeps the name tables of finished calls, which cost more to build than a small document does to read.
var decoders = sync.Pool{New: func() any { return new(Decoder) }}

// Unmarshal reads a whole document into v, which is one of:
//   - a [*Document], which holds anything;
//   - a [*FeatureCollection], which also takes a lone feature as its one member;
//   - a [*Feature], for a document of one feature;
//   - a pointer to a [Geometry] or a geometry struct, for a document that is one;
//   - a pointer to a tagged struct, for the root, or to a slice of them, for what [Each] would yield.
//
// # Struct tags
//
// A field's tag gives the property's local name, after a namespace and a blank if that matters:
//
//	type Road struct {
//		XMLName xml.Name        `gml:"http://example.com/city Road"` // optional; default: the Go type's name
//		ID      string          `gml:",id"`
//		Bounds  *gml.Box        `gml:",bounds"`
//		Name    string          `gml:"name"`
//		Number  *int            `gml:"number"`        // optional
//		Lanes   []Lane          `gml:"lane"`          // repeated, nested
//		Opened  time.Time       `gml:"opened,date"`   // written without its time
//		Note    string          `gml:"note,omitempty"`
//		Joins   []string        `gml:"joins,href"`    // links
//		Line    *gml.LineString `gml:"centerLineOf"`
//		Shape   gml.Geometry    `gml:",geometry"`     // what Feature.Geometry gives
//		Signs   []Sign          `gml:"signMember,member"`
//		LocalID string          `gml:"inspireId>Identifier>localId"`
//		Unit    string          `gml:"width>uom,attr"`
//		Street  string          `gml:"'street name'"` // a name with a blank, a comma or >
//		Secret  string          `gml:"-"`
//	}
//
// A field may be a string, a number, a bool, a time.Time, a [Period], a text marshaler, a geometry, a [Value] or
// a struct, or a pointer to or slice of one. In a nested struct, "uom,attr" binds an attribute, ",chardata" the
// text and ",href" the link. A nested struct with an XMLName or id is written as an object. The fields of an
// embedded struct count as the outer struct's. A field with no tag matches its name in any letter case.
// Each member goes to the member field whose struct is named like its type.
//
// Properties with no field are passed over. A value that does not fit its field, or a second value for
// a field that is no slice, is an [*Error]. A tag that can never match gets a warning; see [ErrHint].
func Unmarshal(data []byte, v any, opts ...Option) error {
	d := decoders.Get().(*Decoder)
	d.opts.set(opts)
	d.openBytes(data)
	err := d.decode(v)
	if len(data) < 1<<16 { // larger documents leave larger buffers
		d.release()
		decoders.Put(d)
	}
	return err
}

func (d *Decoder) decode(v any) error {
	if isNilPointer(v) {
		return errNilTarget(v)
	}
	v = innermostPointer(v)
	switch v.(type) {
	case *Document, *FeatureCollection, *Feature, *Geometry, *AnyGeometry:
	default:
		if !isOwnGeometry(v) {
			return d.decodeReflected(v)
		}
	}
	switch v.(type) {
	case *Document, *FeatureCollection:
	default:
		d.r.wholeRoot = anyRoot
	}
	var room [1]Member
	roots, err := d.roots(room[:0], nil)
	if err != nil {
		return err
	}
	if err := d.store(roots, v); err != nil {
		return errorAt(d.r.rootAt, "", err)
	}
	return nil
}

// store puts the roots of a document in one of the model's types.
func (d *Decoder) store(roots []Member, v any) (err error) {
	root := oneRoot(roots)
	switch v := v.(type) {
	case *Document:
		*v = Document{Dialect: d.Dialect(), Encoding: d.charset, Roots: append([]Member(nil), roots...)}
	case *FeatureCollection:
		if root.Collection == nil {
			root.Collection = &FeatureCollection{Members: []Member{root}}
		}
		*v = *root.Collection
	case *Feature:
		var f *Feature
		if f, err = onlyFeature(root); err == nil {
			*v = *f
		}
	case *Geometry:
		*v, err = onlyGeometry(root)
	case *AnyGeometry:
		v.Dialect = d.Dialect()
		v.Geometry, err = onlyGeometry(root)
	case Geometry:
		var g Geometry
		if g, err = onlyGeometry(root); err == nil {
			err = assign(v, g)
		}
	}
	return err
}

// Marshal writes v as a document: a [Document], a [FeatureCollection], a [Feature], a [Geometry], a tagged
// struct (see [Unmarshal]), or a slice of features or structs. It makes ids unique, and does not change v.
//
// Before GML 3, a collection with nil Bounds gets those of its members. Bounds that are set are written as they are,
// even if they no longer cover the geometries, so set them to nil after you add or move features.
func Marshal(v any, opts ...Option) ([]byte, error) {
	roots, err := membersOf(v)
	if err != nil {
		return nil, err
	}
	return NewEncoder(nil, opts...).marshal(roots)
}

// marshal writes a whole document with an encoder that has no writer, and returns it.
func (e *Encoder) marshal(roots []Member) ([]byte, error) {
	e.whole = true
	if e.opts.dialect != Profile3 && len(roots) > 1 {
		roots = []Member{oneRoot(roots)}
	}
	e.ids.Unbounded()
	for _, root := range roots {
		if err := e.reserve(root, 0); err != nil {
			return nil, err
		}
	}
	for _, root := range roots {
		if err := e.tree(root); err != nil {
			return nil, err
		}
	}
	if err := e.finish(); err != nil {
		return nil, err
	}
	return e.x.Bytes(), nil
}

// Decode reads the rest of the document into v, as [Unmarshal] does.
func (d *Decoder) Decode(v any) error {
	defer d.rest()
	d.restart(false, false)
	return d.decode(v)
}

// Encode writes v, which is anything that [Marshal] takes, as the root or as a member of the open collection.
func (e *Encoder) Encode(v any) error {
	if f, ok := v.(*Feature); ok && f != nil {
		return e.EncodeItem(Item{Member: Member{Feature: f}})
	}
	members, err := membersOf(v)
	for i := 0; i < len(members) && err == nil; i++ {
		err = e.tree(members[i])
	}
	return err
}
