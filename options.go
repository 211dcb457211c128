// This file holds the options of reading and writing.

package gml

import (
	"cmp"
	"encoding/xml"
	"io"
	"math"

	"github.com/gml/gml/internal/number"
)

// Option changes how a document is read or written. One that does not apply is ignored, and of two
// that set the same thing the later holds.
//
// Besides what the functions here return, a [Dialect], an [AxisOrder], [Limits], a [CoordFormat] and a
// [*Schema] are options.
type Option interface{ apply(o *options) }

type options struct {
	dialect Dialect
	axis    AxisOrder
	limits  Limits
	format  CoordFormat
	schema  *Schema
	warn    func(*Error)

	srs, encoding, indent, geometryName string
	typeProperty                        string
	appSpace, schemaLocation            string
	featureNames                        []string
	prefixes                            [][2]string
	workers                             int
	tolerance                           float64
	record                              recorder
	projection, web                     *projection // of Reproject and of RFC7946
	scale                               float64     // ten to the power of the decimals, or 0 to keep them all
	spool                               io.ReadWriteSeeker

	strict, skipInvalid, skipCoordinates, reuse    bool
	flatten, linearize, coordElements, srid, lines bool
}

type optionFunc func(*options)

func (f optionFunc) apply(o *options) { f(o) }

func (o *options) set(opts []Option) {
	for _, opt := range opts {
		if opt != nil {
			opt.apply(o)
		}
	}
	o.limits = o.limits.orDefaults()
}

func newOptions(opts []Option) *options {
	o := new(options)
	o.set(opts)
	return o
}

// repair reports that something was changed to make it fit, or under Strict returns that as an error.
func (o *options) repair(e *Error) error {
	if o.strict {
		return e
	}
	o.notify(e)
	return nil
}

func (o *options) notify(e *Error) {
	if o.warn != nil {
		o.warn(e)
	}
}

// Limits is an [Option] that bounds what input may cost. A zero field keeps its default.
// Input beyond a limit is refused with a [*LimitError].
type Limits struct {
	Depth      int   // levels of nesting; 256
	Attributes int   // on one element, namespace declarations too; 10,000
	Size       int64 // bytes of input for one feature or token; 256 MiB
	Expansion  int64 // bytes that entities, links or inheritance add beyond the size of the input; 16 MiB
	Values     int   // properties of one feature or collection, nested ones too, or in GeoJSON values but positions; 4,000,000
	Positions  int   // that straightening adds to the curves of one feature; 10,000,000
}

func (l Limits) orDefaults() Limits {
	return Limits{
		Depth: cmp.Or(l.Depth, 256), Attributes: cmp.Or(l.Attributes, 10_000),
		Size: cmp.Or(l.Size, 256<<20), Expansion: cmp.Or(l.Expansion, 16<<20),
		Values: cmp.Or(l.Values, 4_000_000), Positions: cmp.Or(l.Positions, defaultPositions),
	}
}

const defaultPositions = 10_000_000

// depthError is the error for what nests deeper than l allows.
func (l Limits) depthError() error { return &LimitError{"Depth", int64(l.Depth)} }

func (l Limits) apply(o *options) { o.limits = l }

// Strict makes an error of every repair that would be a warning, in reading and in writing. A hint stays a warning; see [ErrHint].
//
// It does not refuse the changes of form that a dialect always needs: Profile 1 drops namespaces,
// GML 3.2 adds ids, and before GML 3 a straight Curve is a LineString. Nor does it refuse what [Flatten] or [Precision] asks for.
func Strict() Option { return optionFunc(func(o *options) { o.strict = true }) }

// OnWarning has warn called for each repair and hint (see [ErrHint]), in document order and on the caller's goroutine.
// Without it, repairs are silent.
func OnWarning(warn func(*Error)) Option { return optionFunc(func(o *options) { o.warn = warn }) }

// SkipInvalid makes the decoder pass over a feature with a bad geometry or value, and report it as a
// warning that matches [ErrSkipped]. Malformed XML still ends the stream.
func SkipInvalid() Option { return optionFunc(func(o *options) { o.skipInvalid = true }) }

// SkipCoordinates makes the decoder leave geometries empty, for a quick pass over the other properties.
func SkipCoordinates() Option { return optionFunc(func(o *options) { o.skipCoordinates = true }) }

// ReuseFeatures lets a [Decoder] use the memory of a feature again once the loop has moved on from it, which
// is faster. The caller must not keep the Feature or its Properties slice, but may keep the values in them.
func ReuseFeatures() Option { return optionFunc(func(o *options) { o.reuse = true }) }

// DefaultSRS sets the srsName of geometries that have none and inherit none.
func DefaultSRS(name string) Option { return optionFunc(func(o *options) { o.srs = name }) }

// Encoding reads the input in the named character encoding, whatever it declares. A byte-order mark still wins.
func Encoding(name string) Option { return optionFunc(func(o *options) { o.encoding = name }) }

