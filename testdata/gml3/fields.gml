<gml:FeatureCollection gml:id="county" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns="http://example.com/farms">
  <gml:boundedBy>
    <gml:Envelope srsName="urn:ogc:def:crs:EPSG::25832">
      <gml:lowerCorner>500000 5600000</gml:lowerCorner>
      <gml:upperCorner>500600 5600400</gml:upperCorner>
    </gml:Envelope>
  </gml:boundedBy>
  <gml:featureMember>
    <Farm gml:id="farm">
      <land>
        <gml:TopoSurface gml:id="land">
          <gml:directedFace xlink:href="#westField"/>
          <gml:directedFace>
            <gml:Face gml:id="eastField">
              <gml:directedEdge orientation="-" xlink:href="#hedge"/>
              <gml:directedEdge>
                <gml:Edge gml:id="eastFence">
                  <gml:directedNode orientation="-" xlink:href="#south"/>
                  <gml:directedNode xlink:href="#north"/>
                  <gml:curveProperty>
                    <gml:LineString gml:id="eastLine"><gml:posList>500400 5600000 500600 5600000 500600 5600400 500400 5600400</gml:posList></gml:LineString>
                  </gml:curveProperty>
                </gml:Edge>
              </gml:directedEdge>
            </gml:Face>
          </gml:directedFace>
        </gml:TopoSurface>
      </land>
    </Farm>
  </gml:featureMember>
  <gml:featureMember>
    <Pasture gml:id="pasture">
      <land>
        <gml:Face gml:id="westField">
          <gml:directedEdge>
            <gml:Edge gml:id="hedge">
              <gml:directedNode orientation="-">
                <gml:Node gml:id="south"><gml:pointProperty><gml:Point gml:id="p1"><gml:pos>500400 5600000</gml:pos></gml:Point></gml:pointProperty></gml:Node>
              </gml:directedNode>
              <gml:directedNode>
                <gml:Node gml:id="north"><gml:pointProperty><gml:Point gml:id="p2"><gml:pos>500400 5600400</gml:pos></gml:Point></gml:pointProperty></gml:Node>
              </gml:directedNode>
            </gml:Edge>
          </gml:directedEdge>
          <gml:directedEdge>
            <gml:Edge gml:id="westFence">
              <gml:directedNode orientation="-" xlink:href="#north"/>
              <gml:directedNode xlink:href="#south"/>
              <gml:curveProperty>
                <gml:LineString gml:id="westLine"><gml:posList>500400 5600400 500000 5600400 500000 5600000 500400 5600000</gml:posList></gml:LineString>
              </gml:curveProperty>
            </gml:Edge>
          </gml:directedEdge>
        </gml:Face>
      </land>
    </Pasture>
  </gml:featureMember>
</gml:FeatureCollection>
