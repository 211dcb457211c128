<?xml version="1.0" encoding="UTF-8"?>
<CityModel xmlns="http://example.com/city" xmlns:gml="http://www.opengis.net/gml">
  <gml:boundedBy>
    <gml:Box srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
      <gml:coordinates>0.0,0.0 100.0,100.0</gml:coordinates>
    </gml:Box>
  </gml:boundedBy>
  <modelMember>
    <River>
      <gml:description>The river that runs through Cambridge.</gml:description>
      <gml:name>Cam</gml:name>
      <gml:centerLineOf>
        <gml:LineString srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
          <gml:coordinates>0.0,50.0 100.0,50.0</gml:coordinates>
        </gml:LineString>
      </gml:centerLineOf>
    </River>
  </modelMember>
  <modelMember>
    <Road>
      <gml:description>M11</gml:description>
      <classification>motorway</classification>
      <number>11</number>
      <linearGeometry>
        <gml:LineString srsName="http://www.opengis.net/gml/srs/epsg.xml#4326">
          <gml:coordinates>0.0,100.0 100.0,0.0</gml:coordinates>
        </gml:LineString>
      </linearGeometry>
    </Road>
  </modelMember>
  <modelDate>Feb 2000.</modelDate>
</CityModel>
