// This file compares the command, as a whole process, with other programs and with an earlier release of itself.

package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// commands runs programs on subjects, in a folder of its own.
type commands struct {
	dir, ours string
	earlier   string // "" for none
}

// buildEarlier builds the command of a commit.
func buildEarlier(dir, commit string) string {
	source, command := filepath.Join(dir, "earlier"), filepath.Join(dir, "gml-earlier")
	run("git", "clone", "--quiet", ".", source)
	run("git", "-C", source, "checkout", "--quiet", commit)
	run("go", "-C", source, "build", "-o", command, "./cmd/gml")
	return command
}

// side returns a run of a program, or nil if there is no such program. In its arguments, IN is the subject and OUT.ext an output.
func (c commands) side(s subject, program, args string) func() {
	if _, err := exec.LookPath(program); err != nil {
		return nil
	}
	words := strings.Fields(args)
	for i, word := range words {
		words[i] = strings.NewReplacer("IN", s.path, "OUT", filepath.Join(c.dir, "out")).Replace(word)
	}
	return func() {
		// GDAL leaves a .gfs that would spare it a pass next time, and neither side should find an old output.
		old, _ := filepath.Glob(filepath.Join(c.dir, "out.*"))
		for _, file := range append(old, strings.TrimSuffix(s.path, "gml")+"gfs") {
			_ = os.Remove(file) // it may not be there
		}
		process := exec.CommandContext(context.Background(), program, words...)
		var said bytes.Buffer
		process.Stderr = &said
		foundFaults := func() bool { return words[0] == "validate" && bytes.Contains(said.Bytes(), []byte("faults found")) }
		if err := process.Run(); err != nil && !foundFaults() {
			log.Fatalf("%s %v: %v\n%.2000s", program, words, err, &said)
		}
	}
}

func (c commands) against(name, program, theirs, ours string) row {
	return row{name, 0, func(s subject) (_, _ func()) {
		mayLackWrappers := program == "ogr2ogr" || program == c.earlier // and so find no features
		if mayLackWrappers && s.name == wrapped {
			return nil, nil
		}
		if strings.Contains(ours, "IN.gz") {
			compress(s)
		}
		return c.side(s, program, theirs), c.side(s, c.ours, ours)
	}}
}

func compress(s subject) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(s.data())
	must(cmp.Or(err, w.Close(), os.WriteFile(s.path+".gz", packed.Bytes(), 0o600)))
}

func (c commands) rows() []row {
	const (
		toGeoJSON = "convert IN -o OUT.geojson"
		gdal      = "--config GML_DOWNLOAD_WFS_SCHEMA NO -forceNullable -skipfailures "
	)
	rows := []row{
		// A GeoJSON file has one layer, so of several types GDAL writes only the first, and fails on the others.
		c.against("To GeoJSON, against `ogr2ogr`", "ogr2ogr", gdal+"-f GeoJSON OUT.geojson IN", toGeoJSON),
		c.against("To GML, against `ogr2ogr`", "ogr2ogr", gdal+"-f GML -dsco FORMAT=GML2 OUT.gml IN", "convert IN -o OUT.gml"),
		c.against("To GeoJSON, against a bare check by `xmlwf`", "xmlwf", "-n IN", toGeoJSON),
		c.against("To GeoJSON, two workers against one", c.ours, toGeoJSON+" --workers 1", toGeoJSON+" --workers 2"),
	}
	if c.earlier == "" {
		return rows
	}
	for _, same := range [][2]string{
		{"To GeoJSON", toGeoJSON}, {"To GeoJSON on standard output", "convert IN --to geojson"},
		{"From gzip to GeoJSON", "convert IN.gz -o OUT.geojson"}, {"To CSV", "convert IN -o OUT.csv"},
		{"To GML", "convert IN -o OUT.gml"}, {"`validate`", "validate IN"},
	} {
		rows = append(rows, c.against(fmt.Sprintf("%s, against `%s`", same[0], *earlier), c.earlier, same[1], same[1]))
	}
	return rows
}

// memory prints the command's peak resident size, as GNU time reports it.
func (c commands) memory(all []maker) {
	fmt.Printf("\n| Peak MiB at %d MB | To GeoJSON | To CSV | To GML |\n|---|---|---|---|\n", *big)
	for _, m := range all {
		s := m.make(c.dir, *big)
		fmt.Printf("| %s |", s.name)
		for _, format := range [...]string{"geojson", "csv", "gml2"} {
			usage, out := filepath.Join(c.dir, "usage"), filepath.Join(c.dir, "out.big")
			run("time", "-o", usage, "-f", "%M", c.ours, "convert", s.path, "--to", format, "-o", out)
			fmt.Printf(" %d |", peakIn(usage))
			must(os.Remove(out))
		}
		fmt.Println()
		must(os.Remove(s.path))
	}
}

// peakIn returns the MiB in a report of GNU time.
func peakIn(usage string) (peak int) {
	text, err := os.ReadFile(usage)
	must(err)
	_, err = fmt.Fscan(bytes.NewReader(text), &peak)
	must(err)
	return peak >> 10
}
