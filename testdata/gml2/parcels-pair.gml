<?xml version="1.0" encoding="UTF-8"?>
<Cadastre xmlns="http://example.com/city" xmlns:gml="http://www.opengis.net/gml" xmlns:xlink="http://www.w3.org/1999/xlink">
  <gml:boundedBy>
    <gml:null>unavailable</gml:null>
  </gml:boundedBy>
  <gml:featureMember>
    <LandParcel fid="Lp2034">
      <area>2345</area>
      <gml:extentOf>
        <gml:Polygon srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
          <gml:outerBoundaryIs>
            <gml:LinearRing>
              <gml:coordinates>0,0 2,0 1,1 0,0</gml:coordinates>
            </gml:LinearRing>
          </gml:outerBoundaryIs>
        </gml:Polygon>
      </gml:extentOf>
    </LandParcel>
  </gml:featureMember>
  <gml:featureMember>
    <LandParcel fid="Lp2035">
      <area>9812</area>
      <gml:extentOf>
        <gml:Polygon srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
          <gml:outerBoundaryIs>
            <gml:LinearRing>
              <gml:coordinates>0,0 1,1 1,3 0,0</gml:coordinates>
            </gml:LinearRing>
          </gml:outerBoundaryIs>
        </gml:Polygon>
      </gml:extentOf>
    </LandParcel>
  </gml:featureMember>
  <gml:featureMember>
    <AdjacentPair fid="Ad1465">
      <commonBoundaryLength>231</commonBoundaryLength>
      <adjacentTo xlink:type="simple" xlink:href="#Lp2034"/>
      <adjacentTo xlink:type="simple" xlink:href="#Lp2035"/>
    </AdjacentPair>
  </gml:featureMember>
</Cadastre>
