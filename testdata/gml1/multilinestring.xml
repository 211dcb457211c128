<?xml version="1.0" encoding="UTF-8"?>
<MultiLineString srsName="EPSG:4326">
  <lineStringMember>
    <LineString>
      <coordinates>56.1,0.45 67.23,0.67</coordinates>
    </LineString>
  </lineStringMember>
  <lineStringMember>
    <LineString>
      <coordinates>46.71,9.25 56.88,10.44</coordinates>
    </LineString>
  </lineStringMember>
  <lineStringMember>
    <LineString>
      <coordinates>324.1,219.7 0.45,0.56</coordinates>
    </LineString>
  </lineStringMember>
</MultiLineString>
