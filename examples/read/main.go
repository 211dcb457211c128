// Read prints the features of a GML file in any dialect.
//
//	go run ./examples/read testdata/gml2/cambridge.gml
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/gml/gml"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: read FILE")
	}
	if err := read(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func read(name string) error {
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()

	dec := gml.NewDecoder(file, gml.OnWarning(func(w *gml.Error) { log.Print("warning: ", w) }))
	for f, err := range dec.Features() {
		if err != nil {
			return err
		}
		fmt.Println(f.Type.Local, f.ID, f.Name)
		for _, p := range f.Properties {
			text := p.Value.String()
			if g := p.Value.Geometry(); g != nil {
				if text, err = gml.MarshalWKT(g, gml.LinearizeCurves(0)); err != nil {
					return err
				}
			}
			fmt.Printf("  %s: %s\n", p.Name.Local, text)
		}
	}
	return nil
}
