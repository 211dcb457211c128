<?xml version="1.0" encoding="UTF-8"?>
<Box srsName="EPSG:4326">
  <coordinates>0.0,0.0 100.0,100.0</coordinates>
</Box>
