<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE State [
<!ENTITY % geometry SYSTEM "gmlgeometry.dtd">
%geometry;
<!ELEMENT State (name?, description?, boundedBy, featureMember*)>
<!ELEMENT featureMember(SchoolDistrict)>
<!ELEMENT SchoolDistrict (name?, description?, boundedBy, districtName, extentOf, districtMember+)>
<!ELEMENT districtMember (College | School)>
<!ELEMENT School (name?, description?, boundedBy?, principalName, location)>
<!ELEMENT College (name?, description?, boundedBy?, principalName, pointProperty)>
<!ELEMENT districtName (#PCDATA)>
<!ELEMENT principalName (#PCDATA)>
]>
<!-- As in the specification, the bounds of the districts come late, and a ring has a stray comma. -->
<State>
  <boundedBy>
    <Box srsName="EPSG:4326">
      <coordinates>0.0,0.0 50.0,50.0</coordinates>
    </Box>
  </boundedBy>
  <featureMember>
    <SchoolDistrict>
      <districtName>111</districtName>
      <boundedBy>
        <Box srsName="EPSG:4326">
          <coordinates>0.0,0.0 50.0,40.0</coordinates>
        </Box>
      </boundedBy>
      <extentOf>
        <Polygon srsName="EPSG:4326">
          <outerBoundaryIs>
            <LinearRing>
              <coordinates>0.0,0.0 50.0,0.0 50.0,40.0, 0.0,0.0</coordinates>
            </LinearRing>
          </outerBoundaryIs>
        </Polygon>
      </extentOf>
      <districtMember>
        <School>
          <principalName>111-1</principalName>
          <location>
            <Point srsName="EPSG:4326">
              <coordinates>20.0,5.0</coordinates>
            </Point>
          </location>
        </School>
      </districtMember>
      <districtMember>
        <School>
          <principalName>111-2</principalName>
          <location>
            <Point srsName="EPSG:4326">
              <coordinates>40.0,5.0</coordinates>
            </Point>
          </location>
        </School>
      </districtMember>
    </SchoolDistrict>
  </featureMember>
  <featureMember>
    <SchoolDistrict>
      <districtName>222</districtName>
      <boundedBy>
        <Box srsName="EPSG:4326">
          <coordinates>0.0,0.0 40.0,50.0</coordinates>
        </Box>
      </boundedBy>
      <extentOf>
        <Polygon srsName="EPSG:4326">
          <outerBoundaryIs>
            <LinearRing>
              <coordinates>0.0,0.0 40.0,50.0 0.0,50.0 0.0,0.0</coordinates>
            </LinearRing>
          </outerBoundaryIs>
        </Polygon>
      </extentOf>
      <districtMember>
        <School>
          <principalName>222-1</principalName>
          <location>
            <Point srsName="EPSG:4326">
              <coordinates>5.0,20.0</coordinates>
            </Point>
          </location>
        </School>
      </districtMember>
      <districtMember>
        <College>
          <principalName>222-2</principalName>
          <pointProperty>
            <Point srsName="EPSG:4326">
              <coordinates>5.0,40.0</coordinates>
            </Point>
          </pointProperty>
        </College>
      </districtMember>
    </SchoolDistrict>
  </featureMember>
</State>
