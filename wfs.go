// This file holds what is particular to WFS: a response's counts, its exceptions and its collection element.

package gml

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gml/gml/internal/calendar"
	"github.com/gml/gml/internal/only"
)

// These are WFS 2.0's.
var (
	valueCollection  = xml.Name{Space: wfs2Space, Local: "ValueCollection"}
	simpleCollection = xml.Name{Space: wfs2Space, Local: "SimpleFeatureCollection"}
	tuple            = xml.Name{Space: wfs2Space, Local: "Tuple"}
)

// Response is what a WFS says about its answer. Servers often get the counts wrong, and the decoder never relies on them.
type Response struct {
	NumberMatched  int // -1 if not given or unknown
	NumberReturned int // or WFS 1.1's numberOfFeatures; -1 if not given
	Next, Previous string
	TimeStamp      string
}

// Response returns what the root element says, or the collection that it wraps, once reading has begun.
func (d *Decoder) Response() Response { return responseIn(d.r.rootAttrs) }

func responseIn(attrs []xml.Attr) Response {
	count := func(text string) int {
		if n, err := strconv.ParseUint(strings.TrimSpace(text), 10, strconv.IntSize-1); err == nil {
			return int(n)
		}
		return -1
	}
	if attrs == nil {
		return Response{NumberMatched: -1, NumberReturned: -1}
	}
	return Response{
		NumberMatched:  count(attrValue(attrs, "numberMatched")),
		NumberReturned: count(cmp.Or(attrValue(attrs, "numberReturned"), attrValue(attrs, "numberOfFeatures"))),
		Next:           attrValue(attrs, "next"), Previous: attrValue(attrs, "previous"), TimeStamp: attrValue(attrs, "timeStamp"),
	}
}

// shortfall returns a warning if the response has fewer members than there are.
func (r Response) shortfall(members int) error {
	if r.Next != "" {
		return fmt.Errorf("the response is one page of %d features; the next is at %s", members, r.Next)
	}
	if claimed := max(r.NumberMatched, r.NumberReturned); claimed > members {
		return fmt.Errorf("the response is truncated or paged: it has %d features of the %d that it counts", members, claimed)
	}
	return nil
}

// noteResponse keeps the attributes of the current element, if it is the document's first of WFS.
func (r *reader) noteResponse() {
	if !isWFS(r.s.Name.XML.Space) {
		return
	}
	if r.floor > 0 { // a worker cannot tell whether it is the first
		r.changed(&r.frames[r.floor-1])
	}
	if r.wfs {
		return
	}
	r.wfs = true
	for _, a := range r.s.Attrs {
		r.rootAttrs = append(r.rootAttrs, xml.Attr{Name: a.Name.XML, Value: string(a.Value)})
	}
}

// isAdditional reports whether a member holds what a response's features refer to, and so is not counted among them.
func isAdditional(member xml.Name) bool {
	return member.Space == wfs2Space && strings.HasPrefix(member.Local, "additional")
}

func (r *reader) truncatedResponse() {
	at := r.here()
	r.repair(at, fmt.Errorf("the server truncated the response: %s", exceptionIn(r.s.Tree()).Text))
}

// container is the element that a collection is written as.
type container struct {
	name       xml.Name
	attrs      []xml.Attr
	closed     bool // its schema is official, and allows no properties of the application
	identified bool // it may have an id
}

// unknownTime stands for the timeStamp that WFS 2.0 requires where the source had none.
// The present time would make the same input give different output.
const unknownTime = "1970-01-01T00:00:00Z"

// containerOf moves a collection of WFS or GML to the version that goes with the dialect.
func (e *Encoder) containerOf(f *Feature) container {
	d, response := e.opts.dialect, isWFS(f.Type.Space)
	ofGML := f.Type.Space == Namespace && strings.EqualFold(f.Type.Local, "FeatureCollection")
	switch {
	case !response && !ofGML:
		return container{name: e.fitType(f.Type, "FeatureCollection"), attrs: f.Attrs, identified: true}
	case d == Profile3: // the RDF Schema has the class, and lets it have any property
		return container{name: gmlName("FeatureCollection"), identified: true}
	case !hasOfficialContainer(f, d):
		if response && !d.gml1() {
			e.hint(lapseWFSName, "%v has no place for the properties of a WFS %s, so it is written as the application's", f.Type.Local)
		}
		// The counts of a response mean nothing on an element of the application.
		return container{name: e.fitType(xml.Name{}, "FeatureCollection"), attrs: only.If(!response, f.Attrs), identified: true}
	case response:
		return e.responseContainer(f)
	}
	return container{name: gmlName("FeatureCollection"), closed: true, identified: true}
}

// hasOfficialContainer reports whether the schemas of a dialect have an element that holds all of a collection of WFS or GML.
func hasOfficialContainer(f *Feature, d Dialect) bool {
	// The official elements take GML 3's standard properties, and no others.
	hasOwnProperties := slices.ContainsFunc(f.Properties, func(p Property) bool { return !isLeading(p.Name) || !d.gml3() })
	if d.gml1() || hasOwnProperties {
		return false
	}
	// GML 2's own collection is abstract, and GML 3's has no attributes.
	return isWFS(f.Type.Space) || d != GML2 && len(f.Attrs) == 0
}

