<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE FeatureCollection [
<!ENTITY % geometry SYSTEM "gmlgeometry.dtd">
%geometry;
<!ELEMENT Road (description?, centerLineOf)>
<!ELEMENT featureMember (Road)>
<!ELEMENT FeatureCollection (description?, boundedBy, featureMember*)>
]>
<FeatureCollection>
  <description>
    A couple of roads around Cambridge.
  </description>
  <boundedBy>
    <Box srsName="EPSG:4326">
      <coordinates>0.0,0.0 100.0,100.0</coordinates>
    </Box>
  </boundedBy>
  <featureMember>
    <Road>
      <description>M11</description>
      <centerLineOf>
        <LineString srsName="EPSG:4326">
          <coordinates>0.0,100.0 100.0,0.0</coordinates>
        </LineString>
      </centerLineOf>
    </Road>
  </featureMember>
  <featureMember>
    <Road>
      <description>A14</description>
      <centerLineOf>
        <LineString srsName="EPSG:4326">
          <coordinates>0.0,50.0 0.0,100.0</coordinates>
        </LineString>
      </centerLineOf>
    </Road>
  </featureMember>
</FeatureCollection>
