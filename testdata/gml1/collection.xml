<?xml version="1.0" encoding="UTF-8"?>
<GeometryCollection srsName="EPSG:4326">
  <geometryMember>
    <Point>
      <coordinates>50.0,50.0</coordinates>
    </Point>
  </geometryMember>
  <geometryMember>
    <LineString>
      <coordinates>0.0,0.0 0.0,50.0 100.0,50.0 100.0,100.0</coordinates>
    </LineString>
  </geometryMember>
  <geometryMember>
    <Polygon>
      <outerBoundaryIs>
        <LinearRing>
          <coordinates>0.0,0.0 100.0,0.0 50.0,100.0 0.0,0.0</coordinates>
        </LinearRing>
      </outerBoundaryIs>
    </Polygon>
  </geometryMember>
</GeometryCollection>
