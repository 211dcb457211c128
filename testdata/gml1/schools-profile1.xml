<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE FeatureCollection SYSTEM "gmlfeature.dtd">
<!-- As in the specification, the bounds of the districts come late, and a ring has a stray comma. -->
<FeatureCollection typeName="State">
  <boundedBy>
    <Box srsName="EPSG:4326">
      <coordinates>0.0,0.0 50.0,50.0</coordinates>
    </Box>
  </boundedBy>
  <featureMember typeName="featureMember">
    <FeatureCollection typeName="SchoolDistrict">
      <property typeName="districtName">111</property>
      <boundedBy>
        <Box srsName="EPSG:4326">
          <coordinates>0.0,0.0 50.0,40.0</coordinates>
        </Box>
      </boundedBy>
      <geometricProperty typeName="extentOf">
        <Polygon srsName="EPSG:4326">
          <outerBoundaryIs>
            <LinearRing>
              <coordinates>0.0,0.0 50.0,0.0 50.0,40.0, 0.0,0.0</coordinates>
            </LinearRing>
          </outerBoundaryIs>
        </Polygon>
      </geometricProperty>
      <featureMember typeName="districtMember">
        <Feature typeName="School">
          <property typeName="principalName">111-1</property>
          <geometricProperty typeName="location">
            <Point srsName="EPSG:4326">
              <coordinates>20.0,5.0</coordinates>
            </Point>
          </geometricProperty>
        </Feature>
      </featureMember>
      <featureMember typeName="districtMember">
        <Feature typeName="School">
          <property typeName="principalName">111-2</property>
          <geometricProperty typeName="location">
            <Point srsName="EPSG:4326">
              <coordinates>40.0,5.0</coordinates>
            </Point>
          </geometricProperty>
        </Feature>
      </featureMember>
    </FeatureCollection>
  </featureMember>
  <featureMember typeName="featureMember">
    <FeatureCollection typeName="SchoolDistrict">
      <property typeName="districtName">222</property>
      <boundedBy>
        <Box srsName="EPSG:4326">
          <coordinates>0.0,0.0 40.0,50.0</coordinates>
        </Box>
      </boundedBy>
      <geometricProperty typeName="extentOf">
        <Polygon srsName="EPSG:4326">
          <outerBoundaryIs>
            <LinearRing>
              <coordinates>0.0,0.0 40.0,50.0 0.0,50.0 0.0,0.0</coordinates>
            </LinearRing>
          </outerBoundaryIs>
        </Polygon>
      </geometricProperty>
      <featureMember typeName="districtMember">
        <Feature typeName="School">
          <property typeName="principalName">222-1</property>
          <geometricProperty typeName="location">
            <Point srsName="EPSG:4326">
              <coordinates>5.0,20.0</coordinates>
            </Point>
          </geometricProperty>
        </Feature>
      </featureMember>
      <featureMember typeName="districtMember">
        <Feature typeName="College">
          <property typeName="principalName">222-2</property>
          <geometricProperty typeName="pointProperty">
            <Point srsName="EPSG:4326">
              <coordinates>5.0,40.0</coordinates>
            </Point>
          </geometricProperty>
        </Feature>
      </featureMember>
    </FeatureCollection>
  </featureMember>
</FeatureCollection>
