// This file holds gml validate.

package main

import (
	"bufio"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gml/gml"
	"github.com/gml/gml/cmd/gml/internal/report"
)

func (a *app) validateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "validate [FILE...] [--schema FILE]",
		Short: "List every fault of a GML document, as file:line:column: message",
		Long: `List every fault of a GML document, as file:line:column: message. The exit status is 1 if there is one.

It checks the rules of the specifications, the validity of polygons and, with a schema,
the properties of each feature. It is not a general XSD validator.`,
		Example: "  gml validate roads.gml\n  gml validate roads.gml --schema city.xsd",
	}
	return a.reading(command, validate)
}

func validate(in *input) error {
	if err := in.open(true); err != nil {
		return err
	}
	w := bufio.NewWriter(in.stdout)
	faults := 0
	in.beginPass(reporting)
	for _, d := range in.source.Documents {
		if d.JSON {
			why := report.Located(d.Name, errors.New("the file is JSON, and only GML can be validated"))
			if !in.source.HasGML() {
				return why
			}
			in.report.Notef("warning: %v", why)
			continue
		}
		r, err := in.reader(d)
		if err != nil {
			return report.Located(d.Name, err)
		}
		for fault := range gml.Validate(r, in.options(reporting, in.schema, in.warn)...) {
			faults++
			if _, err := fmt.Fprintln(w, report.Plain(report.Located(d.Name, fault).Error())); err != nil {
				return err
			}
		}
	}
	if err := w.Flush(); err != nil {
		return err
	}
	if faults == 0 {
		return nil
	}
	in.report.Notef("faults found: %d", faults)
	return errReported
}
