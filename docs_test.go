package gml_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each Go snippet is a passage of an Example, so it compiles and runs. The commands are run in cmd/gml.
func TestTheManualQuotesRunningCode(t *testing.T) {
	pages, err := filepath.Glob("docs/*.md")
	require.NoError(t, err)
	squeeze := func(code string) string { return strings.Join(strings.Fields(code), " ") }
	files, err := filepath.Glob("example*_test.go")
	require.NoError(t, err)
	examples, snippets := "", 0
	for _, file := range files {
		examples += squeeze(string(load(file)))
	}
	for _, page := range append(pages, "README.md") {
		text := string(load(page))
		for _, m := range regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(text, -1) {
			snippets++
			if !strings.Contains(examples, squeeze(m[1])) {
				t.Errorf("%s: no Example has\n%s", page, m[1])
			}
		}
	}
	assert.Positive(t, snippets)
}

func TestTheLinksOfTheManualLeadSomewhere(t *testing.T) {
	pages, err := filepath.Glob("docs/*.md")
	require.NoError(t, err)
	for _, page := range append(pages, "README.md") {
		prose := regexp.MustCompile("(?s)```.*?```|`.*?`").ReplaceAllString(string(load(page)), "")
		for _, m := range regexp.MustCompile(`\]\(([^:)#]*)#?([^:)]*)\)`).FindAllStringSubmatch(prose, -1) {
			target, anchor := page, m[2]
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			_, err := os.Stat(target)
			if assert.NoError(t, err, page) && anchor != "" {
				assert.Contains(t, anchorsOf(target), anchor, page)
			}
		}
	}
}

// anchorsOf returns the names by which links find the headings of a page.
func anchorsOf(page string) (anchors []string) {
	for _, m := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(string(load(page)), -1) {
		words := regexp.MustCompile(`[^\pL\pN -]`).ReplaceAllString(strings.ToLower(m[1]), "")
		anchors = append(anchors, strings.ReplaceAll(words, " ", "-"))
	}
	return anchors
}
