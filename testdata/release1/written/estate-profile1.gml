<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE FeatureCollection SYSTEM "http://schemas.opengis.net/gml/1.0.0/gmlfeature.dtd">
<FeatureCollection typeName="Estate" identifier="all">
  <boundedBy>
    <Box srsName="urn:ogc:def:crs:EPSG::4326">
      <coordinates>52,0 53,2</coordinates>
    </Box>
  </boundedBy>
  <featureMember typeName="featureMember">
    <Feature typeName="Plot" identifier="a">
      <description>Salt &amp; marsh</description>
      <name>Åker</name>
      <property typeName="code">007</property>
      <property typeName="area" type="real">12.50</property>
      <property typeName="area.uom">m2</property>
      <property typeName="floors" type="integer">2</property>
      <property typeName="listed" type="boolean">true</property>
      <property typeName="use">farm</property>
      <property typeName="use">home</property>
      <property typeName="owner.Person.id">o</property>
      <property typeName="owner.Person.called">Ann</property>
      <property typeName="beside">#b</property>
      <geometricProperty typeName="shape">
        <Polygon ID="s" srsName="urn:ogc:def:crs:EPSG::4326">
          <outerBoundaryIs>
            <LinearRing>
              <coordinates>52,0 52,1 53,1 53,0 52,0</coordinates>
            </LinearRing>
          </outerBoundaryIs>
          <innerBoundaryIs>
            <LinearRing>
              <coordinates>52.25,0.25 52.5,0.25 52.5,0.5 52.25,0.25</coordinates>
            </LinearRing>
          </innerBoundaryIs>
        </Polygon>
      </geometricProperty>
      <geometricProperty typeName="gate">
        <Point ID="g" srsName="urn:ogc:def:crs:EPSG::4326">
          <coordinates>52.123456789012344,0</coordinates>
        </Point>
      </geometricProperty>
    </Feature>
  </featureMember>
  <featureMember typeName="featureMember">
    <Feature typeName="Plot" identifier="b">
      <property typeName="code">112</property>
      <property typeName="area" type="integer">3</property>
      <property typeName="area.uom">m2</property>
      <property typeName="floors" type="integer">0</property>
      <property typeName="listed" type="boolean">false</property>
      <property typeName="use">path</property>
      <property typeName="use">drain</property>
      <property typeName="sold">2020-02-29</property>
      <geometricProperty typeName="shape">
        <MultiLineString ID="m" srsName="urn:ogc:def:crs:EPSG::4326">
          <lineStringMember>
            <LineString ID="l">
              <coordinates>52,1 52,2</coordinates>
            </LineString>
          </lineStringMember>
        </MultiLineString>
      </geometricProperty>
    </Feature>
  </featureMember>
</FeatureCollection>
