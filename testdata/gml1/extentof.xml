<?xml version="1.0" encoding="UTF-8"?>
<!-- As in the specification, the ring is open and the authority misspelt. -->
<extentOf>
  <Polygon srsName="ESPG:4326">
    <outerBoundaryIs>
      <LinearRing>
        <coordinates>0.0,0.0 100.0,0.0 50.0,100.0 0.0,10.0</coordinates>
      </LinearRing>
    </outerBoundaryIs>
  </Polygon>
</extentOf>
