<?xml version="1.0" encoding="UTF-8"?>
<State xmlns="http://example.com/city" xmlns:gml="http://www.opengis.net/gml">
  <gml:boundedBy>
    <gml:Box srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
      <gml:coordinates>0.0,0.0 50.0,50.0</gml:coordinates>
    </gml:Box>
  </gml:boundedBy>
  <gml:featureMember>
    <SchoolDistrict>
      <gml:boundedBy>
        <gml:Box srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
          <gml:coordinates>0.0,0.0 50.0,40.0</gml:coordinates>
        </gml:Box>
      </gml:boundedBy>
      <districtMember>
        <School>
          <principalName>111-1</principalName>
          <gml:location>
            <gml:Point srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
              <gml:coordinates>20.0,5.0</gml:coordinates>
            </gml:Point>
          </gml:location>
        </School>
      </districtMember>
      <districtMember>
        <School>
          <principalName>111-2</principalName>
          <gml:location>
            <gml:Point srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
              <gml:coordinates>40.0,5.0</gml:coordinates>
            </gml:Point>
          </gml:location>
        </School>
      </districtMember>
      <districtName>111</districtName>
      <gml:extentOf>
        <gml:Polygon srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
          <gml:outerBoundaryIs>
            <gml:LinearRing>
              <gml:coordinates>0.0,0.0 50.0,0.0 50.0,40.0 0.0,0.0</gml:coordinates>
            </gml:LinearRing>
          </gml:outerBoundaryIs>
        </gml:Polygon>
      </gml:extentOf>
    </SchoolDistrict>
  </gml:featureMember>
  <gml:featureMember>
    <SchoolDistrict>
      <gml:boundedBy>
        <gml:Box srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
          <gml:coordinates>0.0,0.0 40.0,50.0</gml:coordinates>
        </gml:Box>
      </gml:boundedBy>
      <districtMember>
        <School>
          <principalName>222-1</principalName>
          <gml:location>
            <gml:Point srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
              <gml:coordinates>5.0,20.0</gml:coordinates>
            </gml:Point>
          </gml:location>
        </School>
      </districtMember>
      <districtMember>
        <College>
          <principalName>222-2</principalName>
          <gml:pointProperty>
            <gml:Point srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
              <gml:coordinates>5.0,40.0</gml:coordinates>
            </gml:Point>
          </gml:pointProperty>
        </College>
      </districtMember>
      <districtName>222</districtName>
      <gml:extentOf>
        <gml:Polygon srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
          <gml:outerBoundaryIs>
            <gml:LinearRing>
              <gml:coordinates>0.0,0.0 40.0,50.0 0.0,50.0 0.0,0.0</gml:coordinates>
            </gml:LinearRing>
          </gml:outerBoundaryIs>
        </gml:Polygon>
      </gml:extentOf>
    </SchoolDistrict>
  </gml:featureMember>
</State>
