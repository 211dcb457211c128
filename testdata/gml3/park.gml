<?xml version="1.0" encoding="UTF-8"?>
<park:Park xmlns:park="http://example.com/park" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" gml:id="park">
  <gml:name>An invented park</gml:name>
  <gml:boundedBy>
    <gml:Envelope srsName="urn:ogc:def:crs:EPSG::27700">
      <gml:lowerCorner>0 0</gml:lowerCorner>
      <gml:upperCorner>331 160</gml:upperCorner>
    </gml:Envelope>
  </gml:boundedBy>
  <gml:featureMember>
    <park:Lawn gml:id="great-lawn">
      <gml:name>Great Lawn</gml:name>
      <park:shape>
        <gml:Polygon gml:id="g3">
          <gml:exterior>
            <gml:Ring>
              <gml:curveMember>
                <gml:Curve gml:id="g1">
                  <gml:segments>
                    <gml:LineStringSegment>
                      <gml:posList>0 0 260 0</gml:posList>
                    </gml:LineStringSegment>
                    <gml:Arc>
                      <gml:posList>260 0 330 80 260 160</gml:posList>
                    </gml:Arc>
                    <gml:LineStringSegment>
                      <gml:posList>260 160 40 160 0 110 0 0</gml:posList>
                    </gml:LineStringSegment>
                  </gml:segments>
                </gml:Curve>
              </gml:curveMember>
            </gml:Ring>
          </gml:exterior>
          <gml:interior>
            <gml:Ring>
              <gml:curveMember>
                <gml:Curve gml:id="g2">
                  <gml:segments>
                    <gml:Circle>
                      <gml:posList>200 80 250 130 300 80</gml:posList>
                    </gml:Circle>
                  </gml:segments>
                </gml:Curve>
              </gml:curveMember>
            </gml:Ring>
          </gml:interior>
        </gml:Polygon>
      </park:shape>
      <park:area uom="ha">3.9</park:area>
    </park:Lawn>
  </gml:featureMember>
  <gml:featureMember>
    <park:Pond gml:id="round-pond">
      <gml:name>Round Pond</gml:name>
      <park:shape>
        <gml:Polygon gml:id="g5">
          <gml:exterior>
            <gml:Ring>
              <gml:curveMember>
                <gml:Curve gml:id="g4">
                  <gml:segments>
                    <gml:Circle>
                      <gml:posList>205 80 250 125 295 80</gml:posList>
                    </gml:Circle>
                  </gml:segments>
                </gml:Curve>
              </gml:curveMember>
            </gml:Ring>
          </gml:exterior>
          <gml:interior>
            <gml:LinearRing>
              <gml:posList>240 70 262 74 266 92 246 96 240 70</gml:posList>
            </gml:LinearRing>
          </gml:interior>
        </gml:Polygon>
      </park:shape>
      <park:depth xsi:nil="true" nilReason="unknown"/>
    </park:Pond>
  </gml:featureMember>
  <gml:featureMember>
    <park:Path gml:id="long-walk">
      <gml:name>Long Walk</gml:name>
      <park:shape>
        <gml:Curve gml:id="g6">
          <gml:segments>
            <gml:LineStringSegment>
              <gml:posList>0 30 60 30</gml:posList>
            </gml:LineStringSegment>
            <gml:ArcString>
              <gml:posList>60 30 95 45 110 80 125 115 160 130</gml:posList>
            </gml:ArcString>
            <gml:LineStringSegment>
              <gml:posList>160 130 200 160</gml:posList>
            </gml:LineStringSegment>
          </gml:segments>
        </gml:Curve>
      </park:shape>
    </park:Path>
  </gml:featureMember>
  <gml:featureMember>
    <park:Path gml:id="pond-walk">
      <gml:name>Pond Walk</gml:name>
      <park:shape>
        <gml:LineString gml:id="g7">
          <gml:posList>110 80 160 70 200 80</gml:posList>
        </gml:LineString>
      </park:shape>
    </park:Path>
  </gml:featureMember>
  <gml:featureMember>
    <park:Building gml:id="tea-house">
      <gml:name>Tea House</gml:name>
      <park:shape>
        <gml:Polygon gml:id="g8">
          <gml:exterior>
            <gml:LinearRing>
              <gml:posList>130 15 175 15 175 45 155 45 155 33 130 33 130 15</gml:posList>
            </gml:LinearRing>
          </gml:exterior>
        </gml:Polygon>
      </park:shape>
    </park:Building>
  </gml:featureMember>
  <gml:featureMember>
    <park:Tree gml:id="oak-1">
      <gml:name>Oak 1</gml:name>
      <park:shape>
        <gml:Point gml:id="g9">
          <gml:pos>30 70</gml:pos>
        </gml:Point>
      </park:shape>
    </park:Tree>
  </gml:featureMember>
  <gml:featureMember>
    <park:Tree gml:id="oak-2">
      <gml:name>Oak 2</gml:name>
      <park:shape>
        <gml:Point gml:id="g10">
          <gml:pos>45 100</gml:pos>
        </gml:Point>
      </park:shape>
    </park:Tree>
  </gml:featureMember>
  <gml:featureMember>
    <park:Tree gml:id="oak-3">
      <gml:name>Oak 3</gml:name>
      <park:shape>
        <gml:Point gml:id="g11">
          <gml:pos>70 125</gml:pos>
        </gml:Point>
      </park:shape>
    </park:Tree>
  </gml:featureMember>
  <gml:featureMember>
    <park:Tree gml:id="oak-4">
      <gml:name>Oak 4</gml:name>
      <park:shape>
        <gml:Point gml:id="g12">
          <gml:pos>62 80</gml:pos>
        </gml:Point>
      </park:shape>
    </park:Tree>
  </gml:featureMember>
  <gml:featureMember>
    <park:Tree gml:id="oak-5">
      <gml:name>Oak 5</gml:name>
      <park:shape>
        <gml:Point gml:id="g13">
          <gml:pos>95 142</gml:pos>
        </gml:Point>
      </park:shape>
    </park:Tree>
  </gml:featureMember>
  <gml:featureMember>
    <park:Tree gml:id="oak-6">
      <gml:name>Oak 6</gml:name>
      <park:shape>
        <gml:Point gml:id="g14">
          <gml:pos>150 100</gml:pos>
        </gml:Point>
      </park:shape>
    </park:Tree>
  </gml:featureMember>
  <gml:featureMember>
    <park:Tree gml:id="oak-7">
      <gml:name>Oak 7</gml:name>
      <park:shape>
        <gml:Point gml:id="g15">
          <gml:pos>205 25</gml:pos>
        </gml:Point>
      </park:shape>
    </park:Tree>
  </gml:featureMember>
  <gml:featureMember>
    <park:Tree gml:id="oak-8">
      <gml:name>Oak 8</gml:name>
      <park:shape>
        <gml:Point gml:id="g16">
          <gml:pos>305 125</gml:pos>
        </gml:Point>
      </park:shape>
    </park:Tree>
  </gml:featureMember>
</park:Park>
