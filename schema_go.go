package gml

import (
	"encoding/xml"
	"fmt"
	"go/format"
	"strconv"
	"strings"
	"unicode"

	"github.com/gml/gml/internal/only"
)

// GoSource returns a Go file in the given package, with a tagged struct for each type that is not abstract.
func (s *Schema) GoSource(packageName string) ([]byte, error) {
	w := goWriter{holdable: s.holdables(), names: map[*FeatureType]string{}, taken: map[string]bool{}}
	for _, t := range s.Types {
		if !t.Abstract && t.Geometry == "" {
			w.names[t] = goName(t.Name.Local, w.taken)
		}
	}
	for _, t := range s.Types {
		name, ok := w.names[t]
		if !ok {
			continue
		}
		fields := map[string]bool{"XMLName": true}
		var body strings.Builder
		fmt.Fprintf(&body, "XMLName xml.Name %s\n", goTag(strings.TrimSpace(t.Name.Space+" "+t.Name.Local)))
		properties := s.PropertiesOf(t)
		w.fields(&body, name, properties, t.Attrs, t.Name.Space, fields)
		for _, f := range [...][3]string{{"ID", "string", ",id"}, {"Name", "string", Namespace + " name"}, {"Description", "string", Namespace + " description"}, {"Bounds", "*gml.Box", ",bounds"}} {
			if fields[f[0]] {
				f[0] = "GML" + f[0]
			}
			fmt.Fprintf(&body, "%s %s %s\n", goName(f[0], fields), f[1], goTag(f[2]))
		}
		if s.Dialect == GML32 && !t.Data {
			fmt.Fprintf(&body, "%s *struct {\nValue string %s\nCodeSpace string %s\n} %s\n",
				goName("GMLIdentifier", fields), goTag(",chardata"), goTag("codeSpace,attr"), goTag(Namespace+" identifier"))
		}
		fmt.Fprintf(&w.out, "\n// %s is the type %q.\ntype %s struct {\n%s}\n", name, t.Name.Local, name, &body)
	}
	source, imports := w.out.String()+w.nested.String(), ""
	if len(w.names) > 0 {
		imports = "import (\n\"encoding/xml\"\n" + only.If(w.time, "\"time\"\n") + "\n\"github.com/gml/gml\"\n)\n"
	}
	return format.Source([]byte("// Code generated from a GML application schema. DO NOT EDIT.\n\npackage " + packageName + "\n\n" + imports + source))
}

type goWriter struct {
	holdable    holdables
	out, nested strings.Builder
	names       map[*FeatureType]string
	taken       map[string]bool
	time        bool
}

// goName returns an exported identifier for an XML name that is not yet taken, and takes it.
func goName(local string, taken map[string]bool) string {
	var name string
	for word := range strings.FieldsFuncSeq(local, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		runes := []rune(word)
		name += string(unicode.ToUpper(runes[0])) + string(runes[1:])
	}
	if name == "" || !unicode.IsUpper([]rune(name)[0]) {
		name = "X" + name
	}
	unique := name
	for i := max(2, len(taken)-100); taken[unique]; i++ { // among many, the search starts near its end
		unique = name + strconv.Itoa(i)
	}
	taken[unique] = true
	return unique
}

func goTag(value string) string {
	tag := "gml:" + strconv.Quote(value)
	if strconv.CanBackquote(tag) {
		return "`" + tag + "`"
	}
	return strconv.Quote(tag)
}

func (w *goWriter) fields(out *strings.Builder, owner string, properties []*PropertyType, attrs []xml.Name, space string, taken map[string]bool) {
	field := func(name, typ, tag string) { fmt.Fprintf(out, "%s %s %s\n", goName(name, taken), typ, goTag(tag)) }
	for _, a := range attrs {
		field(a.Local, "string", strings.TrimSpace(a.Space+" "+a.Local)+",attr,omitempty")
	}
	count := map[xml.Name]int{}
	for _, p := range properties {
		count[p.Name]++
	}
	held := map[*FeatureType]bool{}
	for _, p := range properties {
		tag := p.Name.Local
		if _, in := geometryProperty(tag); p.Name.Space != "" && (p.Name.Space != space || in != 0 || leadingRank(tag) > 0) {
			tag = p.Name.Space + " " + tag
		}
		times := count[p.Name]
		if count[p.Name] = 0; times == 0 {
			continue
		}
		if p.Member {
			for _, t := range w.holdable.of(p) {
				if !held[t] && !t.Data {
					held[t] = true
					field(w.names[t]+"Members", "[]"+w.names[t], tag+",member")
				}
			}
			continue
		}
		typ, option := w.goType(p, owner, space)
		switch repeated := p.Max != 1 || times > 1; {
		case repeated:
			typ = "[]" + typ
		case p.Kind == KindLink:
			option += ",omitempty"
		case (p.Min == 0 || p.Nillable || p.Kind == KindObjects) && !strings.Contains(typ, "gml."):
			typ = "*" + typ
		}
		if field(p.Name.Local, typ, tag+option); p.Kind == KindObjects && p.Link && typ != "gml.Value" && typ != "[]gml.Value" {
			field(p.Name.Local+" links", "[]string", tag+",href")
		}
	}
}

func (w *goWriter) goType(p *PropertyType, owner, space string) (typ, option string) {
	switch {
	case p.Kind == KindGeometry:
		// GML 3's families may hold arcs, and so need the interface.
		if c := classNamed(p.Type); c != nil && c.old && !p.Inline && p.Name.Space != Namespace {
			return "*gml." + c.family(), ""
		}
		return "gml.Geometry", ""
	case p.Kind == KindLink:
		return "string", ",href"
	case p.Kind == KindObjects:
		if types := w.holdable.of(p); len(types) == 1 && p.Targets != nil {
			return w.names[types[0]], ""
		}
		return "gml.Value", ""
	case p.Kind == KindText && (p.Type == "date" || p.Type == "dateTime"):
		w.time, typ, option = true, "time.Time", only.If(p.Type == "date", ",date")
	case p.Kind.simple():
		typ = map[Kind]string{KindText: "string", KindBool: "bool", KindInt: "int64", KindFloat: "float64"}[p.Kind]
	case p.Kind != KindNested || len(p.Properties) == 0:
		return "gml.Value", ""
	}
	if p.Kind.simple() && len(p.Attrs) == 0 {
		return typ, option
	}
	name, taken := goName(owner+" "+p.Name.Local, w.taken), map[string]bool{}
	var body strings.Builder
	if p.Kind.simple() {
		fmt.Fprintf(&body, "%s %s %s\n", goName("Value", taken), typ, goTag(",chardata"+option))
	}
	if p.Link {
		fmt.Fprintf(&body, "%s string %s\n", goName("Href", taken), goTag(",href"))
	}
	w.fields(&body, name, p.Properties, p.Attrs, space, taken)
	fmt.Fprintf(&w.nested, "\n// %s is the property %q of %s.\ntype %s struct {\n%s}\n", name, p.Name.Local, owner, name, &body)
	return name, ""
}
