<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE CityModel SYSTEM "cambridge.dtd">
<!-- As in the specification, the river has its name before its description. -->
<CityModel>
  <boundedBy>
    <Box srsName="EPSG:4326">
      <coordinates>0.0,0.0 100.0,100.0</coordinates>
    </Box>
  </boundedBy>
  <modelDate>
    Feb 2000.
  </modelDate>
  <modelMember>
    <River>
      <name>
        Cam
      </name>
      <description>
        The river that runs through Cambridge.
      </description>
      <centerLineOf>
        <LineString srsName="EPSG:4326">
          <coordinates>0.0,50.0 100.0,50.0</coordinates>
        </LineString>
      </centerLineOf>
    </River>
  </modelMember>
  <modelMember>
    <Road>
      <description>
        M11
      </description>
      <classification>
        motorway
      </classification>
      <number>
        11
      </number>
      <linearGeometry>
        <LineString srsName="EPSG:4326">
          <coordinates>0.0,100.0 100.0,0.0</coordinates>
        </LineString>
      </linearGeometry>
    </Road>
  </modelMember>
</CityModel>
