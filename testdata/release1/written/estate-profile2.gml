<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE e:Estate SYSTEM "estate-profile2.dtd">
<e:Estate xmlns:e="http://example.com/estate" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:p="http://example.com/people" xmlns:xlink="http://www.w3.org/1999/xlink" ID="all">
  <boundedBy>
    <Box srsName="urn:ogc:def:crs:EPSG::4326">
      <coordinates>52,0 53,2</coordinates>
    </Box>
  </boundedBy>
  <featureMember>
    <e:Plot ID="a">
      <description>Salt &amp; marsh</description>
      <name>Åker</name>
      <e:code>007</e:code>
      <e:area uom="m2">12.50</e:area>
      <e:floors>2</e:floors>
      <e:listed>true</e:listed>
      <e:use>farm</e:use>
      <e:use>home</e:use>
      <e:sold xsi:nil="true"/>
      <e:owner>
        <p:Person ID="o">
          <p:called>Ann</p:called>
        </p:Person>
      </e:owner>
      <e:beside xlink:href="#b"/>
      <e:shape>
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
      </e:shape>
      <e:gate>
        <Point ID="g" srsName="urn:ogc:def:crs:EPSG::4326">
          <coordinates>52.123456789012344,0</coordinates>
        </Point>
      </e:gate>
    </e:Plot>
  </featureMember>
  <featureMember>
    <e:Plot ID="b">
      <e:code>112</e:code>
      <e:area uom="m2">3</e:area>
      <e:floors>0</e:floors>
      <e:listed>false</e:listed>
      <e:use>path</e:use>
      <e:use>drain</e:use>
      <e:sold>2020-02-29</e:sold>
      <e:shape>
        <MultiLineString ID="m" srsName="urn:ogc:def:crs:EPSG::4326">
          <lineStringMember>
            <LineString ID="l">
              <coordinates>52,1 52,2</coordinates>
            </LineString>
          </lineStringMember>
        </MultiLineString>
      </e:shape>
    </e:Plot>
  </featureMember>
</e:Estate>
