// Serve streams structs as GML 3.2 from an HTTP handler, and serves their schema beside them.
//
//	go run ./serve localhost:8080
package main

import (
	"bytes"
	"encoding/xml"
	"errors"
	"log"
	"net/http"
	"os"
	"time"

	"github.com/gml/gml"
)

// Stop is a bus stop.
type Stop struct {
	XMLName xml.Name   `gml:"http://example.com/bus Stop"`
	ID      string     `gml:",id"`
	Name    string     `gml:"name"`
	At      *gml.Point `gml:"at"`
}

// Stops is the collection around them.
type Stops struct {
	XMLName xml.Name `gml:"http://example.com/bus Stops"`
	Members []Stop   `gml:"featureMember,member"`
}

func handler(stops []Stop) (http.Handler, error) {
	schema, err := gml.SchemaOf(Stops{})
	if err != nil {
		return nil, err
	}
	files, err := schema.Files("stops.xsd", gml.GML32)
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	for _, file := range files {
		mux.HandleFunc("GET /"+file.Name, func(w http.ResponseWriter, r *http.Request) {
			http.ServeContent(w, r, file.Name, time.Time{}, bytes.NewReader(file.Data))
		})
	}
	mux.HandleFunc("GET /stops", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/gml+xml; version=3.2")
		enc := gml.NewEncoder(w, gml.GML32, gml.DefaultSRS("urn:ogc:def:crs:EPSG::4326"), gml.SchemaLocation("stops.xsd"))
		if err := errors.Join(enc.Encode(Stops{Members: stops}), enc.Close()); err != nil {
			log.Print(err)
			panic(http.ErrAbortHandler) // so that the client does not take a part for the whole
		}
	})
	return mux, nil
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: serve ADDRESS")
	}
	h, err := handler([]Stop{{ID: "s1", Name: "Market", At: gml.NewPoint(0.119, 52.205)}})
	if err != nil {
		log.Fatal(err)
	}
	log.Fatal((&http.Server{Addr: os.Args[1], Handler: h, ReadHeaderTimeout: 10 * time.Second}).ListenAndServe())
}
