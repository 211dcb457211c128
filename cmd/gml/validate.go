package main

import (
	"bufio"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gml/gml"
)

func (a *app) validateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "validate [FILE|-] [--schema FILE]",
		Short: "List every fault of a GML document, as file:line:column: message",
		Long: `List every fault of a GML document, as file:line:column: message. The exit status is 1 if there is one.

It checks the rules of the specifications, the validity of polygons and, with a schema,
the properties of each feature. It is not a general XSD validator.`,
		Example: "  gml validate roads.gml\n  gml validate roads.gml --schema city.xsd",
	}
	return a.reading(command, func(in *input) error {
		if err := in.open(true); err != nil {
			return err
		}
		w, faults := bufio.NewWriter(a.stdout), 0
		for _, p := range in.parts {
			r, opts, err := in.reader(p, final)
			if p.json {
				err = errors.New("the file is JSON, and only GML can be validated")
			}
			if err != nil {
				return located(p.name, err)
			}
			for fault := range gml.Validate(r, opts...) {
				faults++
				if _, err := fmt.Fprintln(w, located(p.name, fault)); err != nil {
					return err
				}
			}
		}
		if err := w.Flush(); err != nil || faults == 0 {
			return err
		}
		in.report.note("faults found: %d", faults)
		return errReported
	})
}
