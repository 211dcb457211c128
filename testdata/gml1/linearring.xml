<?xml version="1.0" encoding="UTF-8"?>
<LinearRing>
  <coordinates>0.0,0.0 100.0,0.0 50.0,100.0 0.0,0.0</coordinates>
</LinearRing>
