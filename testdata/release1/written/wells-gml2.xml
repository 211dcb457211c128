<?xml version="1.0" encoding="UTF-8"?>
<app:FeatureCollection xmlns:gml="http://www.opengis.net/gml" xmlns:app="urn:x-gml:app#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:x-gml:app# wells-gml2.out.xsd">
  <gml:name>Well</gml:name>
  <gml:boundedBy>
    <gml:Envelope srsName="urn:ogc:def:crs:EPSG::27700" srsDimension="3">
      <gml:lowerCorner>545000 258000 7</gml:lowerCorner>
      <gml:upperCorner>545010 258020 9.5</gml:upperCorner>
    </gml:Envelope>
  </gml:boundedBy>
  <gml:featureMember>
    <app:Well gml:id="_1">
      <app:geometry>
        <gml:Point srsName="urn:ogc:def:crs:EPSG::27700">
          <gml:pos srsDimension="3">545000 258000 9.5</gml:pos>
        </gml:Point>
      </app:geometry>
      <app:pump_type>hand</app:pump_type>
      <app:code>12</app:code>
      <app:depth>12.5</app:depth>
      <app:dry>false</app:dry>
      <app:note xsi:nil="true"/>
    </app:Well>
  </gml:featureMember>
  <gml:featureMember>
    <app:Well gml:id="_2">
      <app:geometry>
        <gml:Point srsName="urn:ogc:def:crs:EPSG::27700">
          <gml:pos srsDimension="3">545010 258020 7</gml:pos>
        </gml:Point>
      </app:geometry>
      <app:pump_type>wind</app:pump_type>
      <app:code>40</app:code>
      <app:depth>3</app:depth>
      <app:dry>true</app:dry>
      <app:note>two
lines</app:note>
    </app:Well>
  </gml:featureMember>
</app:FeatureCollection>
