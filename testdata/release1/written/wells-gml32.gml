<?xml version="1.0" encoding="UTF-8"?>
<app:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:app="urn:x-gml:app#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" gml:id="_g3" xsi:schemaLocation="urn:x-gml:app# wells-gml32.xsd">
  <gml:name>Well</gml:name>
  <gml:featureMember>
    <app:Well gml:id="_1">
      <app:geometry>
        <gml:Point gml:id="_g1" srsName="urn:ogc:def:crs:EPSG::27700">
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
        <gml:Point gml:id="_g2" srsName="urn:ogc:def:crs:EPSG::27700">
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
