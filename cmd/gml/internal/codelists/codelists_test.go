package codelists

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

const spaces = ` xmlns:gml="http://www.opengis.net/gml" xmlns:a="urn:a" xmlns:xlink="http://www.w3.org/1999/xlink"`

func listOf(id, label string) string {
	return `<gml:Dictionary gml:id="` + id + `"` + spaces + `><gml:dictionaryEntry><gml:Definition><gml:description>` + label +
		`</gml:description><gml:name>1</gml:name></gml:Definition></gml:dictionaryEntry></gml:Dictionary>`
}

// setUp makes a folder of lists, and one list beside that folder.
func setUp(t *testing.T) (folder *Folder, dir string) {
	t.Helper()
	dir = filepath.Join(t.TempDir(), "lists")
	require.NoError(t, os.MkdirAll(filepath.Join(dir, "deep"), 0o700))
	for name, text := range map[string]string{
		"Roof.xml": listOf("r", "flat"), "deep/Roof.xml": listOf("r", "steep"), "Wall type.xml": listOf("w", "brick"),
		"broken.xml": "<a", "../outside.xml": listOf("o", "beyond"),
		"all.xml": `<a:Lists` + spaces + `><a:one>` + listOf("A", "first") + `</a:one><a:two>` + listOf("B", "second") + `</a:two></a:Lists>`,
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	folder, err := Open(dir)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, folder.Close()) })
	return folder, dir
}

func house(t *testing.T, content string) *gml.Feature {
	t.Helper()
	var f gml.Feature
	require.NoError(t, gml.Unmarshal([]byte(`<a:House gml:id="h"`+spaces+`>`+content+`</a:House>`), &f))
	return &f
}

func coded(space, code string) string {
	return `<a:roof codeSpace="` + space + `">` + code + `</a:roof>`
}

func labels(f *gml.Feature) (found []string) {
	for _, p := range f.Flatten().Properties {
		if strings.Contains(p.Name.Local, "_label") {
			found = append(found, p.Name.Local+"="+p.Value.String())
		}
	}
	return found
}

func TestEachSpellingOfACodeSpaceFindsItsList(t *testing.T) {
	folder, _ := setUp(t)
	for content, want := range map[string]string{
		coded("../../codelists/Roof.xml", "1"): "flat", coded(`..\lists\Roof.xml`, " 1 "): "flat", coded("../deep/Roof.xml", "1"): "steep",
		coded("https://example.com/v2/Wall%20type.xml?lang=en", "1"): "brick", coded("urn:example:Roof", "1"): "flat",
		`<a:roof xlink:href="https://example.com/codelist/Roof/1"/>`: "flat", `<a:roof codeList="all.xml#B" codeListValue="1"/>`: "second",
	} {
		assert.Equal(t, []string{"roof_label=" + want}, labels(folder.Label(house(t, content))), content)
	}
	assert.Empty(t, folder.Warnings())
}

func TestLabelsStandBesideTheirCodesAndClashWithNothing(t *testing.T) {
	folder, _ := setUp(t)
	roof := coded("Roof.xml", "1")
	f := house(t, `<gml:name codeSpace="Roof.xml">1</gml:name>`+coded("Roof.xml", "9")+roof+`<a:roof_label>mine</a:roof_label>`+
		`<a:part><a:Wing gml:id="w">`+roof+`</a:Wing></a:part><a:more>`+roof+`</a:more>`)
	labelled := folder.Label(f)
	assert.Equal(t, []string{"name_label=flat", "roof_label_=", "roof_label_=flat", "roof_label=mine", "part.Wing.roof_label=flat", "more.roof_label=flat"}, labels(labelled))
	assert.Equal(t, xml.Name{Space: "urn:a", Local: "name_label"}, labelled.Properties[1].Name)
	assert.Equal(t, []string{"roof_label=mine"}, labels(f))
}

func TestAFeatureWithNoCodesStaysItself(t *testing.T) {
	folder, _ := setUp(t)
	f := house(t, `<gml:identifier codeSpace="urn:ids">1</gml:identifier><a:next xlink:href="https://example.com/Roof/1"/>`)
	f.Add("self", gml.Objects(f))
	assert.Same(t, f, folder.Label(f))
	assert.Nil(t, folder.Label(nil))
	assert.Empty(t, folder.Warnings())
}

func TestNothingOutsideTheFolderIsRead(t *testing.T) {
	folder, dir := setUp(t)
	outside := filepath.Join(dir, "..", "outside.xml")
	names := []string{"../outside.xml", "deep/../../outside.xml", "%2e%2e%2foutside.xml", outside, "file://" + outside, "..", "/"}
	for link, target := range map[string]string{"near.xml": "../outside.xml", "far.xml": outside, "up": "..", "inner.xml": "Roof.xml"} {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip(err)
		}
	}
	for _, name := range append(names, "near.xml", "far.xml", "up/outside.xml") {
		assert.Empty(t, labels(folder.Label(house(t, coded(name, "1")))), name)
	}
	assert.Len(t, folder.Warnings(), 5)
	assert.Equal(t, []string{"roof_label=flat"}, labels(folder.Label(house(t, coded("inner.xml", "1")))))
}

func TestEachListIsReadOnceAndEachLackToldOnce(t *testing.T) {
	folder, dir := setUp(t)
	f := house(t, coded("Roof.xml", "1")+coded("Roof.xml", "9")+coded("a/Roof.xml", "9")+coded("a/none.xml", "1")+coded("b/none.xml", "1")+
		coded("broken.xml", "1")+coded("all.xml#C", "1"))
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() { assert.Equal(t, "flat", folder.Label(f).Get("roof_label").String()) })
	}
	group.Wait()
	warnings := folder.Warnings()
	require.Len(t, warnings, 4)
	for i, want := range []string{`"Roof.xml" has no single entry for the code "9"`, `none for "none.xml"`, `"broken.xml" cannot be read`, `"all.xml#C"`} {
		assert.ErrorContains(t, warnings[i], want)
	}
	require.NoError(t, os.WriteFile(filepath.Join(dir, "Roof.xml"), []byte(listOf("r", "changed")), 0o600))
	assert.Equal(t, []string{"roof_label=flat"}, labels(folder.Label(house(t, coded("b/Roof.xml", "1")))))
	_, err := Open(filepath.Join(dir, "absent"))
	assert.ErrorIs(t, err, os.ErrNotExist)
}
