package gml_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/gml/gml"
)

func topologyFaults(primitives ...string) (faults []string) {
	for fault := range gml.Validate(strings.NewReader(network(primitives)), gml.DefaultSRS("EPSG:3857")) {
		faults = append(faults, fmt.Sprintf("%d: %v", fault.Line, fault.Err))
	}
	return faults
}

func TestValidateChecksTopology(t *testing.T) {
	assert.Equal(t, []string{`17: Face "open": its edges, in their orientations, do not close at Node "N"`}, topologyFaults(twoFields()...))
	a, b := topoNode("A", "0 0"), topoNode("B", "")
	assert.Equal(t, []string{`4: Edge "e": its curve starts at [1 0], but Node "A" is at [0 0]`},
		topologyFaults(a, b, topoEdge("e", "A", "B", along("1 0 0 0"))))
	assert.Equal(t, []string{`5: Edge "f": its curve ends at [2 0], but Node "B" is at [1 0]`},
		topologyFaults(a, b, topoEdge("e", "A", "B", along("0 0 1 0")), topoEdge("f", "A", "B", along("0 0 2 0"))))

	withCoboundaries := func(ofNode, ofEdge, ofFace string) []string {
		return topologyFaults(el(`Node gml:id="A"`, uses("Edge", ofNode)), b, topoEdge("e", "A", "B", uses("Face", ofEdge)), topoEdge("f", "A", "B", ""),
			topoFace("F", "e -f", uses("TopoSolid", ofFace)), el(`TopoSolid gml:id="S"`, uses("Face", "-F")))
	}
	assert.Empty(t, withCoboundaries("-e -f", "F", "-S"))
	assert.Equal(t, []string{
		`2: Node "A": its co-boundary has Edge "f", whose boundary does not have it in that orientation`,
		`4: Edge "e": its co-boundary has Face "F", whose boundary does not have it in that orientation`,
		`6: Face "F": its co-boundary has TopoSolid "S", whose boundary does not have it in that orientation`,
	}, withCoboundaries("-e f", "-F", "S"))
}

func TestAbstractTopologyIsValidAndSurvives(t *testing.T) {
	ball := []string{
		el(`Face gml:id="disc"`, el("isolated", topoNode("centre", ""))+
			el(`directedEdge orientation="-"/Edge gml:id="rim"`, el(`directedNode orientation="-"`, topoNode("on", ""))+uses("Node", "on"))+uses("TopoSolid", "up -down")),
		el(`TopoSolid gml:id="up"`, el("directedFace", topoFace("dome", "rim", ""))+uses("Face", "disc")),
		el(`TopoSolid gml:id="down"`, el("directedFace", topoFace("bowl", "rim", ""))+uses("Face", "-disc")),
	}
	assert.Empty(t, topologyFaults(ball...))
	doc := network(ball)
	assert.Equal(t, show(mustRead(t, doc)...), show(mustRead(t, string(marshal(t, document(t, []byte(doc)), gml.GML32)))...))
}