// FeatureNames makes the decoder take the elements with these names for the features, at any depth,
// and nothing else. A name is local, or has the document's prefix.
func FeatureNames(names ...string) Option {
	return optionFunc(func(o *options) { o.featureNames = names })
}

// Workers lets the decoder use n goroutines. The results are the same as with one, which is the default.
// It reads ahead by some hundred kilobytes for each.
func Workers(n int) Option { return optionFunc(func(o *options) { o.workers = n }) }

// Indent puts each element on a line of its own, indented by one copy of indent for each level.
func Indent(indent string) Option { return optionFunc(func(o *options) { o.indent = indent }) }

// CoordElements writes GML 2 positions as coord elements with X, Y and Z.
func CoordElements() Option { return optionFunc(func(o *options) { o.coordElements = true }) }

// Flatten writes each feature as [Feature.Flatten] returns it, and simplifies any geometry that the
// dialect has no class for: a Box becomes a Polygon, and a LinearRing a LineString.
func Flatten() Option { return optionFunc(func(o *options) { o.flatten = true }) }

// LinearizeCurves applies [Linearize], with a warning, wherever the target has no curves.
func LinearizeCurves(tolerance float64) Option {
	return optionFunc(func(o *options) { o.linearize, o.tolerance = true, tolerance })
}

// Precision rounds the ordinates that are written, in any format, to so many decimals. A negative number keeps them all.
func Precision(decimals int) Option {
	scale := math.Inf(1) // which rounds nothing, and unlike 0 is a choice
	if decimals >= 0 {
		scale = math.Pow10(decimals)
	}
	return optionFunc(func(o *options) { o.scale = scale })
}

// rounded returns ordinates as they are to be written. If they change, it uses and keeps the memory of scratch.
func (o *options) rounded(flat []float64, scratch *[]float64) []float64 {
	if o.scale == 0 {
		return flat
	}
	*scratch = number.AppendRounded((*scratch)[:0], flat, o.scale)
	return *scratch
}

// Prefix chooses the prefix that a namespace is written with.
func Prefix(prefix, namespace string) Option {
	return optionFunc(func(o *options) { o.prefixes = append(o.prefixes, [2]string{prefix, namespace}) })
}

// AppNamespace sets the namespace for feature types that have none, where the dialect needs one.
// The default, "urn:x-gml:app#", reads back as no namespace.
func AppNamespace(namespace string) Option {
	return optionFunc(func(o *options) { o.appSpace = namespace })
}

// SchemaLocation makes the document refer to its application schema: a DTD in Profiles 1 and 2, an XSD in GML 2 and 3.
func SchemaLocation(url string) Option {
	return optionFunc(func(o *options) { o.schemaLocation = url })
}

// RecordSchema adds all that the encoder writes to s, so that [Schema.Files] gives the schema that the document is valid against.
func RecordSchema(s *Schema) Option {
	if s == nil {
		return optionFunc(func(o *options) { o.record = nil })
	}
	return optionFunc(func(o *options) { o.record = s })
}

// recorder is told all that an encoder writes, in the form that it is written in.
type recorder interface {
	add(f *Feature, collection, member bool)
	addCollection(name xml.Name)
	addWrapper(name xml.Name, root bool)
	addMember(collection xml.Name, m Member, target xml.Name)
	addGeometry(g Geometry)
	addStatedType(name xml.Name)
	setDefaultSRS(srs string)
	setPrefixes(prefixes map[string]string)
}

// Spool makes an [Encoder] keep the document in temp, an empty file, until Close. It can then do in constant
// memory what [Marshal] does: compute missing bounds, put a collection's late properties where the dialect wants
// them, and declare every namespace on the root. Nothing reaches the writer before Close.
func Spool(temp io.ReadWriteSeeker) Option { return optionFunc(func(o *options) { o.spool = temp }) }

// GeometryName says where a [GeoJSONEncoder] and [Feature.SplitGeometry] take a feature's geometry from. The name is
// the local name of a property at any depth, the type of a part, or a path of these with dots, such as
// "boundedBy.RoofSurface.lod2MultiSurface", in which the types on the way may be left out.
//
// The rule of [Feature.Geometry] chooses among what the properties of that name hold. For a type, the geometries
// of all such parts are merged.
func GeometryName(name string) Option { return optionFunc(func(o *options) { o.geometryName = name }) }

// TypeProperty keeps the local name of a feature's type in the GeoJSON property of this name, both ways.
// A property of the feature's own with that name is written with "_" after it, and is read back without.
// A value that is no XML name is read as an ordinary property.
func TypeProperty(name string) Option { return optionFunc(func(o *options) { o.typeProperty = name }) }

// GeoJSONLines makes a [GeoJSONEncoder] write one Feature on each line, with no collection around them.
func GeoJSONLines() Option { return optionFunc(func(o *options) { o.lines = true }) }

// IncludeSRID makes [MarshalWKB] and [MarshalWKT] write the extended forms of PostGIS, which carry the EPSG code of the
// geometry's SRSName. A name that has no such code gives no SRID.
func IncludeSRID() Option { return optionFunc(func(o *options) { o.srid = true }) }
