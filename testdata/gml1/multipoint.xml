<?xml version="1.0" encoding="UTF-8"?>
<MultiPoint srsName="EPSG:4326">
  <pointMember>
    <Point>
      <coordinates>56.1,0.45</coordinates>
    </Point>
  </pointMember>
  <pointMember>
    <Point>
      <coordinates>46.71,9.25</coordinates>
    </Point>
  </pointMember>
  <pointMember>
    <Point>
      <coordinates>56.88,10.44</coordinates>
    </Point>
  </pointMember>
</MultiPoint>
