<?xml version="1.0" encoding="UTF-8"?>
<e:Estate xmlns:gml="http://www.opengis.net/gml" xmlns:e="http://example.com/estate" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:p="http://example.com/people" xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="all" xsi:schemaLocation="http://example.com/estate estate-gml31.xsd">
  <gml:featureMember>
    <e:Plot gml:id="a">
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
        <p:Person gml:id="o">
          <p:called>Ann</p:called>
        </p:Person>
      </e:owner>
      <e:beside xlink:href="#b"/>
      <e:shape>
        <gml:Polygon gml:id="s" srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:exterior>
            <gml:LinearRing>
              <gml:posList srsDimension="2">52 0 52 1 53 1 53 0 52 0</gml:posList>
            </gml:LinearRing>
          </gml:exterior>
          <gml:interior>
            <gml:LinearRing>
              <gml:posList srsDimension="2">52.25 0.25 52.5 0.25 52.5 0.5 52.25 0.25</gml:posList>
            </gml:LinearRing>
          </gml:interior>
        </gml:Polygon>
      </e:shape>
      <e:gate>
        <gml:Point gml:id="g" srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>52.123456789012344 0</gml:pos>
        </gml:Point>
      </e:gate>
    </e:Plot>
  </gml:featureMember>
  <gml:featureMember>
    <e:Plot gml:id="b">
      <e:code>112</e:code>
      <e:area uom="m2">3</e:area>
      <e:floors>0</e:floors>
      <e:listed>false</e:listed>
      <e:use>path</e:use>
      <e:use>drain</e:use>
      <e:sold>2020-02-29</e:sold>
      <e:shape>
        <gml:MultiCurve gml:id="m" srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:curveMember>
            <gml:LineString gml:id="l">
              <gml:posList srsDimension="2">52 1 52 2</gml:posList>
            </gml:LineString>
          </gml:curveMember>
        </gml:MultiCurve>
      </e:shape>
    </e:Plot>
  </gml:featureMember>
</e:Estate>
