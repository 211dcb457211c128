<?xml version="1.0" encoding="UTF-8"?>
<gml:Dictionary xmlns:gml="http://www.opengis.net/gml" xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="survey">
  <gml:name>Units of the survey</gml:name>
  <gml:dictionaryEntry>
    <gml:DefinitionCollection gml:id="basic">
      <gml:description>Those that the others rest on.</gml:description>
      <gml:name>Basic units</gml:name>
      <gml:dictionaryEntry>
        <gml:BaseUnit gml:id="u1">
          <gml:name codeSpace="http://example.com/si">metre</gml:name>
          <gml:name xml:lang="en-US">meter</gml:name>
          <gml:quantityType>length</gml:quantityType>
          <gml:catalogSymbol codeSpace="http://example.com/si">m</gml:catalogSymbol>
          <gml:unitsSystem xlink:href="http://example.com/si"/>
        </gml:BaseUnit>
      </gml:dictionaryEntry>
    </gml:DefinitionCollection>
  </gml:dictionaryEntry>
  <gml:dictionaryEntry>
    <gml:ConventionalUnit gml:id="u2">
      <gml:name>foot</gml:name>
      <gml:quantityType>length</gml:quantityType>
      <gml:catalogSymbol>ft</gml:catalogSymbol>
      <gml:conversionToPreferredUnit uom="#u1"><gml:factor>0.3048</gml:factor></gml:conversionToPreferredUnit>
    </gml:ConventionalUnit>
  </gml:dictionaryEntry>
  <gml:dictionaryEntry>
    <gml:ConventionalUnit gml:id="u3">
      <gml:name>pace</gml:name>
      <gml:quantityType>length</gml:quantityType>
      <gml:roughConversionToPreferredUnit uom="#u1"><gml:factor>0.75</gml:factor></gml:roughConversionToPreferredUnit>
    </gml:ConventionalUnit>
  </gml:dictionaryEntry>
</gml:Dictionary>
