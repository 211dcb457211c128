package main

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/gml/gml"
)

// input is what a command reads: one document, or those in a zip. It can be read more than once.
type input struct {
	*app
	flags  *readFlags
	name   string
	report reporter

	parts     []*part
	file      *os.File
	pipe      *replay
	protected []string // files that an output's schema must not replace
	showBar   bool
	current   *part
	document  document // of the current part
}

// part is one document.
type part struct {
	name   string
	open   func() (io.Reader, error)
	size   int64 // -1 if unknown
	json   bool
	fsys   fs.FS // where it lies, if anywhere
	path   string
	schema *gml.Schema
	found  string // the schema's name, if it was not asked for
}

// open finds the documents and their schemas. The progress bar needs a terminal that the data does not go to.
func (in *input) open(dataToStdout bool) error {
	in.showBar, in.report.began = isTerminal(in.stderr) && (!dataToStdout || !isTerminal(in.stdout)), time.Now()
	p := &part{name: in.name, size: -1}
	source := in.stdin
	var at io.ReaderAt
	if in.name == "-" {
		p.name = "stdin"
	} else {
		var err error
		if in.file, err = os.Open(in.name); err != nil {
			return err
		}
		source, in.protected = in.file, []string{in.name, besideSchema(in.name)}
		if info, err := in.file.Stat(); err == nil && info.Mode().IsRegular() {
			at, p.size = in.file, info.Size()
			p.fsys, p.path = onDisk(in.name)
		}
	}
	if at == nil {
		in.pipe = &replay{source: source, temps: &in.temps}
		at = in.pipe
	}
	p.open = func() (io.Reader, error) { return io.NewSectionReader(at, 0, 1<<62), nil }
	head, err := p.head(false)
	if err == nil && bytes.HasPrefix(head, []byte("PK")) {
		size := p.size
		if in.pipe != nil {
			at, size, err = in.pipe.whole()
		}
		if err == nil {
			err = in.openZip(p.name, at, size, 0)
		}
		if err == nil && in.parts == nil {
			err = errors.New("the zip holds no GML or GeoJSON file")
		}
	} else if err == nil {
		in.parts = []*part{p}
		_, err = p.head(true)
	}
	if err != nil {
		return located(p.name, err)
	}
	if len(in.parts) > 1 {
		in.report.note("%s: reading %d documents, from %s on", p.name, len(in.parts), in.parts[0].path)
	}
	return in.loadSchemas()
}

func (in *input) close() {
	in.report.finish()
	if in.file != nil {
		_ = in.file.Close() // it was only read
	}
}

// onDisk returns a file system in which a schema can reach its imports by any relative path.
func onDisk(name string) (fs.FS, string) {
	absolute, _ := filepath.Abs(name)
	root := filepath.VolumeName(absolute) + string(filepath.Separator)
	return os.DirFS(root), filepath.ToSlash(strings.TrimPrefix(absolute, root))
}

func besideSchema(name string) string {
	name = strings.TrimSuffix(name, ".gz")
	return strings.TrimSuffix(name, path.Ext(name)) + ".xsd"
}

// head returns the start of a document. Once it is uncompressed, that shows whether it is JSON.
func (p *part) head(uncompressed bool) ([]byte, error) {
	open, size := p.open, int64(4)
	if uncompressed {
		open, size = p.content, 512
	}
	r, err := open()
	if err != nil {
		return nil, err
	}
	head, err := io.ReadAll(io.LimitReader(r, size))
	if len(head) > 0 {
		err = nil // the decoder meets it again, and knows the place
	}
	start := bytes.TrimLeft(head, " \t\r\n\x00\x1E\xEF\xBB\xBF\xFE\xFF")
	p.json = bytes.HasPrefix(start, []byte("{"))
	return head, err
}

// content opens a document, uncompressed.
func (p *part) content() (io.Reader, error) {
	r, err := p.open()
	if err != nil {
		return nil, err
	}
	return gunzip(r)
}

func gunzip(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	if magic, _ := buffered.Peek(2); string(magic) == "\x1F\x8B" {
		return gzip.NewReader(buffered)
	}
	return buffered, nil
}

