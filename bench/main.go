// Bench compares the library with encoding/xml and the command with GDAL's ogr2ogr, and prints the ratios
// as Markdown. Run it from the root of the repository, on a quiet machine:
//
//	go run ./bench [-mb 20] [-runs 5] [-big 2000] [FILE...]
//
// Each FILE is measured too, where that is possible. With -scale it shows instead how time and memory grow
// with the input, and that the limits hold; that needs GNU time and prlimit.
package main

import (
	"bytes"
	"context"
	"encoding/xml"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/encoding/charmap"

	"github.com/gml/gml"
	"github.com/gml/gml/internal/workload"
)

var (
	megabytes = flag.Int64("mb", 20, "size of each generated document")
	runs      = flag.Int("runs", 5, "runs of each side; the fastest counts")
	big       = flag.Int64("big", 0, "also measure the command's memory on documents of this size, in MB")
	scaling   = flag.Bool("scale", false, "measure growth and limits instead")
	only      = flag.String("only", "", "measure only the rows whose name has this text")
)

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// subject is a document to measure.
type subject struct {
	name, path string
	data       []byte
	generated  bool
}

// row is one comparison. It returns the two sides, or nil if the subject does not suit it.
type row struct {
	name  string
	cores int // 0 for all
	sides func(s subject) (theirs, ours func())
}

func main() {
	flag.Parse()
	dir, err := os.MkdirTemp("", "gml-bench")
	must(err)
	defer os.RemoveAll(dir)
	command := filepath.Join(dir, "gml")
	run("go", "build", "-o", command, "./cmd/gml")
	if *scaling {
		growth(command, dir)
		refusals(command, dir)
		return
	}

	shapes := []workload.Shape{workload.Points, workload.Parcels, workload.Coast, workload.Parcels, workload.Coast}
	shapes[3].Name, shapes[3].GML3 = "parcels, GML 3.2", true
	shapes[4].Name, shapes[4].Precise = "coast, 17 digits", true
	var subjects []subject
	for _, shape := range shapes {
		var b bytes.Buffer
		must(shape.Write(&b, *megabytes*1e6))
		subjects = append(subjects, subject{name: shape.Name, data: b.Bytes(), generated: true})
	}
	for _, name := range flag.Args() {
		data, err := os.ReadFile(name)
		must(err)
		subjects = append(subjects, subject{name: filepath.Base(name), data: data})
	}
	header, rule := "| Ratio (our MB/s) |", "|---|"
	for i := range subjects {
		s := &subjects[i]
		s.path = filepath.Join(dir, fmt.Sprint(i, ".gml"))
		header += " " + s.name + " |"
		rule += "---|"
		must(os.WriteFile(s.path, s.data, 0o600))
	}
	fmt.Printf("%s, %d cores\n\n%s\n%s\n", runtime.Version(), runtime.NumCPU(), header, rule)
	for _, r := range slices.DeleteFunc(rows(command, dir), func(r row) bool { return !strings.Contains(r.name, *only) }) {
		fmt.Printf("| %s |", r.name)
		for _, s := range subjects {
			fmt.Printf(" %s |", r.measure(s))
		}
		fmt.Println()
	}
	smallInput()
	if *big > 0 {
		memory(command, dir, shapes[:3])
	}
}

func (r row) measure(s subject) string {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(r.cores))
	theirs, ours := r.sides(s)
	if theirs == nil {
		return "-"
	}
	a, b := race(theirs, ours)
	return fmt.Sprintf("%.1fx (%.0f)", a/b, float64(len(s.data))/b/1e6)
}

// race runs two sides in turn, and returns the best time of each.
func race(theirs, ours func()) (a, b float64) {
	best := [2]float64{1e9, 1e9}
	for range *runs {
		for i, side := range [...]func(){theirs, ours} {
			runtime.GC()
			start := time.Now()
			side()
			best[i] = min(best[i], time.Since(start).Seconds())
		}
	}
	return best[0], best[1]
}

func run(name string, args ...string) []byte {
	out, err := exec.CommandContext(context.Background(), name, args...).CombinedOutput()
	if err != nil {
		log.Fatalf("%s %v: %v\n%s", name, args, err, out)
	}
	return out
}

func decode(data []byte, use func(*gml.Feature), opts ...gml.Option) {
	for f, err := range gml.NewDecoder(bytes.NewReader(data), opts...).Features() {
		must(err)
		use(f)
	}
}

func collect(data []byte) (features []*gml.Feature) {
	decode(data, func(f *gml.Feature) { features = append(features, f) })
	return features
}

func discard(*gml.Feature) {}

// Thing is the feature type of the generated documents.
type Thing struct {
	ID       string       `gml:",id"`
	Geometry gml.Geometry `gml:"geom"`

	Field0 string  `gml:"field0"`
	Field1 int     `gml:"field1"`
	Field2 float64 `gml:"field2"`
	Field3 string  `gml:"field3"`
	Field4 int     `gml:"field4"`
	Field5 float64 `gml:"field5"`
	Field6 string  `gml:"field6"`
	Field7 int     `gml:"field7"`
	Field8 float64 `gml:"field8"`
	Field9 string  `gml:"field9"`
}

