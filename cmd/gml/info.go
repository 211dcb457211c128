package main

import (
	"cmp"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/gml/gml"
)

// summary is what gml info finds. Its JSON form is part of the command's interface.
type summary struct {
	Dialect  string         `json:"dialect"`
	Encoding string         `json:"encoding,omitempty"`
	Name     string         `json:"name,omitempty"`
	Features int            `json:"features"`
	Matched  *int           `json:"numberMatched,omitempty"`
	Next     string         `json:"next,omitempty"`
	Systems  []*systemTotal `json:"srs"`
	Types    []*typeTotal   `json:"types"`
}

type systemTotal struct {
	Name   string    `json:"name"`
	Extent []float64 `json:"extent"` // least x, least y, greatest x, greatest y
	box    *gml.Box
}

type typeTotal struct {
	Name       string          `json:"name"`
	Namespace  string          `json:"namespace,omitempty"`
	Count      int             `json:"count"`
	Geometries map[string]int  `json:"geometries"`
	Properties []propertyTotal `json:"properties"`

	classes, standard []string
}

type propertyTotal struct {
	Name     string `json:"name"`
	Type     string `json:"type"`
	Optional bool   `json:"optional"`
	Repeated bool   `json:"repeated"`
}

func (a *app) infoCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "info [FILE|-] [--json]",
		Short:   "Show a document's dialect, encoding, SRS, extent, feature types and properties",
		Example: "  gml info roads.gml\n  gml info roads.gml --json | jq .features",
	}
	asJSON := command.Flags().Bool("json", false, "write JSON")
	return a.reading(command, func(in *input) error {
		if err := in.open(false); err != nil {
			return err
		}
		s, err := summarise(in)
		if in.report.clear(); err != nil {
			return err
		} else if !*asJSON {
			return s.print(a.stdout)
		}
		enc := json.NewEncoder(a.stdout)
		enc.SetIndent("", "  ")
		enc.SetEscapeHTML(false)
		return enc.Encode(s)
	})
}

func summarise(in *input) (*summary, error) {
	s, schema := &summary{Dialect: "GeoJSON", Systems: []*systemTotal{}, Types: []*typeTotal{}}, &gml.Schema{}
	types, systems := map[xml.Name]*typeTotal{}, map[string]*systemTotal{}
	root, err := in.features(final, func(f *gml.Feature) error {
		if in.flags.flatten {
			f = f.Flatten()
		}
		t := types[f.Type]
		if t == nil {
			t = &typeTotal{Name: typeLabel(f), Namespace: f.Type.Space, Geometries: map[string]int{}, Properties: []propertyTotal{}}
			types[f.Type], s.Types = t, append(s.Types, t)
		}
		s.Features++
		t.add(f)
		schema.Add(f)
		for g := range f.Geometries() {
			if box := g.Bounds(); box != nil && box.Coords.Dim >= 2 {
				if systems[box.SRSName] == nil {
					systems[box.SRSName] = &systemTotal{Name: box.SRSName}
					s.Systems = append(s.Systems, systems[box.SRSName])
				}
				systems[box.SRSName].box = box.Union(systems[box.SRSName].box)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if d := in.document.gml; d != nil {
		s.Dialect, s.Encoding, s.Next = d.Dialect().String(), d.Encoding(), d.Response().Next
		if n := d.Response().NumberMatched; n >= 0 {
			s.Matched = &n
		}
	}
	if root != nil {
		s.Name = root.Name
	}
	for _, system := range s.Systems {
		system.Extent = slices.Concat(system.box.Coords.At(0)[:2], system.box.Coords.At(1)[:2])
	}
	declared := map[xml.Name]*gml.FeatureType{}
	for _, t := range schema.Types {
		declared[t.Name] = t
	}
	for name, t := range types {
		t.describe(declared[name])
	}
	return s, nil
}

func (t *typeTotal) add(f *gml.Feature) {
	if t.Count++; f.Geometry() != nil {
		class := strings.TrimPrefix(fmt.Sprintf("%T", f.Geometry()), "*gml.")
		if t.Geometries[class]++; t.Geometries[class] == 1 {
			t.classes = append(t.classes, class)
		}
	}
	for _, standard := range [...][2]string{{"name", f.Name}, {"description", f.Description}} {
		if standard[1] != "" && !slices.Contains(t.standard, standard[0]) {
			t.standard = append(t.standard, standard[0])
		}
	}
}

func (t *typeTotal) describe(declared *gml.FeatureType) {
	for _, name := range t.standard {
		t.Properties = append(t.Properties, propertyTotal{Name: name, Type: gml.KindText.String(), Optional: true})
	}
	for i := 0; declared != nil && i < len(declared.Properties); i++ {
		p := declared.Properties[i]
		kind := cmp.Or(map[gml.Kind]string{gml.KindGeometry: p.Type, gml.KindAbsent: "mixed"}[p.Kind], p.Kind.String())
		t.Properties = append(t.Properties, propertyTotal{p.Name.Local, kind, p.Min == 0 || p.Nillable, p.Max != 1})
	}
}

func (s *summary) print(out io.Writer) error {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	line := func(label, value string) {
		if value != "" {
			fmt.Fprintf(w, "%s\t%s\n", label, strings.Join(strings.Fields(value), " "))
		}
	}
	line("Dialect", s.Dialect)
	line("Encoding", s.Encoding)
	line("Name", s.Name)
	if line("Features", strconv.Itoa(s.Features)); s.Matched != nil {
		line("Matched", strconv.Itoa(*s.Matched))
	}
	line("Next page", s.Next)
	for _, system := range s.Systems {
		number := func(i int) string { return gml.Float(system.Extent[i]).String() }
		line("SRS", cmp.Or(system.Name, "(none)"))
		line("Extent", fmt.Sprintf("x %s to %s, y %s to %s", number(0), number(2), number(1), number(3)))
	}
	for _, t := range s.Types {
		var classes []string
		for _, class := range t.classes {
			classes = append(classes, fmt.Sprintf("%d %s", t.Geometries[class], class))
		}
		fmt.Fprintf(w, "\n%s: %d (%s)\n", t.Name, t.Count, cmp.Or(strings.Join(classes, ", "), "no geometry"))
		for _, p := range t.Properties {
			line("  "+p.Name, p.Type+map[bool]string{true: ", optional"}[p.Optional]+map[bool]string{true: ", repeated"}[p.Repeated])
		}
	}
	_ = w.Flush() // a Builder does not fail
	_, err := io.WriteString(out, text.String())
	return err
}
