// This file decides which files of a delivery are documents, and names the others.

package source

import (
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/report"
)

// mostNamed is how many files are named as they are passed over. The rest are counted.
const mostNamed = 50

// What the extension of a file says, less any ".gz".
var (
	documentExtensions = []string{".gml", ".geojson", ".geojsonl", ".geojsons"}
	mayHoldDocuments   = []string{".xml", ".json", ".jsonl", ".ndjson", ".rdf", ".zip", ".tar", ".tgz"}
	schemaExtensions   = []string{".xsd", ".dtd", ".rdfs"}
	// These are zips or XML that would pass for more than they are.
	otherExtensions = []string{".gfs", ".xlsx", ".docx", ".pptx", ".ods", ".odt", ".kmz", ".qgz", ".jar"}
)

func extensionOf(name string) string {
	return path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
}

// isResourceFork reports whether a file is the one that macOS adds beside each other file.
func isResourceFork(name string) bool { return strings.HasPrefix(path.Base(name), "._") }

func (in *Input) passOver(name, why string) {
	in.passedOver++
	if in.passedOver <= mostNamed {
		in.Report.Notef("%s is passed over: %s", name, why)
	}
}

// take adds a file if it is a document, and the documents in it if it is an archive. One that is sure is not asked what it holds.
func (in *Input) take(d *Document, sure bool) error {
	ext := extensionOf(d.Name)
	switch {
	case sure:
	case isResourceFork(d.Name) || slices.Contains(schemaExtensions, ext):
		return nil
	case slices.Contains(otherExtensions, ext):
		in.passOver(d.Name, notADocument)
		return nil
	default:
		sure = slices.Contains(documentExtensions, ext)
	}
	head, err := d.head(sniffSize)
	switch {
	case err == nil:
		return in.takeAs(d, formatOf(head), sure)
	case sure || slices.Contains(mayHoldDocuments, ext):
		return report.Located(d.Name, err)
	}
	in.passOver(d.Name, fmt.Sprintf("it cannot be read: %v", err))
	return nil
}

const notADocument = "it is no GML or GeoJSON"

func (in *Input) takeAs(d *Document, f format, sure bool) error {
	d.JSON = f == formatJSON
	why := ""
	switch f {
	case formatZip, formatTar:
		return in.addArchive(d, f)
	case formatXML, formatJSON:
		if !sure {
			why = in.whyNoDocument(d)
		}
	case formatUnknown:
		why = notADocument
	default:
		why = fmt.Sprintf("it is %s, which has to be unpacked first", f)
		if sure {
			return report.Located(d.Name, errors.New(why))
		}
	}
	if sure || why == "" {
		in.Documents = append(in.Documents, d)
	} else {
		in.passOver(d.Name, why)
	}
	return nil
}

// whyNoDocument reads as far as it takes to tell whether a file holds features. It returns "" if so.
// A file that is broken counts as a document if it may have been one, so that its fault is met.
func (in *Input) whyNoDocument(d *Document) string {
	r, err := d.Open(nil)
	if err != nil {
		return ""
	}
	opts := append(slices.Clip(in.Options), gml.Workers(1), gml.SkipCoordinates())
	why := ""
	if d.JSON {
		for _, err = range gml.NewGeoJSONDecoder(r, opts...).Features() {
			break
		}
	} else {
		why, err = whyNoFeatures(gml.NewDecoder(r, append(opts, gml.SkipInvalid())...))
	}
	_, isOther := errors.AsType[*gml.NotGMLError](err)
	_, isReport := errors.AsType[*gml.ExceptionError](err)
	switch {
	case err == nil || isReport:
		return why
	case isOther || !d.looksMeantAsOne():
		return notADocument
	}
	return ""
}

// looksMeantAsOne reports whether a file that cannot be read has the words of a document.
func (d *Document) looksMeantAsOne() bool {
	start := string(d.start())
	return strings.Contains(start, "opengis.") || d.JSON && strings.Contains(start, `"Feature`)
}

// whyNoFeatures returns what a document is, if that is not a layer.
func whyNoFeatures(dec *gml.Decoder) (string, error) {
	isRoot := true
	for item, err := range dec.Items() {
		if err != nil {
			return "", err
		}
		if isRoot {
			if why := whyNoLayer(item); why != "" {
				return why, nil
			}
		}
		isRoot = false
		// Profile 2 is what a document counts as until it shows anything, and other XML has records too.
		if f := item.Feature; f != nil && (dec.Dialect() != gml.Profile2 || f.Geometry() != nil) {
			break
		}
	}
	return "", nil
}

// whyNoLayer returns what a root is, if it only describes data. Such files use some GML too.
func whyNoLayer(root gml.Item) string {
	var name xml.Name
	if root.Collection != nil {
		name = root.Collection.Type
	} else if root.Feature != nil {
		name = root.Feature.Type
	}
	isOfISO := strings.HasPrefix(name.Space, "http://www.isotc211.org/") || strings.HasPrefix(name.Space, "http://standards.iso.org/")
	switch {
	case isOfISO || name.Local == "MD_Metadata" || name.Local == "MI_Metadata":
		return "it is a metadata record"
	case strings.HasSuffix(name.Local, "Dictionary") || name.Local == "DefinitionCollection":
		return "it is a dictionary"
	case root.Feature == nil || root.Feature.ID != "":
		return ""
	}
	if _, isExtent := root.Feature.Geometry().(*gml.Box); isExtent || root.Feature.Geometry() == nil {
		return "it holds no features"
	}
	return ""
}
