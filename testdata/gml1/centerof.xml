<?xml version="1.0" encoding="UTF-8"?>
<centerOf>
  <Point srsName="EPSG:4326">
    <coordinates>0.0,0.0</coordinates>
  </Point>
</centerOf>
