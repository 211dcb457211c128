<?xml version="1.0" encoding="UTF-8"?>
<e:Estate xmlns:gml="http://www.opengis.net/gml" xmlns:e="http://example.com/estate" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:p="http://example.com/people" xmlns:xlink="http://www.w3.org/1999/xlink" fid="all" xsi:schemaLocation="http://example.com/estate estate-gml2.xsd">
  <gml:boundedBy>
    <gml:Box srsName="urn:ogc:def:crs:EPSG::4326">
      <gml:coordinates>52,0 53,2</gml:coordinates>
    </gml:Box>
  </gml:boundedBy>
  <gml:featureMember>
    <e:Plot fid="a">
      <gml:description>Salt &amp; marsh</gml:description>
      <gml:name>Åker</gml:name>
      <e:code>007</e:code>
      <e:area uom="m2">12.50</e:area>
      <e:floors>2</e:floors>
      <e:listed>true</e:listed>
      <e:use>farm</e:use>
      <e:use>home</e:use>
      <e:sold xsi:nil="true"/>
      <e:owner>
        <p:Person fid="o">
          <p:called>Ann</p:called>
        </p:Person>
      </e:owner>
      <e:beside xlink:href="#b"/>
      <e:shape>
        <gml:Polygon gid="s" srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:outerBoundaryIs>
            <gml:LinearRing>
              <gml:coordinates>52,0 52,1 53,1 53,0 52,0</gml:coordinates>
            </gml:LinearRing>
          </gml:outerBoundaryIs>
          <gml:innerBoundaryIs>
            <gml:LinearRing>
              <gml:coordinates>52.25,0.25 52.5,0.25 52.5,0.5 52.25,0.25</gml:coordinates>
            </gml:LinearRing>
          </gml:innerBoundaryIs>
        </gml:Polygon>
      </e:shape>
      <e:gate>
        <gml:Point gid="g" srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:coordinates>52.123456789012344,0</gml:coordinates>
        </gml:Point>
      </e:gate>
    </e:Plot>
  </gml:featureMember>
  <gml:featureMember>
    <e:Plot fid="b">
      <e:code>112</e:code>
      <e:area uom="m2">3</e:area>
      <e:floors>0</e:floors>
      <e:listed>false</e:listed>
      <e:use>path</e:use>
      <e:use>drain</e:use>
      <e:sold>2020-02-29</e:sold>
      <e:shape>
        <gml:MultiLineString gid="m" srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:lineStringMember>
            <gml:LineString gid="l">
              <gml:coordinates>52,1 52,2</gml:coordinates>
            </gml:LineString>
          </gml:lineStringMember>
        </gml:MultiLineString>
      </e:shape>
    </e:Plot>
  </gml:featureMember>
</e:Estate>
