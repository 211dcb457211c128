<?xml version="1.0" encoding="UTF-8"?>
<app:FeatureCollection xmlns:gml="http://www.opengis.net/gml" xmlns:app="urn:x-gml:app#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:x-gml:app# wells-gml2.xsd">
  <gml:name>Well</gml:name>
  <gml:boundedBy>
    <gml:Box srsName="urn:ogc:def:crs:EPSG::27700">
      <gml:coordinates>545000,258000,7 545010,258020,9.5</gml:coordinates>
    </gml:Box>
  </gml:boundedBy>
  <gml:featureMember>
    <app:Well fid="_1">
      <app:geometry>
        <gml:Point srsName="urn:ogc:def:crs:EPSG::27700">
          <gml:coordinates>545000,258000,9.5</gml:coordinates>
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
    <app:Well fid="_2">
      <app:geometry>
        <gml:Point srsName="urn:ogc:def:crs:EPSG::27700">
          <gml:coordinates>545010,258020,7</gml:coordinates>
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