// openZip adds the documents in a zip, and in the zips within it. Files named .gml or as GeoJSON are preferred,
// since agencies put metadata in .xml files beside them.
func (in *input) openZip(name string, at io.ReaderAt, size int64, depth int) error {
	archive, err := zip.NewReader(at, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return err
	}
	var sure, possible []*part
	for _, f := range archive.File {
		p := &part{name: name + "/" + f.Name, size: int64(f.UncompressedSize64), fsys: archive, path: f.Name}
		p.open = func() (io.Reader, error) { return f.Open() }
		ext := path.Ext(strings.TrimSuffix(strings.ToLower(f.Name), ".gz"))
		if f.FileInfo().IsDir() || strings.HasPrefix(path.Base(f.Name), "._") || slices.Contains([]string{".xsd", ".gfs", ".dtd", ".xlsx", ".docx"}, ext) {
			continue
		}
		head, err := p.head(true)
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", f.Name, err)
		case ext == ".zip" && depth < 2:
			err = in.openInnerZip(p, depth)
		case ext == ".gml" || strings.HasPrefix(ext, ".geojson"):
			sure = append(sure, p)
		case p.json && bytes.Contains(head, []byte(`"Feature`)), !p.json && p.holdsFeatures():
			possible = append(possible, p)
		}
		if err != nil {
			return err
		}
	}
	if sure == nil {
		sure = possible
	}
	in.parts = append(in.parts, sure...)
	return nil
}

func (in *input) openInnerZip(p *part, depth int) error {
	r, err := p.open()
	if err != nil {
		return err
	}
	at, size, err := (&replay{source: r, temps: &in.temps}).whole()
	if err != nil {
		return err
	}
	return in.openZip(p.name, at, size, depth+1)
}

// start returns the first kilobytes of a document, as far as they can be read.
func (p *part) start() []byte {
	r, err := p.content()
	if err != nil {
		return nil
	}
	head, _ := io.ReadAll(io.LimitReader(r, 16<<10))
	return bytes.ReplaceAll(head, []byte{0}, nil) // as UTF-16 has them
}

// holdsFeatures reports whether a file of no telling name is GML, and no metadata record that only uses some.
func (p *part) holdsFeatures() bool {
	head := p.start()
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return bytes.Contains(head, []byte(word)) })
	}
	return bytes.HasPrefix(bytes.TrimLeft(head, " \t\r\n\xEF\xBB\xBF\xFE\xFF"), []byte("<")) &&
		has("opengis.net/gml", "opengis.org/gml", "<coordinates") && !has("MD_Metadata", "MI_Metadata", ":Dictionary", "<html")
}

func (in *input) loadSchemas() error {
	read := map[string]*gml.Schema{}
	for _, p := range in.parts {
		fsys, name, label := p.fsys, besideSchema(p.path), besideSchema(p.name)
		if in.flags.schemaGiven {
			label = in.flags.schema
			fsys, name = onDisk(label)
			in.protected = append(in.protected, label)
		} else if base := strings.TrimSuffix(name, ".xsd"); fsys != nil && base != name {
			// It may name the schema that convert wrote for it where the usual name was an input's.
			if m := regexp.MustCompile(`[ "]` + regexp.QuoteMeta(path.Base(base)) + `((?:\.out)+\.xsd)"`).FindSubmatch(p.start()); m != nil {
				name, label = base+string(m[1]), strings.TrimSuffix(label, ".xsd")+string(m[1])
				in.protected = append(in.protected, label)
			}
		}
		if p.schema = read[label]; p.schema != nil || fsys == nil || label == "none" || label == "" || p.json || !in.flags.schemaGiven && name == p.path {
			continue
		}
		schema, err := gml.ReadSchema(fsys, name, in.flags.limits())
		switch {
		case err == nil:
			in.reportMissing(label, schema)
			if p.schema, read[label] = schema, schema; !in.flags.schemaGiven {
				p.found = label
			}
		case in.flags.schemaGiven:
			return schemaError(label, err)
		case !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrInvalid):
			in.report.note("warning: the schema beside the input is not used: %v", schemaError(label, err))
		}
	}
	return nil
}

