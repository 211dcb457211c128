// Bench compares the library with encoding/xml and the command with GDAL's ogr2ogr and expat's xmlwf, and prints the ratios
// as Markdown. Run it from the root of the repository, on a quiet machine:
//
//	go run ./bench [-mb 20] [-runs 5] [-against COMMIT] [-big 2000] [FILE...]
//
// Each FILE is measured too, where that is possible. With -scale it shows instead how time and memory grow
// with the input, and that the limits hold; that needs GNU time and prlimit.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

var (
	megabytes = flag.Int64("mb", 20, "size of each document")
	runs      = flag.Int("runs", 5, "runs of each side; the fastest counts")
	big       = flag.Int64("big", 0, "also measure the command's memory on documents of this size, in MB")
	earlier   = flag.String("against", "", "also compare the command with that of this commit")
	enlarge   = flag.String("enlarge", "../shared/tools/enlarge", "the tool that makes the real shapes")
	scaling   = flag.Bool("scale", false, "measure growth and limits instead")
	only      = flag.String("only", "", "measure only the rows whose name has this text")
)

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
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

	c := commands{dir: dir, ours: command}
	if *earlier != "" {
		c.earlier = buildEarlier(dir, *earlier)
	}
	all := makers()
	var subjects []subject
	for _, m := range all {
		subjects = append(subjects, m.make(dir, *megabytes))
	}
	for i, name := range flag.Args() { // copied, since GDAL leaves files beside them
		s := subject{name: filepath.Base(name), path: filepath.Join(dir, fmt.Sprint(i, ".gml"))}
		must(os.WriteFile(s.path, subject{path: name}.data(), 0o600))
		subjects = append(subjects, s)
	}
	header, rule := "| Ratio (our MB/s) |", "|---|"
	for _, s := range subjects {
		header += " " + s.name + " |"
		rule += "---|"
	}
	fmt.Printf("%s, %d cores\n\n%s\n%s\n", runtime.Version(), runtime.NumCPU(), header, rule)
	for _, r := range slices.Concat(c.rows(), libraryRows()) {
		if !strings.Contains(r.name, *only) {
			continue
		}
		fmt.Printf("| %s |", r.name)
		for _, s := range subjects {
			fmt.Printf(" %s |", r.measure(s))
		}
		fmt.Println()
	}
	smallInput()
	if *big > 0 {
		c.memory(all)
	}
}

func (r row) measure(s subject) string {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(r.cores))
	theirs, ours := r.sides(s)
	if theirs == nil {
		return "-"
	}
	a, b := race(theirs, ours)
	return fmt.Sprintf("%.1fx (%.0f)", a/b, float64(s.size())/b/1e6)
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
