// Wfs fetches every page of a WFS 2.0 query, and writes the features as one GeoJSON document.
//
//	go run ./wfs 'https://example.com/wfs?SERVICE=WFS&VERSION=2.0.0&REQUEST=GetFeature&TYPENAMES=towns&COUNT=1000'
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"

	"github.com/gml/gml"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: wfs URL")
	}
	if err := fetchAll(context.Background(), os.Args[1], os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func fetchAll(ctx context.Context, url string, w io.Writer) (err error) {
	enc := gml.NewGeoJSONEncoder(w, gml.LinearizeCurves(0))
	for seen := map[string]bool{}; url != ""; {
		if seen[url] {
			return fmt.Errorf("the pages lead back to %s", url)
		}
		seen[url] = true
		if url, err = fetchPage(ctx, url, enc); err != nil {
			return err
		}
	}
	return enc.Close()
}

// fetchPage writes the features of one page, and returns the URL of the next.
func fetchPage(ctx context.Context, url string, enc *gml.GeoJSONEncoder) (next string, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return "", err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()

	// The body says more than the status: an exception report is a *gml.ExceptionError.
	dec, count := gml.NewDecoder(response.Body), 0
	for f, err := range dec.Features() {
		if err == nil {
			err = enc.Encode(f)
		}
		if err != nil {
			return "", fmt.Errorf("%s (%s): %w", url, response.Status, err)
		}
		count++
	}
	if count == 0 { // some servers offer a next page for ever
		return "", nil
	}
	return dec.Response().Next, nil
}
