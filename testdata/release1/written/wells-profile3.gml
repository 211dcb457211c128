<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:gml="http://www.opengis.org/gml#" xmlns:app="urn:x-gml:app#" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <app:FeatureCollection>
    <gml:name>Well</gml:name>
    <gml:boundedBy>
      <gml:Box gml:srsName="urn:ogc:def:crs:EPSG::27700">
        <gml:coordinates>545000,258000,7 545010,258020,9.5</gml:coordinates>
      </gml:Box>
    </gml:boundedBy>
    <gml:featureMember>
      <app:Well rdf:about="#1">
        <app:geometry>
          <gml:Point gml:srsName="urn:ogc:def:crs:EPSG::27700">
            <gml:coordinates>545000,258000,9.5</gml:coordinates>
          </gml:Point>
        </app:geometry>
        <app:pump_type>hand</app:pump_type>
        <app:code rdf:datatype="http://www.w3.org/2001/XMLSchema#string">12</app:code>
        <app:depth rdf:datatype="http://www.w3.org/2001/XMLSchema#double">12.5</app:depth>
        <app:dry rdf:datatype="http://www.w3.org/2001/XMLSchema#boolean">false</app:dry>
        <app:note xsi:nil="true"/>
      </app:Well>
    </gml:featureMember>
    <gml:featureMember>
      <app:Well rdf:about="#2">
        <app:geometry>
          <gml:Point gml:srsName="urn:ogc:def:crs:EPSG::27700">
            <gml:coordinates>545010,258020,7</gml:coordinates>
          </gml:Point>
        </app:geometry>
        <app:pump_type>wind</app:pump_type>
        <app:code rdf:datatype="http://www.w3.org/2001/XMLSchema#string">40</app:code>
        <app:depth rdf:datatype="http://www.w3.org/2001/XMLSchema#integer">3</app:depth>
        <app:dry rdf:datatype="http://www.w3.org/2001/XMLSchema#boolean">true</app:dry>
        <app:note>two
lines</app:note>
      </app:Well>
    </gml:featureMember>
  </app:FeatureCollection>
</rdf:RDF>
