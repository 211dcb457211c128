<?xml version="1.0" encoding="UTF-8"?>
<LineString>
  <coordinates decimal="." cs="," ts="whitespace">1.03,2.167 4.167,2.34 4.87,3.0 1.06,2.3</coordinates>
</LineString>
