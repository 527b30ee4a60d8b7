<?xml version='1.0' encoding='UTF-8'?>
<FDSNStationXML xmlns="http://www.fdsn.org/xml/station/1" schemaVersion="1.2">
  <Source>Generated</Source>
  <Module>ObsPy 1.5.2</Module>
  <ModuleURI>https://www.obspy.org</ModuleURI>
  <Created>2020-01-01T00:00:00.000000Z</Created>
  <Network code="XX">
    <Station code="S0">
      <Latitude unit="DEGREES">7.691183</Latitude>
      <Longitude unit="DEGREES">-130.058082</Longitude>
      <Elevation unit="METERS">0.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S1">
      <Latitude unit="DEGREES">-7.961734</Latitude>
      <Longitude unit="DEGREES">-41.493056</Longitude>
      <Elevation unit="METERS">1.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S2">
      <Latitude unit="DEGREES">-54.277308</Latitude>
      <Longitude unit="DEGREES">96.989419</Longitude>
      <Elevation unit="METERS">2.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S3">
      <Latitude unit="DEGREES">-17.688443</Latitude>
      <Longitude unit="DEGREES">-31.104231</Longitude>
      <Elevation unit="METERS">3.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S4">
      <Latitude unit="DEGREES">14.064738</Latitude>
      <Longitude unit="DEGREES">64.553251</Longitude>
      <Elevation unit="METERS">4.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S5">
      <Latitude unit="DEGREES">-73.075658</Latitude>
      <Longitude unit="DEGREES">29.467396</Longitude>
      <Elevation unit="METERS">5.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S6">
      <Latitude unit="DEGREES">48.526729</Latitude>
      <Longitude unit="DEGREES">-152.452016</Longitude>
      <Elevation unit="METERS">6.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S7">
      <Latitude unit="DEGREES">45.08046</Latitude>
      <Longitude unit="DEGREES">82.758549</Longitude>
      <Elevation unit="METERS">7.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S8">
      <Latitude unit="DEGREES">-65.69837</Latitude>
      <Longitude unit="DEGREES">62.631379</Longitude>
      <Elevation unit="METERS">8.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S9">
      <Latitude unit="DEGREES">37.217468</Latitude>
      <Longitude unit="DEGREES">108.695788</Longitude>
      <Elevation unit="METERS">9.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S10">
      <Latitude unit="DEGREES">-39.080354</Latitude>
      <Longitude unit="DEGREES">-126.384676</Longitude>
      <Elevation unit="METERS">10.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S11">
      <Latitude unit="DEGREES">23.032165</Latitude>
      <Longitude unit="DEGREES">170.819683</Longitude>
      <Elevation unit="METERS">11.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S12">
      <Latitude unit="DEGREES">-43.630069</Latitude>
      <Longitude unit="DEGREES">132.355277</Longitude>
      <Elevation unit="METERS">12.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S13">
      <Latitude unit="DEGREES">22.53449</Latitude>
      <Longitude unit="DEGREES">145.105147</Longitude>
      <Elevation unit="METERS">13.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S14">
      <Latitude unit="DEGREES">66.529846</Latitude>
      <Longitude unit="DEGREES">166.300229</Longitude>
      <Elevation unit="METERS">14.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S15">
      <Latitude unit="DEGREES">75.923058</Latitude>
      <Longitude unit="DEGREES">43.620843</Longitude>
      <Elevation unit="METERS">15.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S16">
      <Latitude unit="DEGREES">19.061965</Latitude>
      <Longitude unit="DEGREES">-46.375161</Longitude>
      <Elevation unit="METERS">16.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S17">
      <Latitude unit="DEGREES">-42.285373</Latitude>
      <Longitude unit="DEGREES">-159.132467</Longitude>
      <Elevation unit="METERS">17.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S18">
      <Latitude unit="DEGREES">-12.132825</Latitude>
      <Longitude unit="DEGREES">71.493631</Longitude>
      <Elevation unit="METERS">18.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S19">
      <Latitude unit="DEGREES">-26.359989</Latitude>
      <Longitude unit="DEGREES">47.373105</Longitude>
      <Elevation unit="METERS">19.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S20">
      <Latitude unit="DEGREES">65.691107</Latitude>
      <Longitude unit="DEGREES">53.65326</Longitude>
      <Elevation unit="METERS">20.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S21">
      <Latitude unit="DEGREES">-23.660091</Latitude>
      <Longitude unit="DEGREES">-177.617776</Longitude>
      <Elevation unit="METERS">21.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S22">
      <Latitude unit="DEGREES">7.016432</Latitude>
      <Longitude unit="DEGREES">160.445882</Longitude>
      <Elevation unit="METERS">22.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
    <Station code="S23">
      <Latitude unit="DEGREES">-10.67684</Latitude>
      <Longitude unit="DEGREES">-40.661563</Longitude>
      <Elevation unit="METERS">23.0</Elevation>
      <Site>
        <Name></Name>
      </Site>
      <Channel code="BHZ" locationCode="">
        <Latitude unit="DEGREES">1.0</Latitude>
        <Longitude unit="DEGREES">2.0</Longitude>
        <Elevation unit="METERS">0.0</Elevation>
        <Depth unit="METERS">0.0</Depth>
      </Channel>
    </Station>
  </Network>
</FDSNStationXML>
