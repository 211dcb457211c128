package gml_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/gml/gml"
)

const exceptionReport = `<ows:ExceptionReport xmlns:ows="http://www.opengis.net/ows/1.1"><ows:Exception exceptionCode="Busy">` +
	`<ows:ExceptionText>gone</ows:ExceptionText></ows:Exception></ows:ExceptionReport>`

func TestAFailureInPlaceOfFeaturesIsAnException(t *testing.T) {
	const wfs1 = "http://www.opengis.net/wfs"
	busy := gml.ExceptionError{Code: "Busy", Text: "gone"}
	whole := collection(valued, placed)
	before := func(text string) string {
		start, _, _ := strings.Cut(whole, text)
		return start
	}
	brokenAt := func(text string) string {
		return whole[:strings.LastIndex(whole, text)+len(text)] + `<?xml version="1.0"?>` + exceptionReport
	}
	for doc, want := range map[string]gml.ExceptionError{
		of("http://schemas.xmlsoap.org/soap/envelope/", "Envelope", "<Body><Fault><faultcode>Server</faultcode><faultstring>no</faultstring></Fault></Body>"): {Code: "Server", Text: "no"},
		soap("<Fault><Code><Value>Sender</Value></Code><Reason><Text>gone</Text></Reason><Detail>" + exceptionReport + "</Detail></Fault>"):                   busy,
		v32(own("Reply/status/failed", exceptionReport)): busy,
		of(wfs1, "WFS_TransactionResponse", "<TransactionResult><Status><PARTIAL/></Status><Locator>h</Locator><Message>no</Message></TransactionResult>"): {Code: "PARTIAL", Locator: "h", Text: "no"},
		of(wfs1, "TransactionResponse", `<TransactionResults><Action locator="h" code="Lock"/></TransactionResults>`):                                      {Code: "Lock", Locator: "h", Text: "the transaction failed"},
		brokenAt("</gml:featureMember>"):              busy,
		brokenAt("<a:Thing fi"):                       busy,
		brokenAt("1,"):                                busy,
		before("<gml:coordinates>") + exceptionReport: busy,
		before("<a:n>") + exceptionReport:             busy,
	} {
		var got *gml.ExceptionError
		err := read(doc).err
		require.ErrorAs(t, err, &got, doc)
		assert.Equal(t, want, *got, doc)
		requirePlaced(t, err, "")
	}
	assert.Len(t, read(brokenAt("1,")).features, 1, "what came before it is handed over")
	assert.NoError(t, read(v2(of(wfs1, "WFS_TransactionResponse", "<TransactionResult><Status><SUCCESS/></Status></TransactionResult>"))).err)
}

func TestOtherRepliesAreRefusedByWhatTheyAre(t *testing.T) {
	capabilities := of("http://www.opengis.net/wfs/2.0", "WFS_Capabilities", "<FeatureTypeList>"+valued+"</FeatureTypeList>")
	for doc, want := range map[string]string{
		capabilities:             "capabilities",
		soap(capabilities):       "capabilities",
		"<WMT_MS_Capabilities/>": "capabilities",
		of("http://www.w3.org/2001/XMLSchema", "schema", ""): "gml schema",
	} {
		var got *gml.NotGMLError
		require.ErrorAs(t, read(v2(doc)).err, &got, doc)
		assert.Contains(t, got.Reason, want)
	}
	assert.NoError(t, gml.Unmarshal([]byte(v2(capabilities)), &gml.Feature{}), "it may be asked for as an object")
	assert.Len(t, mustRead(t, v2(own("C", el("featureMember", "<Site_Capabilities/>")))), 1)
}

func TestPackedInputIsNamed(t *testing.T) {
	for start, want := range map[string]string{"\x1f\x8b\x08\x00": "it is gzip", "PK\x03\x04\x14\x00": "it is a zip archive"} {
		err := read(start + strings.Repeat("\x00\x91", 20)).err
		require.ErrorAs(t, err, new(*gml.NotGMLError))
		assert.ErrorContains(t, err, want)
	}
}
