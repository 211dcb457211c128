<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE FeatureCollection SYSTEM "gmlfeature.dtd">
<!-- As in the specification, the river has its name before its description. -->
<FeatureCollection typeName="CityModel">
  <boundedBy>
    <Box srsName="EPSG:4326">
      <coordinates>0.0,0.0 100.0,100.0</coordinates>
    </Box>
  </boundedBy>
  <property typeName="modelDate">
    Feb 2000.
  </property>
  <featureMember typeName="modelMember">
    <Feature typeName="River">
      <name>
        Cam
      </name>
      <description>
        The river that runs through Cambridge.
      </description>
      <geometricProperty typeName="centerLineOf">
        <LineString srsName="EPSG:4326">
          <coordinates>0.0,50.0 100.0,50.0</coordinates>
        </LineString>
      </geometricProperty>
    </Feature>
  </featureMember>
  <featureMember typeName="modelMember">
    <Feature typeName="Road">
      <description>
        M11
      </description>
      <property typeName="classification">
        motorway
      </property>
      <property typeName="number" type="integer">
        11
      </property>
      <geometricProperty typeName="linearGeometry">
        <LineString srsName="EPSG:4326">
          <coordinates>0.0,100.0 100.0,0.0</coordinates>
        </LineString>
      </geometricProperty>
    </Feature>
  </featureMember>
</FeatureCollection>
