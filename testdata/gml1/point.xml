<?xml version="1.0" encoding="UTF-8"?>
<Point srsName="EPSG:4326">
  <coordinates>
    56.1,0.45
  </coordinates>
</Point>
