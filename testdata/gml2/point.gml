<?xml version="1.0" encoding="UTF-8"?>
<Point xmlns="http://www.opengis.net/gml" srsName="http://www.opengis.net/gml/srs/epsg.xml#4326" gid="P1">
  <coord><X>56.1</X><Y>0.45</Y></coord>
</Point>