// schemaError names a schema as the user did.
func schemaError(label string, err error) error {
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return located(label, fault.Err)
	}
	return located(label, errors.Unwrap(err))
}

func (in *input) reportMissing(label string, schema *gml.Schema) {
	for _, location := range schema.Missing {
		in.report.note("warning: %s: %s is missing; the rest of the schema is used", label, location)
	}
}

func (in *input) warn(w *gml.Error) { in.report.warn(in.current.name, w) }

// pass is one reading of the input.
type pass uint8

const (
	survey   pass = iota // quiet, and without coordinates
	measure              // quiet
	final                // the last, which reports
	repeated             // reports, but may be followed by another
)

// document is a part, open for one pass.
type document struct {
	gml  *gml.Decoder
	json *gml.GeoJSONDecoder
}

func (in *input) reader(p *part, kind pass) (io.Reader, []gml.Option, error) {
	if in.current = p; in.pipe != nil && kind == final {
		in.pipe.last = true
	}
	r, err := p.open()
	if err != nil {
		return nil, nil, err
	}
	if in.showBar {
		r = in.report.progress(r, map[bool]string{true: "scanning", false: "reading"}[kind < final], p.size)
	}
	r, err = gunzip(r)
	return r, append(in.flags.options(), p.schema, when(kind == survey, gml.SkipCoordinates()),
		when(kind < final || in.flags.skipInvalid, gml.SkipInvalid()),
		when(kind >= final && in.flags.strict, gml.Strict()), when(kind >= final, gml.OnWarning(in.warn))), err
}

// each calls use for every document. An error about the input gets its name.
func (in *input) each(kind pass, use func(document) error) error {
	for _, p := range in.parts {
		r, opts, err := in.reader(p, kind)
		switch {
		case err != nil:
			return located(p.name, err)
		case p.json:
			in.document = document{json: gml.NewGeoJSONDecoder(r, opts...)}
		default:
			in.document = document{gml: gml.NewDecoder(r, opts...)}
		}
		err = use(in.document)
		if fault, ok := errors.AsType[*gml.Error](err); ok && p.found != "" && strings.HasPrefix(fault.Err.Error(), "property ") {
			return fmt.Errorf("%w; the type is from %s, which --schema none would ignore", located(p.name, err), p.found)
		} else if ok {
			return located(p.name, err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

// features calls use for every feature, and returns the root collection if there is just one.
func (in *input) features(kind pass, use func(*gml.Feature) error) (root *gml.FeatureCollection, err error) {
	err = in.each(kind, func(d document) error {
		features := d.gml.Features
		if d.json != nil {
			features = d.json.Features
		}
		for f, err := range features() {
			if err == nil {
				err = in.tolerate(use(f), kind)
			}
			if err != nil {
				return err
			}
		}
		if d.json != nil {
			root = d.json.Collection()
		} else if len(in.parts) == 1 {
			root, _ = d.gml.Collection() // any error has been met above
		}
		return nil
	})
	return root, err
}

// tolerate passes over a feature that cannot be written, if that is asked for.
func (in *input) tolerate(err error, kind pass) error {
	if err == nil {
		return nil
	}
	fault, ok := errors.AsType[*gml.Error](err)
	if !ok || kind >= final && !in.flags.skipInvalid {
		return err
	}
	if fault.Err = fmt.Errorf("%w: %w", gml.ErrSkipped, fault.Err); kind >= final {
		in.warn(fault)
	}
	return nil
}

// items calls use for every item of a document. GeoJSON is one collection.
func (d document) items(use func(gml.Item) error) error {
	if d.gml != nil {
		for item, err := range d.gml.Items() {
			if err == nil {
				err = use(item)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	collection, begun := gml.Member{Collection: d.json.Collection()}, false
	begin := func() error {
		if begun {
			return nil
		}
		begun = true
		return use(gml.Item{Member: collection})
	}
	for f, err := range d.json.Features() {
		if err != nil {
			return err
		}
		if err := cmp.Or(begin(), use(gml.Item{Member: gml.Member{Feature: f}})); err != nil {
			return err
		}
	}
	return cmp.Or(begin(), use(gml.Item{Member: collection, End: true}))
}
