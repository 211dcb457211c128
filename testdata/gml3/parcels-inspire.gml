<?xml version="1.0" encoding="UTF-8"?>
<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2"
    xmlns:cp="http://inspire.ec.europa.eu/schemas/cp/4.0" xmlns:base="http://inspire.ec.europa.eu/schemas/base/3.3"
    xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    numberMatched="2" numberReturned="2" timeStamp="2024-05-01T00:00:00Z">
  <wfs:member>
    <cp:CadastralParcel gml:id="parcel.17">
      <cp:areaValue uom="m2">600</cp:areaValue>
      <cp:beginLifespanVersion>2019-03-01T00:00:00Z</cp:beginLifespanVersion>
      <cp:geometry>
        <gml:Polygon gml:id="parcel.17.shape" srsName="http://www.opengis.net/def/crs/EPSG/0/25832">
          <gml:exterior><gml:LinearRing><gml:posList>500000 5700000 500030 5700000 500030 5700020 500000 5700020 500000 5700000</gml:posList></gml:LinearRing></gml:exterior>
        </gml:Polygon>
      </cp:geometry>
      <cp:inspireId>
        <base:Identifier>
          <base:localId>17</base:localId>
          <base:namespace>https://example.com/cp</base:namespace>
        </base:Identifier>
      </cp:inspireId>
      <cp:label>017</cp:label>
      <cp:zoning xlink:href="https://example.com/cp/zone.3"/>
    </cp:CadastralParcel>
  </wfs:member>
  <wfs:member>
    <cp:CadastralParcel gml:id="parcel.18">
      <cp:areaValue uom="m2">200</cp:areaValue>
      <cp:beginLifespanVersion xsi:nil="true" nilReason="unknown"/>
      <cp:geometry>
        <gml:Polygon gml:id="parcel.18.shape" srsName="http://www.opengis.net/def/crs/EPSG/0/25832">
          <gml:exterior><gml:LinearRing><gml:posList>500030 5700000 500050 5700000 500030 5700020 500030 5700000</gml:posList></gml:LinearRing></gml:exterior>
        </gml:Polygon>
      </cp:geometry>
      <cp:inspireId>
        <base:Identifier>
          <base:localId>18</base:localId>
          <base:namespace>https://example.com/cp</base:namespace>
        </base:Identifier>
      </cp:inspireId>
      <cp:label>018</cp:label>
      <cp:zoning xlink:href="https://example.com/cp/zone.3"/>
    </cp:CadastralParcel>
  </wfs:member>
</wfs:FeatureCollection>
