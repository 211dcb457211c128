// This file tests that only a program that reprojects pays for it.

package interop

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml/internal/testenv"
)

func TestOnlyAProgramThatReprojectsLinksTheProjections(t *testing.T) {
	t.Parallel()
	symbols := func(statement string) (found []string) {
		dir := t.TempDir()
		source := write(t, dir, "main.go", []byte(`package main
			import ("fmt"; "os"; "`+modulePath+`")
			func main() {
				var all gml.Feature
				fmt.Println(gml.Unmarshal([]byte(os.Args[1]), &all))
				fmt.Println(gml.Marshal(&all))
				fmt.Println(all.MarshalJSON())
				fmt.Println(`+statement+`)
			}`))
		program := filepath.Join(dir, "program")
		build := testenv.Command(t, "go", "build", "-o", program, source)
		build.Dir = testenv.Root()
		testenv.Output(t, build)
		for word := range strings.FieldsSeq(run(t, "go", "tool", "nm", program)) {
			if strings.Contains(word, "/internal/crs.") || strings.Contains(word, "/internal/projection.") {
				found = append(found, word)
			}
		}
		return found
	}
	assert.Empty(t, symbols("gml.ParseSRS(os.Args[2])"))
	assert.Contains(t, symbols("gml.NewTransformer(os.Args[2], os.Args[3])"), modulePath+"/internal/crs.definitions")
}