// responseContainer returns the collection of the WFS that goes with GML 2, 3.1 or 3.2.
func (e *Encoder) responseContainer(f *Feature) container {
	d := e.opts.dialect
	c := container{name: xml.Name{Space: wfsSpace, Local: "FeatureCollection"}, closed: true, identified: true}
	stamp := ""
	if d.gml3() {
		stamp = e.fitTimeStamp(attrValue(f.Attrs, "timeStamp"))
	}
	counts := responseIn(f.Attrs)
	switch {
	case d == GML2:
	case d == GML31:
		c.addAttr("timeStamp", stamp)
		if counts.NumberReturned >= 0 {
			c.addAttr("numberOfFeatures", strconv.Itoa(counts.NumberReturned))
		}
	case !f.anonymous() || len(f.Properties) > 0: // WFS 2.0 has no place for these
		c.name.Space = Namespace
	case f.Type == simpleCollection: // that of additionalObjects, which has no counts
		c.name, c.identified = simpleCollection, false
	default:
		c.name.Space, c.identified = wfs2Space, false
		if f.Type == valueCollection && f.Bounds == nil {
			c.name = valueCollection
		}
		c.addAttr("timeStamp", cmp.Or(stamp, unknownTime))
		c.addAttr("numberMatched", strings.Replace(strconv.Itoa(counts.NumberMatched), "-1", "unknown", 1))
		c.addAttr("numberReturned", strconv.Itoa(max(counts.NumberReturned, 0)))
		c.addAttr("next", counts.Next)
		c.addAttr("previous", counts.Previous)
	}
	if c.name.Space != Namespace && c.name.Local == "FeatureCollection" {
		c.addAttr("lockId", attrValue(f.Attrs, "lockId"))
	}
	return c
}

// fitTimeStamp returns a time stamp as the dateTime that WFS requires, or "" if it is no time.
func (e *Encoder) fitTimeStamp(stamp string) string {
	stamp = strings.TrimSpace(stamp)
	if stamp == "" || calendar.Valid("dateTime", stamp) {
		return stamp
	}
	const dateSize = len(time.DateOnly)
	fitted := strings.Replace(stamp, " ", "T", 1)
	if calendar.Valid("date", stamp) {
		fitted = stamp[:dateSize] + "T00:00:00" + stamp[dateSize:] // and its zone
	}
	if !calendar.Valid("dateTime", fitted) {
		e.hint(lapseTimeStamp, "%v needs a date and a time, so the timeStamp %.40q is not kept", stamp)
		return ""
	}
	e.hint(lapseTimeStamp, "%v needs a date and a time, so the timeStamp is written as %s", fitted)
	return fitted
}

func (c *container) addAttr(name, value string) {
	if value != "" {
		c.attrs = append(c.attrs, xml.Attr{Name: xml.Name{Local: name}, Value: value})
	}
}

// recount makes a response state the number of members that were written.
func (c *container) recount(members int) {
	for i, a := range c.attrs {
		if c.closed && (a.Name.Local == "numberReturned" || a.Name.Local == "numberOfFeatures") {
			c.attrs[i].Value = strconv.Itoa(members)
		}
	}
}

func (e *Encoder) inWFS2() bool {
	return len(e.open) > 0 && e.parent().container.name.Space == wfs2Space
}

// inValueCollection reports whether the members of the open collection are values, and need not be features.
func (e *Encoder) inValueCollection() bool { return e.parent().container.name == valueCollection }

// wfsMember writes what only a response of WFS 2.0 has for a member: the tuple of a join, or a value.
// It reports whether m is one of those.
func (e *Encoder) wfsMember(m *Member) bool {
	f := m.Feature
	isValue := f.Type.Local == "" && len(f.Properties) == 1 && f.Properties[0].Name.Local == ""
	switch {
	case f.Type == tuple:
		fitted := &Feature{}
		e.keepWFS = true
		e.fit(fitted, f, tuple)
		e.keepWFS = false
		e.record(fitted, false)
		e.enter(m, tuple)
		e.x.Start(e.name(tuple))
		e.objectAttrs(fitted, false)
		e.properties(fitted.Properties)
		e.x.End()
	case isValue && f.Properties[0].Value.Kind().simple() && e.inValueCollection():
		e.enter(m, xml.Name{})
		e.x.Text(f.Properties[0].Value.text)
	default:
		return false
	}
	e.leave(true, true)
	return true
}

// untupled returns a tuple as a feature of the application, whose parts will not be read back as members.
// Any other feature is returned as it is.
func untupled(f *Feature) *Feature {
	if f.Type != tuple {
		return f
	}
	f = new(*f)
	f.Properties = slices.Clone(f.Properties)
	for i := range f.Properties {
		if name := &f.Properties[i].Name; namedLikeMember(name.Local) {
			name.Local = "part"
		}
	}
	return f
}

// keepsMessage reports whether a feature is the root of a request or a reply of WFS, and can be written as it came.
func (e *Encoder) keepsMessage(name xml.Name) bool {
	if !isWFS(name.Space) || !e.atDocumentElement() {
		return false
	}
	isMessage := slices.ContainsFunc([]string{"Transaction", "GetFeature", "GetPropertyValue", "LockFeature", "StoredQuer"},
		func(operation string) bool { return strings.Contains(name.Local, operation) })
	return isMessage && !e.opts.dialect.gml1() && !e.opts.flatten
}
