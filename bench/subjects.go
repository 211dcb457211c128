// This file makes the documents to measure.

package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/gml/gml/internal/workload"
)

// subject is a document to measure.
type subject struct {
	name, path string
	generated  bool // it has the form that the encoding/xml side knows
}

func (s subject) data() []byte {
	data, err := os.ReadFile(s.path)
	must(err)
	return data
}

func (s subject) size() int64 {
	info, err := os.Stat(s.path)
	must(err)
	return info.Size()
}

// A maker writes a document of about so many megabytes.
type maker struct {
	name      string
	generated bool
	write     func(to io.Writer, mb int64)
}

func (m maker) make(dir string, mb int64) subject {
	s := subject{m.name, filepath.Join(dir, fmt.Sprint(m.name, mb, ".gml")), m.generated}
	file, err := os.Create(s.path)
	must(err)
	m.write(file, mb)
	must(file.Close())
	return s
}

// makers returns the generated shapes, the real ones if the tool that enlarges them is at hand, and a wrapped one.
func makers() (all []maker) {
	for _, shape := range []workload.Shape{workload.Points, workload.Parcels, workload.Coast} {
		all = append(all, maker{shape.Name, true, func(to io.Writer, mb int64) { must(shape.Write(to, mb*1e6)) }})
	}
	if _, err := os.Stat(*enlarge); err == nil {
		for _, name := range []string{"mastermap", "top10", "inspire", "city"} {
			all = append(all, maker{name, false, func(to io.Writer, mb int64) {
				tool := exec.CommandContext(context.Background(), *enlarge, name, fmt.Sprint(mb))
				tool.Stdout, tool.Stderr = to, os.Stderr
				must(tool.Run())
			}})
		}
	} else {
		log.Printf("the real shapes are left out: %v", err)
	}
	return append(all, maker{wrapped, false, writeWrapped})
}

const wrapped = "wrapped"

// writeWrapped writes the parcels as an agency might deliver them: each in a record, in an envelope of its own.
func writeWrapped(to io.Writer, mb int64) {
	var plain strings.Builder
	must(workload.Parcels.Write(&plain, mb*1e6))
	_, err := strings.NewReplacer(
		"<app:FeatureCollection", "<app:Delivery", "<gml:boundedBy><gml:null>unknown</gml:null></gml:boundedBy>", "<app:body>",
		"<gml:featureMember>", "<app:record><app:new>", "</gml:featureMember>", "</app:new></app:record>",
		"</app:FeatureCollection>", "</app:body></app:Delivery>",
	).WriteString(to, plain.String())
	must(err)
}
