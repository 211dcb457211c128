// This file tests the Transformer with values that need no other program.

package gml

import (
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func transformerOf(t testing.TB, from, to string) *Transformer {
	t.Helper()
	tr, err := NewTransformer(from, to)
	require.NoError(t, err)
	return tr
}

func movedBy(t *testing.T, tr *Transformer, p ...float64) []float64 {
	t.Helper()
	p = slices.Clone(p)
	require.NoError(t, tr.Position(p))
	return p
}

func sexagesimal(degrees, minutes, seconds float64) float64 {
	return degrees + minutes/60 + seconds/3600
}

// These are the worked examples of IOGP Guidance Note 7-2, which rounds them to the centimetre.
func TestThePublishedPointsAreReached(t *testing.T) {
	dms := sexagesimal
	for name, c := range map[string]struct {
		from, to       string
		lon, lat, x, y float64
	}{
		"Transverse Mercator":   {"4277", "27700", 0.5, 50.5, 577274.99, 69740.50},
		"south-orientated":      {"4148", "2053", dms(28, 16, 57.479), -dms(25, 43, 55.302), 71984.48, 2847342.74},
		"Lambert, in feet":      {"4267", "32040", -96, 28.5, 2963503.91, 254759.80},
		"Lambert, one parallel": {"4242", "24200", -dms(76, 56, 37.26), dms(17, 55, 55.80), 255966.58, 142493.51},
		"Lambert, Belgium":      {"4313", "31300", dms(5, 48, 26.533), dms(50, 40, 46.461), 251763.20, 153034.13},
		"azimuthal":             {"4258", "3035", 5, 50, 3962799.45, 2999718.85},
		"oblique stereographic": {"4289", "28992", 6, 53, 196105.283, 557057.739},
		"polar A":               {"4326", "5041", 44, 73, 3320416.75, 632668.43},
		"polar B":               {"4326", "3032", 120, -75, 7255380.79, 7053389.56},
		"polar C":               {"4636", "2985", dms(140, 4, 17.040), -dms(66, 36, 18.820), 303169.52, 244055.72},
		"Hotine":                {"4298", "29873", dms(115, 48, 19.8196), dms(5, 23, 14.1129), 679245.73, 596562.78},
		"Krovak":                {"4156", "5513", dms(16, 50, 59.179), dms(50, 12, 32.4416), 1050538.64, 568991.00},
		"Krovak, modified":      {"5228", "5515", dms(16, 50, 59.179), dms(50, 12, 32.4416), 6050538.72, 5568990.91},
		"Cassini, in links":     {"4302", "30200", -62, 10, 66644.94, 82536.22},
		"Mercator":              {"4257", "3002", 120, -3, 5009726.58, 569150.82},
		"Web Mercator":          {"4326", "3857", -dms(100, 20, 0), dms(24, 22, 54.433), -11169055.58, 2800000.00},
	} {
		from, to := "EPSG:"+c.from, "EPSG:"+c.to
		assert.InDeltaSlice(t, []float64{c.x, c.y}, movedBy(t, transformerOf(t, from, to), c.lon, c.lat), 0.02, name)
		assert.InDeltaSlice(t, []float64{c.lon, c.lat}, movedBy(t, transformerOf(t, to, from), c.x, c.y), 3e-7, name)
	}
}

// PROJ lacks these systems' methods. The values are from cs2cs, given each definition in its own terms.
func TestAWestOrientatedConeAndAnAuthalicSphereAgreeWithPROJ(t *testing.T) {
	assert.InDeltaSlice(t, []float64{395220.1002, 501614.8220}, movedBy(t, transformerOf(t, "EPSG:4258", "EPSG:3145"), -7, 62), 1e-3)
	assert.InDeltaSlice(t, []float64{1921494.5283, -1439433.3753}, movedBy(t, transformerOf(t, "EPSG:4267", "EPSG:9311"), -80, 30), 1e-3)
}

func TestAGeocentricZIsExchangedForAHeight(t *testing.T) {
	// The Guidance Note's example.
	place := []float64{sexagesimal(2, 7, 46.380), sexagesimal(53, 48, 33.820), 73}
	space := []float64{3771793.968, 140253.342, 5124304.349}
	assert.InDeltaSlice(t, space, movedBy(t, transformerOf(t, "EPSG:4979", "EPSG:4978"), place...), 1e-3)
	back := movedBy(t, transformerOf(t, "EPSG:4978", "EPSG:4326"), space...)
	assert.InDeltaSlice(t, place[:2], back[:2], 1e-8)
	assert.InDelta(t, 73, back[2], 1e-3)
}

func TestEverySpellingGivesTheSamePlaceAndKeepsTheHeight(t *testing.T) {
	for plain, c := range map[string]struct {
		x, y   float64
		others []string
	}{
		"EPSG:27700": {4e5, 3e5, []string{"osgb:BNG", "EPSG:7405", "urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701"}},
		"EPSG:25832": {5e5, 56e5, []string{"urn:adv:crs:ETRS89_UTM32*DE_DHHN2016_NH"}},
		"EPSG:31467": {35e5, 56e5, []string{"urn:adv:crs:DE_DHDN_3GK3", "urn:ogc:def:crs:EPSG::31467"}},
		"EPSG:6668":  {139, 35, []string{"fguuid:jgd2011.bl", "JGD2011 / (B, L)"}},
		"EPSG:3857":  {1e6, 6e6, []string{"EPSG:900913", "EPSG:3785", "EPSG:102100"}},
	} {
		want := append(movedBy(t, transformerOf(t, plain, "EPSG:4326"), c.x, c.y), 812.5, 7)
		for _, name := range c.others {
			assert.Equal(t, want, movedBy(t, transformerOf(t, name, "CRS:84"), c.x, c.y, 812.5, 7), name)
		}
	}
}

func TestGradsFromParisBecomeDegreesFromGreenwich(t *testing.T) {
	tr := transformerOf(t, "EPSG:4807", "EPSG:4275")
	assert.True(t, tr.settled())
	assert.Zero(t, tr.Accuracy())
	assert.InDeltaSlice(t, []float64{2.5969213 * 0.9, 45}, movedBy(t, tr, 0, 50), 1e-12)
}

func TestAModernDatumKeepsItsDegreesExactly(t *testing.T) {
	for code, p := range map[string][]float64{
		"4258": {5.1, 52.3}, "6318": {-100.1, 40.3}, "7844": {150.1, -33.3}, "6668": {139.1, 35.3}, "4490": {116.1, 39.3},
		"4674": {-47.1, -15.3}, "4269": {-100.1, 40.3}, "9000": {182.1, 0.3}, "9755": {1.1, 2.3}, "9067": {5.1, 52.3},
		"4167": {174.1, -41.3}, "9470": {107.1, -6.3},
	} {
		tr := transformerOf(t, "EPSG:"+code, "EPSG:4326")
		assert.Equal(t, p, movedBy(t, tr, p...), code)
		assert.False(t, tr.shifts(), code)
		assert.Positive(t, tr.Accuracy(), code)
	}
}

func TestALongitudeKeepsItsSideOfTheAntimeridian(t *testing.T) {
	for _, lon := range []float64{-180, 180, 182} {
		assert.InDelta(t, lon, movedBy(t, transformerOf(t, "EPSG:4322", "EPSG:4326"), lon, 10)[0], 1e-3)
	}
	for _, side := range []float64{-1, 1} {
		assert.InDelta(t, side*180, movedBy(t, transformerOf(t, "EPSG:3857", "EPSG:4326"), side*20037508.3428, 0)[0], 1e-8)
	}
}

func TestTheFirstChoiceOfAnOperationHolds(t *testing.T) {
	tr := transformerOf(t, "EPSG:4312", "EPSG:4326")
	assert.False(t, tr.settled())
	assert.InDelta(t, 1.5, tr.Accuracy(), 0, "Austria's")
	movedBy(t, tr, 15.4, 47.1)
	assert.True(t, tr.settled())
	assert.True(t, tr.shifts())
	tr.settle(9.5, 46.4, 17.2, 49)
	movedBy(t, tr, 10, 47.2)
	assert.InDelta(t, 0.5, tr.Accuracy(), 0, "Styria's")
}

func TestGoroutinesAgreeOnOneOperation(t *testing.T) {
	tr := transformerOf(t, "EPSG:4230", "EPSG:4326")
	starts := [][]float64{{-3.7, 40.4}, {6, 52}, {33, 35}, {10, 60}}
	var got [4][]float64
	var group sync.WaitGroup
	for i, p := range starts {
		got[i] = slices.Clone(p)
		group.Go(func() { assert.NoError(t, tr.Position(got[i])) })
	}
	group.Wait()
	for i, p := range starts {
		assert.Equal(t, movedBy(t, tr, p...), got[i])
	}
}

func TestNewTransformerSaysWhatItLacks(t *testing.T) {
	for name, want := range map[string]string{
		"":                         "no SRS",
		"local grid":               "unknown SRS name",
		"urn:adv:crs:DE_DHHN92_NH": "unknown SRS name",
		"EPSG:19999":               "unknown EPSG code 19999",
		"EPSG:5701":                "no horizontal part",
		"EPSG:27200":               "method New Zealand Map Grid is not supported",
		"EPSG:4001":                "no known datum shift",
	} {
		_, err := NewTransformer(name, "EPSG:4326")
		assert.ErrorContains(t, err, want)
		_, err = NewTransformer("EPSG:4326", name)
		assert.ErrorContains(t, err, want)
	}
}

func TestAPositionWithNoPlaceIsAnErrorAndStaysAsItWas(t *testing.T) {
	for _, c := range []struct {
		from, to string
		p        []float64
		want     string
	}{
		{"4326", "3857", nil, "needs two ordinates"},
		{"4326", "3857", []float64{1}, "needs two ordinates"},
		{"4326", "4326", []float64{math.Inf(1), 0}, "finite"},
		{"4326", "3857", []float64{0, 91}, "outside the domain of EPSG:4326"},
		{"4326", "3857", []float64{155000, 46}, "outside the domain of EPSG:4326"},
		{"4326", "3857", []float64{0, 90}, "outside the domain of EPSG:3857"},
		{"4326", "32631", []float64{93, 0}, "outside the domain of EPSG:32631"},
		{"4326", "3031", []float64{0, 90}, "outside the domain of EPSG:3031"},
		{"4258", "3035", []float64{-170, -52}, "outside the domain of EPSG:3035"},
		{"25832", "4326", []float64{32500000, 5600000}, "outside the domain of EPSG:25832"},
		{"4978", "4326", []float64{5, 52, 0}, "outside the domain of EPSG:4978"},
		{"4326", "4978", []float64{5, 52}, "third ordinate"},
		{"4326", "4277", []float64{150, -33}, "no known datum shift"},
	} {
		p := slices.Clone(c.p)
		assert.ErrorContains(t, transformerOf(t, "EPSG:"+c.from, "EPSG:"+c.to).Position(p), c.want, c)
		assert.Equal(t, c.p, p)
	}
	assert.ErrorContains(t, transformerOf(t, "EPSG:27700", "EPSG:4326").Position([]float64{0, math.NaN()}), "finite")
}

func TestSwappedAxesAreFarOutsideButAStretchedZoneIsNot(t *testing.T) {
	far := func(from string, p ...float64) bool { return transformerOf(t, from, "EPSG:4326").farOutside(p) }
	assert.True(t, far("EPSG:31467", 5600000, 3500000))
	assert.False(t, far("EPSG:31467", 3500000, 5600000))
	assert.True(t, far("EPSG:4258", 52, 5))
	assert.True(t, far("EPSG:4326", -33, 151))
	assert.False(t, far("EPSG:25833", 1100000, 7900000), "the east of Norway")
	assert.False(t, far("EPSG:4167", -176.5, -44), "the Chatham Islands")
	assert.False(t, far("EPSG:4326"))
}

func TestPositionDoesNotAllocate(t *testing.T) {
	tr := transformerOf(t, "EPSG:28992", "EPSG:27700")
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		p := [2]float64{55000, 400000}
		if err := tr.Position(p[:]); err != nil {
			t.Fatal(err)
		}
	}))
}

func BenchmarkTransformer(b *testing.B) {
	for name, start := range map[string][2]float64{"25832": {5e5, 56e5}, "27700": {4e5, 3e5}, "28992": {1e5, 4e5}} {
		tr := transformerOf(b, "EPSG:"+name, "EPSG:4326")
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				p := start
				if err := tr.Position(p[:]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
