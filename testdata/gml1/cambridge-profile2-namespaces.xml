<?xml version="1.0" encoding="UTF-8"?>
<!-- As in the specification, the river has its name before its description. -->
<camb:CityModel xmlns:gml="http://www.opengis.org/gml#" xmlns:camb="http://example.com/camb#">
  <gml:boundedBy>
    <gml:Box srsName="EPSG:4326">
      <gml:coordinates>0.0,0.0 100.0,100.0</gml:coordinates>
    </gml:Box>
  </gml:boundedBy>
  <camb:modelDate>
    Feb 2000.
  </camb:modelDate>
  <camb:modelMember>
    <camb:River>
      <gml:name>
        Cam
      </gml:name>
      <gml:description>
        The river that runs through Cambridge.
      </gml:description>
      <gml:centerLineOf>
        <gml:LineString srsName="EPSG:4326">
          <gml:coordinates>0.0,50.0 100.0,50.0</gml:coordinates>
        </gml:LineString>
      </gml:centerLineOf>
    </camb:River>
  </camb:modelMember>
  <camb:modelMember>
    <camb:Road>
      <gml:description>
        M11
      </gml:description>
      <camb:classification>
        motorway
      </camb:classification>
      <camb:number>
        11
      </camb:number>
      <camb:linearGeometry>
        <gml:LineString srsName="EPSG:4326">
          <gml:coordinates>0.0,100.0 100.0,0.0</gml:coordinates>
        </gml:LineString>
      </camb:linearGeometry>
    </camb:Road>
  </camb:modelMember>
</camb:CityModel>
