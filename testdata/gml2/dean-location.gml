<?xml version="1.0" encoding="UTF-8"?>
<Dean xmlns:gml="http://www.opengis.net/gml">
  <familyName>Smith</familyName>
  <age>42</age>
  <nickName>Smithy</nickName>
  <nickName>Bonehead</nickName>
  <gml:location>
    <gml:Point>
      <gml:coord><gml:X>1.0</gml:X><gml:Y>1.0</gml:Y></gml:coord>
    </gml:Point>
  </gml:location>
</Dean>
