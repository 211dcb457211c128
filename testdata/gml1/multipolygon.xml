<?xml version="1.0" encoding="UTF-8"?>
<MultiPolygon srsName="EPSG:4326">
  <polygonMember>
    <Polygon>
      <outerBoundaryIs>
        <LinearRing>
          <coordinates>0.0,0.0 10.0,0.0 10.0,10.0 0.0,10.0 0.0,0.0</coordinates>
        </LinearRing>
      </outerBoundaryIs>
    </Polygon>
  </polygonMember>
  <polygonMember>
    <Polygon>
      <outerBoundaryIs>
        <LinearRing>
          <coordinates>40.0,40.0 50.0,40.0 50.0,50.0 40.0,50.0 40.0,40.0</coordinates>
        </LinearRing>
      </outerBoundaryIs>
    </Polygon>
  </polygonMember>
</MultiPolygon>
