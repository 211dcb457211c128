<?xml version="1.0" encoding="UTF-8"?>
<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:fen="http://example.com/fen"
    numberMatched="2" numberReturned="2" timeStamp="2020-01-01T00:00:00Z">
  <wfs:member>
    <fen:Town gml:id="town.1">
      <fen:name>Ely</fen:name>
      <fen:code>007</fen:code>
      <fen:population>20000</fen:population>
      <fen:centre>
        <gml:Point gml:id="p.1" srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>52.4 0.26</gml:pos></gml:Point>
      </fen:centre>
    </fen:Town>
  </wfs:member>
  <wfs:member>
    <fen:Town gml:id="town.2">
      <fen:name>Soham</fen:name>
      <fen:code>112</fen:code>
      <fen:population>12000</fen:population>
      <fen:centre>
        <gml:Point gml:id="p.2" srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>52.33 0.34</gml:pos></gml:Point>
      </fen:centre>
    </fen:Town>
  </wfs:member>
</wfs:FeatureCollection>
