package gml_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

// mixedMembers returns a long collection of features that are mostly flat, under member elements of several names.
func mixedMembers(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 1))
	usual := []string{own("n", "7"), own("r", "1.5"), own("t", "a &amp; \"b\" é"), own("e", ""), own("yes", "true"), own("gml_type", "x")}
	odd := []string{
		own("e", "4"), own("n", "2.5"), own("twice", "1") + own("twice", "2"), own(`h uom="m"`, "3"), own("part/Wing/size", "2"),
		`<a:nothing xsi:nil="true"/>`, `<a:see xlink:href="urn:x"/>`, own("day", "2020-01-01"), own("day", " "), own("also", aPoint),
		own("far", el(`Point srsName="EPSG:3857"/pos`, "1 2")), own("depth", el("Point/pos", "1")), own("way", lane), own("rare", "007"),
		own("bend", curve("", arc23)), el("name", "Ely"), own("solid", el("Solid/exterior/Shell/surfaceMember", face)),
	}
	var members strings.Builder
	for i := range 6000 {
		content := own("at", []string{aPoint, face}[random.IntN(2)])
		for _, property := range usual {
			if random.IntN(8) > 0 {
				content += property
			}
		}
		if random.IntN(6) == 0 {
			content = odd[random.IntN(1+min(i/200, len(odd)-1))] + content
		}
		name := []string{"roadMember", "riverMember"}[i/1700%2]
		members.WriteString(own(fmt.Sprintf(`%s/%s fid="f%d"`, name, []string{"Road", "River"}[i/50%2], i), content))
	}
	return v2("<a:FeatureCollection>" + nullBound + members.String() + "</a:FeatureCollection>")
}

// delegated converts a document with a survey that goes on learning, and returns all that came of it.
func delegated(t *testing.T, doc string, surveyed, workers int, opts ...gml.Option) (transcript string, yielded int) {
	t.Helper()
	var out bytes.Buffer
	survey := &gml.TypeSurvey{}
	for _, f := range mustRead(t, doc)[:surveyed] {
		survey.Add(f)
	}
	enc := gml.NewGeoJSONEncoder(&out, append(opts, gml.OnWarning(func(w *gml.Error) { transcript += w.Error() + "\n" }))...)
	enc.Survey = survey
	for f, err := range gml.NewDecoder(strings.NewReader(doc), gml.Workers(workers), gml.ReuseFeatures()).Delegate(enc.Drafter) {
		require.NoError(t, err)
		yielded++
		if survey.Add(f) { // what has been written is void
			return "revised by " + f.ID, yielded
		}
		survey.Apply(f)
		if err := enc.Encode(f); err != nil {
			transcript += err.Error() + "\n"
		}
	}
	require.NoError(t, enc.Close())
	return transcript + out.String(), yielded
}

func TestWorkersDraftJustWhatTheEncoderWrites(t *testing.T) {
	doc := mixedMembers(1)
	for name, opts := range map[string][]gml.Option{
		"plain":  nil,
		"lines":  {gml.GeoJSONLines(), gml.TypeProperty("gml_type"), gml.LinearizeCurves(0), gml.Precision(1)},
		"strict": {gml.Strict(), gml.GeometryName("at")},
	} {
		for _, surveyed := range []int{10, 400, 6000} {
			want, all := delegated(t, doc, surveyed, 1, opts...)
			got, left := delegated(t, doc, surveyed, 3, opts...)
			require.True(t, want == got, "%s, %d surveyed", name, surveyed)
			if surveyed == 6000 {
				assert.Less(t, left, all/3, name)
			}
		}
	}
}

// idDrafter drafts each feature as its id and position.
type idDrafter struct {
	all    *[]string
	drafts []string
	fails  error
}

func idAndPlace(f *gml.Feature) string { return fmt.Sprint(f.ID, showGeometry(f.Get("at").Geometry())) }

func (d *idDrafter) Begin() { d.drafts = nil }

func (d *idDrafter) Draft(f *gml.Feature) bool {
	isTaken := !strings.HasSuffix(f.ID, "77")
	if isTaken {
		d.drafts = append(d.drafts, idAndPlace(f))
	}
	return isTaken
}

func (d *idDrafter) Commit() error {
	*d.all = append(*d.all, d.drafts[0])
	d.drafts = d.drafts[1:]
	return d.fails
}

func TestWorkersLoseNoFeatureWhenALoopOverDraftsBreaks(t *testing.T) {
	doc := mixedMembers(2)
	var want, got []string
	for _, f := range mustRead(t, doc) {
		want = append(want, idAndPlace(f))
	}
	d := gml.NewDecoder(strings.NewReader(doc), gml.Workers(2), gml.ReuseFeatures())
	for _, stop := range []string{"f1477", "f2977"} {
		var last *gml.Feature
		for f, err := range d.Delegate(func() gml.Drafter { return &idDrafter{all: &got} }) {
			require.NoError(t, err)
			if last = f; f.ID == stop {
				break
			}
			got = append(got, idAndPlace(f))
		}
		got = append(got, idAndPlace(last))
	}
	for f, err := range d.Features() {
		require.NoError(t, err)
		got = append(got, idAndPlace(f))
	}
	assert.Equal(t, want, got)
}

func TestWorkersEndAtAnErrorFromACommit(t *testing.T) {
	full := errors.New("full")
	var last error
	var got []string
	d := gml.NewDecoder(strings.NewReader(mixedMembers(3)), gml.Workers(2))
	for _, err := range d.Delegate(func() gml.Drafter { return &idDrafter{all: &got, fails: full} }) {
		last = err
	}
	assert.ErrorIs(t, last, full)
	assert.Len(t, got, 1)
}
