<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE FeatureCollection SYSTEM "wells-profile2.dtd">
<FeatureCollection xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <name>Well</name>
  <boundedBy>
    <Box srsName="urn:ogc:def:crs:EPSG::27700">
      <coordinates>545000,258000,7 545010,258020,9.5</coordinates>
    </Box>
  </boundedBy>
  <featureMember>
    <Well ID="1">
      <geometry>
        <Point srsName="urn:ogc:def:crs:EPSG::27700">
          <coordinates>545000,258000,9.5</coordinates>
        </Point>
      </geometry>
      <pump_type>hand</pump_type>
      <code>12</code>
      <depth>12.5</depth>
      <dry>false</dry>
      <note xsi:nil="true"/>
    </Well>
  </featureMember>
  <featureMember>
    <Well ID="2">
      <geometry>
        <Point srsName="urn:ogc:def:crs:EPSG::27700">
          <coordinates>545010,258020,7</coordinates>
        </Point>
      </geometry>
      <pump_type>wind</pump_type>
      <code>40</code>
      <depth>3</depth>
      <dry>true</dry>
      <note>two
lines</note>
    </Well>
  </featureMember>
</FeatureCollection>
