<?xml version="1.0" encoding="UTF-8"?>
<ProjectedCRS xmlns="http://www.opengis.net/gml/3.2" xmlns:gml="http://www.opengis.net/gml/3.2"
    xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="site">
  <identifier codeSpace="urn:example:works">site</identifier>
  <name>Site grid</name>
  <scope>Setting out</scope>
  <conversion>
    <Conversion gml:id="map">
      <identifier codeSpace="urn:example:works">map</identifier>
      <scope>Setting out</scope>
      <method xlink:href="urn:ogc:def:method:EPSG::9807"/>
      <parameterValue><ParameterValue>
        <value uom="urn:ogc:def:uom:EPSG::9110">51.3</value><operationParameter xlink:href="urn:ogc:def:parameter:EPSG::8801"/>
      </ParameterValue></parameterValue>
      <parameterValue><ParameterValue>
        <value uom="urn:ogc:def:uom:EPSG::9102">7.25</value><operationParameter xlink:href="urn:ogc:def:parameter:EPSG::8802"/>
      </ParameterValue></parameterValue>
      <parameterValue><ParameterValue>
        <value uom="urn:ogc:def:uom:EPSG::9201">1</value><operationParameter xlink:href="urn:ogc:def:parameter:EPSG::8805"/>
      </ParameterValue></parameterValue>
      <parameterValue><ParameterValue>
        <value uom="urn:ogc:def:uom:EPSG::9001">20000</value><operationParameter xlink:href="urn:ogc:def:parameter:EPSG::8806"/>
      </ParameterValue></parameterValue>
      <parameterValue><ParameterValue>
        <value uom="urn:ogc:def:uom:EPSG::9001">30000</value><operationParameter xlink:href="urn:ogc:def:parameter:EPSG::8807"/>
      </ParameterValue></parameterValue>
    </Conversion>
  </conversion>
  <baseGeodeticCRS xlink:href="urn:ogc:def:crs:EPSG::4258"/>
  <cartesianCS>
    <CartesianCS gml:id="axes">
      <identifier codeSpace="urn:example:works">axes</identifier>
      <axis><CoordinateSystemAxis gml:id="N" uom="urn:ogc:def:uom:EPSG::9001">
        <identifier codeSpace="urn:example:works">N</identifier><axisAbbrev>N</axisAbbrev><axisDirection codeSpace="EPSG">north</axisDirection>
      </CoordinateSystemAxis></axis>
      <axis><CoordinateSystemAxis gml:id="E" uom="urn:ogc:def:uom:EPSG::9001">
        <identifier codeSpace="urn:example:works">E</identifier><axisAbbrev>E</axisAbbrev><axisDirection codeSpace="EPSG">east</axisDirection>
      </CoordinateSystemAxis></axis>
    </CartesianCS>
  </cartesianCS>
</ProjectedCRS>
