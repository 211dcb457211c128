<?xml version="1.0" encoding="UTF-8"?>
<Dean xmlns:gml="http://www.opengis.net/gml" fid="D1123">
  <gml:description>A nice old chap</gml:description>
  <familyName>Smith</familyName>
  <age>42</age>
  <nickName>Smithy</nickName>
  <nickName>Bonehead</nickName>
</Dean>
