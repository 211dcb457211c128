<?xml version="1.0" encoding="UTF-8"?>
<gml:Dictionary xmlns:gml="http://www.opengis.net/gml" gml:id="roofs">
  <gml:name>Roof shapes</gml:name>
  <gml:dictionaryEntry>
    <gml:Definition gml:id="r1"><gml:description>gabled</gml:description><gml:name>411</gml:name></gml:Definition>
  </gml:dictionaryEntry>
  <gml:dictionaryEntry>
    <gml:Definition gml:id="r2"><gml:description>hipped</gml:description><gml:name>412</gml:name></gml:Definition>
  </gml:dictionaryEntry>
</gml:Dictionary>
