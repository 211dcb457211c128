<?xml version="1.0" encoding="UTF-8"?>
<EBCS_DICTIONARY>
  <EBCS ID="4326" Dimension="2">
    <Geographic2D>
      <Name>
        WGS 84
      </Name>
      <Authority>EPSG</Authority>
      <GeodeticDatum ID="http://www.opengis.org/datums/epsg#6326"/>
      <PrimeMeridian ID="http://www.opengis.org/primemeridian/epsg#8901"/>
      <CoordinateAxis ID="Lat" Unit="http://www.opengis.org/units/epsg#9108"/>
      <CoordinateAxis ID="Long" Unit="http://www.opengis.org/units/epsg#9108"/>
    </Geographic2D>
  </EBCS>
  <EBCS ID="4277" Dimension="2">
    <Geographic2D>
      <Name>
        OSGB 1936
      </Name>
      <Authority>EPSG</Authority>
      <GeodeticDatum ID="http://www.opengis.org/datums/epsg#6277"/>
      <PrimeMeridian ID="http://www.opengis.org/primemeridian/epsg#8901"/>
      <CoordinateAxis ID="Lat" Unit="http://www.opengis.org/units/epsg#9108"/>
      <CoordinateAxis ID="Long" Unit="http://www.opengis.org/units/epsg#9108"/>
    </Geographic2D>
  </EBCS>
  <EBCS ID="27700" Dimension="2">
    <Projected2D>
      <name>OSGB 1936 / British National Grid</name>
      <abbreviation>British National Grid</abbreviation>
      <authority>EPSG</authority>
      <Projection ID="http://www.opengis.org/projections/epsg#TransverseMercator">
        <latitude_of_origin>49</latitude_of_origin>
        <central_meridian>-2</central_meridian>
        <scale_factor>0.999601272</scale_factor>
        <false_easting>400000</false_easting>
        <false_northing>-100000</false_northing>
      </Projection>
      <geographic2dused>
        http://www.opengis.org/ebcsdictionary/epsg#4277
      </geographic2dused>
      <CoordinateAxis ID="E" Unit="http://www.opengis.org/units/epsg#9001"/>
      <CoordinateAxis ID="N" Unit="http://www.opengis.org/units/epsg#9001"/>
    </Projected2D>
  </EBCS>
</EBCS_DICTIONARY>
