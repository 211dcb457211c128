<?xml version="1.0" encoding="UTF-8"?>
<CityModel xmlns="http://example.com/city" xmlns:gml="http://www.opengis.net/gml" xmlns:xlink="http://www.w3.org/1999/xlink" fid="Cm1456">
  <gml:boundedBy>
    <gml:null>unavailable</gml:null>
  </gml:boundedBy>
  <dateCreated>Feb 2000</dateCreated>
  <gml:featureMember xlink:type="simple" xlink:href="http://example.com/rivers.xml#Rv567" xlink:title="The Cam" gml:remoteSchema="http://example.com/types.xsd#RiverType"/>
  <gml:featureMember xlink:type="simple" xlink:href="http://example.com/rivers.xml#Rv568" xlink:role="http://example.com/tributary"/>
  <gml:featureMember>
    <Road fid="Rd812">
      <number>11</number>
    </Road>
  </gml:featureMember>
</CityModel>