func rows(command, dir string) []row {
	versus := func(driver, ext string, extra func(subject) (theirs, ours []string)) func(subject) (theirs, ours func()) {
		return func(s subject) (theirs, ours func()) {
			if _, err := exec.LookPath("ogr2ogr"); err != nil {
				return nil, nil
			}
			a, b := extra(s)
			side := func(name string, args ...string) func() {
				return func() {
					// GDAL leaves a .gfs that would spare it a pass next time, and neither side should find an old output.
					old, _ := filepath.Glob(filepath.Join(dir, "out.*"))
					for _, file := range append(old, strings.TrimSuffix(s.path, "gml")+"gfs") {
						_ = os.Remove(file) // it may not be there
					}
					run(name, args...)
				}
			}
			out := filepath.Join(dir, "out"+ext)
			return side("ogr2ogr", append(a, "--config", "GML_DOWNLOAD_WFS_SCHEMA", "NO", "-forceNullable", "-f", driver, out, s.path)...),
				side(command, append([]string{"convert", s.path, "-o", out}, b...)...)
		}
	}
	return []row{
		{"`Features()` against `encoding/xml`, one core", 1, decodeSides},
		{"`Encoder` against `encoding/xml`, one core", 1, encodeSides},
		{"`gml convert` to GeoJSON against `ogr2ogr`", 0, versus("GeoJSON", ".geojson", func(subject) (_, _ []string) { return nil, nil })},
		{"`gml convert` to GML against `ogr2ogr`", 0, versus("GML", ".gml", func(s subject) (theirs, ours []string) {
			if bytes.Contains(s.data[:500], []byte("gml/3.2")) {
				return []string{"-dsco", "FORMAT=GML3.2"}, []string{"--to", "gml3.2"}
			}
			return []string{"-dsco", "FORMAT=GML2"}, nil
		})},
		{"Two workers against one", 0, func(s subject) (theirs, ours func()) {
			return func() { decode(s.data, discard) }, func() { decode(s.data, discard, gml.Workers(2)) }
		}},
		{"`Each[T]` against `Features()`, one core", 1, func(s subject) (theirs, ours func()) {
			if !s.generated {
				return nil, nil
			}
			return func() { decode(s.data, discard) }, func() {
				for _, err := range gml.Each[Thing](gml.NewDecoder(bytes.NewReader(s.data))) {
					must(err)
				}
			}
		}},
	}
}

func decodeSides(s subject) (theirs, ours func()) {
	input := func() io.Reader { return bytes.NewReader(s.data) }
	if declaration, rest, _ := bytes.Cut(s.data, []byte("?>")); bytes.Contains(declaration, []byte("8859-1")) {
		input = func() io.Reader { return charmap.ISO8859_1.NewDecoder().Reader(bytes.NewReader(rest)) }
	}
	if s.generated { // the comparison is fair only if both sides build the same
		var built []*gml.Feature
		must(stdDecode(input(), func(f *gml.Feature) { built = append(built, f) }))
		if !reflect.DeepEqual(built, collect(s.data)) {
			log.Fatalf("%s: the two sides build different features", s.name)
		}
	}
	return func() { must(stdDecode(input(), discard)) }, func() { decode(s.data, discard) }
}

func encodeSides(s subject) (theirs, ours func()) {
	if !s.generated {
		return nil, nil
	}
	features := collect(s.data)
	return func() { must(stdEncode(io.Discard, features)) }, func() {
		e := gml.NewEncoder(io.Discard)
		must(e.Begin(nil))
		for _, f := range features {
			must(e.Encode(f))
		}
		must(e.End())
		must(e.Close())
	}
}

func smallInput() {
	data := []byte(`<gml:Point xmlns:gml="http://www.opengis.net/gml" srsName="EPSG:4326"><gml:coordinates>56.1,0.45</gml:coordinates></gml:Point>`)
	const times = 50_000
	a, b := race(func() {
		for range times {
			var point struct {
				SRSName     string `xml:"srsName,attr"`
				Coordinates string `xml:"coordinates"`
			}
			must(xml.Unmarshal(data, &point))
		}
	}, func() {
		for range times {
			var point gml.Point
			must(gml.Unmarshal(data, &point))
		}
	})
	fmt.Printf("\n`Unmarshal` of one Point against `xml.Unmarshal`: %.1fx (%.0f ns)\n", a/b, b/times*1e9)
}

// memory prints the command's peak resident size, as GNU time reports it.
func memory(command, dir string, shapes []workload.Shape) {
	fmt.Printf("\n| Peak MiB | to GeoJSON, %[1]d MB | %[2]d MB | to GML, %[1]d MB | %[2]d MB |\n|---|---|---|---|---|\n", *megabytes, *big)
	path := filepath.Join(dir, "big.gml")
	for _, shape := range shapes {
		var peaks [4]int
		for i, size := range [...]int64{*megabytes, *big} {
			file, err := os.Create(path)
			must(err)
			must(shape.Write(file, size*1e6))
			must(file.Close())
			for j, format := range [...]string{"geojson", "gml2"} {
				said := run("time", "-f", "%M", command, "convert", path, "--to", format, "-o", os.DevNull)
				_, err := fmt.Sscan(string(said), &peaks[2*j+i])
				must(err)
			}
		}
		fmt.Printf("| %s | %d | %d | %d | %d |\n", shape.Name, peaks[0]>>10, peaks[1]>>10, peaks[2]>>10, peaks[3]>>10)
	}
}
