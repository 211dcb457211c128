// This file prints what gml info has found, as text or as JSON.

package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/report"
)

func (s *summary) print(out io.Writer) error {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	line := func(label, value string) {
		if value != "" {
			fmt.Fprintf(w, "%s\t%s\n", report.Plain(label), report.Plain(strings.Join(strings.Fields(value), " ")))
		}
	}
	line("Dialect", s.Dialect)
	line("Encoding", s.Encoding)
	line("Name", s.Name)
	line("Features", strconv.Itoa(s.Features))
	if s.Matched != nil {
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
		fmt.Fprintf(w, "\n%s: %d (%s)\n", report.Plain(t.Name), t.Count, cmp.Or(strings.Join(classes, ", "), "no geometry"))
		for _, text := range t.Coverage {
			fmt.Fprintf(w, "  %s\n", report.Plain(text))
		}
		for _, p := range t.Properties {
			line("  "+p.Name, p.description())
		}
	}
	_ = w.Flush() // a Builder does not fail
	_, err := io.WriteString(out, text.String())
	return err
}

func (p propertyTotal) description() string {
	text := p.Type
	if p.Optional {
		text += ", optional"
	}
	if p.Repeated {
		text += ", repeated"
	}
	return text
}

func (s *summary) printJSON(out io.Writer) error {
	var text, plain strings.Builder
	enc := json.NewEncoder(&text)
	enc.SetIndent("", "  ")
	enc.SetEscapeHTML(false)
	if err := enc.Encode(s); err != nil {
		return err
	}
	for _, r := range text.String() { // JSON escapes only the controls of ASCII, and a terminal acts on more
		if r > '~' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			fmt.Fprintf(&plain, `\u%04x`, r)
		} else {
			plain.WriteRune(r)
		}
	}
	_, err := io.WriteString(out, plain.String())
	return err
}
