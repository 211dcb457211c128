// This file grows a document in one direction at a time, and runs the command on it under a memory cap.

package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

const memoryCap = "--data=1073741824"

// numbered repeats a text n times, with the count in place of each "#".
func numbered(n int, text string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(text, "#", fmt.Sprint(i)))
	}
	return b.String()
}

func member(attrs, content string) string {
	return `<gml:featureMember><a:T` + attrs + `>` + content + "</a:T></gml:featureMember>\n"
}

func collection(members string) string {
	return `<a:C xmlns:a="urn:a" xmlns:gml="http://www.opengis.net/gml">` + members + `</a:C>`
}

// capped converts a document, and returns the seconds and peak MiB that it took, and what the command said.
func capped(command, dir, document, format string) (seconds float64, peak int, said string, err error) {
	path, usage := filepath.Join(dir, "scale.gml"), filepath.Join(dir, "usage")
	must(os.WriteFile(path, []byte(document), 0o600))
	start := time.Now()
	out, err := exec.CommandContext(context.Background(), "time", "-q", "-o", usage, "-f", "%M", "prlimit", memoryCap,
		command, "convert", path, "--to", format, "-o", filepath.Join(dir, "scaled")).CombinedOutput()
	seconds = time.Since(start).Seconds()
	return seconds, peakIn(usage), string(out), err
}

// growth prints how time and memory grow when the document is ten times as large.
func growth(command, dir string) {
	const point = `<a:g><gml:Point><gml:coordinates>1,2</gml:coordinates></gml:Point></a:g>`
	fmt.Print("| Direction | n | To GeoJSON: time at 10n | MiB at n, 10n | To GML: time at 10n | MiB at n, 10n |\n|---|---|---|---|---|---|\n")
	for _, direction := range []struct {
		name    string
		n       int
		members func(n int) string
	}{
		{"Features", 100_000, func(n int) string { return numbered(n, member(` fid="t#"`, point+`<a:n>#</a:n>`)) }},
		{"Vertices in one geometry", 500_000, func(n int) string {
			return member("", `<a:g><gml:LineString><gml:coordinates>`+numbered(n, "#.5,1 ")+`</gml:coordinates></gml:LineString></a:g>`)
		}},
		{"Properties of one feature", 30_000, func(n int) string { return member("", numbered(n, `<a:p#>v</a:p#>`)) }},
		{"Repeats of one property", 30_000, func(n int) string { return member("", numbered(n, `<a:p>#</a:p>`)) }},
		{"Attributes on an element", 900, func(n int) string {
			return strings.Repeat(member("", `<a:p`+numbered(n, ` k#="v"`)+`>v</a:p>`), 100)
		}},
		{"Namespace declarations on an element", 900, func(n int) string {
			return strings.Repeat(member(numbered(n, ` xmlns:n#="urn:n#"`), numbered(n, `<a:p>v</a:p>`)), 100)
		}},
		{"Distinct names", 20_000, func(n int) string { return numbered(n, member("", `<a:p#>v</a:p#>`)) }},
		{"Bytes in one text", 10_000_000, func(n int) string { return member("", `<a:p>`+strings.Repeat("text ", n/5)+`</a:p>`) }},
	} {
		fmt.Printf("| %s | %d |", direction.name, direction.n)
		for _, format := range []string{"geojson", "gml2"} {
			var seconds [2]float64
			var peaks [2]int
			for i, n := range [...]int{direction.n, 10 * direction.n} {
				var said string
				var err error
				seconds[i], peaks[i], said, err = capped(command, dir, collection(direction.members(n)), format)
				if err != nil {
					log.Fatalf("%s: %v\n%.500s", direction.name, err, said)
				}
			}
			fmt.Printf(" %.1fx | %d, %d |", seconds[1]/seconds[0], peaks[0], peaks[1])
		}
		fmt.Println()
	}

}

// refusals prints how soon the command refuses a document that is beyond a limit.
func refusals(command, dir string) {
	laughs := `<!DOCTYPE a:C [<!ENTITY e0 "ha">`
	for i := range 12 {
		laughs += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	fmt.Print("\n| Beyond a limit | Refused after | MiB |\n|---|---|---|\n")
	for _, beyond := range [][2]string{
		{"A million levels", collection(member("", strings.Repeat("<a:p>", 1e6)))},
		{"A million attributes", collection(member(numbered(1e6, ` k#=""`), ""))},
		{"300 MB in one text", collection(member("", `<a:p>`+strings.Repeat("text ", 60e6)+`</a:p>`))},
		{"2 TB of entities", laughs + "]>" + collection(member("", `<a:p>&e12;</a:p>`))},
	} {
		seconds, peak, said, err := capped(command, dir, beyond[1], "geojson")
		if err == nil || !strings.Contains(said, "limit") {
			log.Fatalf("%s: not refused as beyond a limit: %.500s", beyond[0], said)
		}
		fmt.Printf("| %s | %.2f s | %d |\n", beyond[0], seconds, peak)
	}
}
