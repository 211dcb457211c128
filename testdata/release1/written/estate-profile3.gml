<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:gml="http://www.opengis.org/gml#" xmlns:e="http://example.com/estate" xmlns:app="urn:x-gml:app#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:p="http://example.com/people">
  <e:Estate rdf:ID="all">
    <gml:boundedBy>
      <gml:Box gml:srsName="urn:ogc:def:crs:EPSG::4326">
        <gml:coordinates>52,0 53,2</gml:coordinates>
      </gml:Box>
    </gml:boundedBy>
    <gml:featureMember>
      <e:Plot rdf:ID="a">
        <gml:description>Salt &amp; marsh</gml:description>
        <gml:name>Åker</gml:name>
        <e:code>007</e:code>
        <e:area rdf:value="12.50" app:uom="m2"/>
        <e:floors rdf:datatype="http://www.w3.org/2001/XMLSchema#integer">2</e:floors>
        <e:listed rdf:datatype="http://www.w3.org/2001/XMLSchema#boolean">true</e:listed>
        <e:use>farm</e:use>
        <e:use>home</e:use>
        <e:sold xsi:nil="true"/>
        <e:owner>
          <p:Person rdf:ID="o">
            <p:called>Ann</p:called>
          </p:Person>
        </e:owner>
        <e:beside rdf:resource="#b"/>
        <e:shape>
          <gml:Polygon rdf:ID="s" gml:srsName="urn:ogc:def:crs:EPSG::4326">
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
          <gml:Point rdf:ID="g" gml:srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:coordinates>52.123456789012344,0</gml:coordinates>
          </gml:Point>
        </e:gate>
      </e:Plot>
    </gml:featureMember>
    <gml:featureMember>
      <e:Plot rdf:ID="b">
        <e:code>112</e:code>
        <e:area rdf:value="3" app:uom="m2"/>
        <e:floors rdf:datatype="http://www.w3.org/2001/XMLSchema#integer">0</e:floors>
        <e:listed rdf:datatype="http://www.w3.org/2001/XMLSchema#boolean">false</e:listed>
        <e:use>path</e:use>
        <e:use>drain</e:use>
        <e:sold>2020-02-29</e:sold>
        <e:shape>
          <gml:MultiLineString rdf:ID="m" gml:srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:lineStringMember>
              <gml:LineString rdf:ID="l">
                <gml:coordinates>52,1 52,2</gml:coordinates>
              </gml:LineString>
            </gml:lineStringMember>
          </gml:MultiLineString>
        </e:shape>
      </e:Plot>
    </gml:featureMember>
  </e:Estate>
</rdf:RDF>
