<?xml version='1.0' encoding='utf-8'?>
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
  <eventParameters publicID="smi:local/all">
    <event publicID="smi:local/0">
      <preferredOriginID>smi:local/final/0</preferredOriginID>
      <origin publicID="smi:local/first/0">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/0">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>7.691183</value>
        </latitude>
        <longitude>
          <value>-130.058082</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/0">
        <mag>
          <value>0.0</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/1">
      <preferredOriginID>smi:local/final/1</preferredOriginID>
      <origin publicID="smi:local/first/1">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/1">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-7.961734</value>
        </latitude>
        <longitude>
          <value>-41.493056</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/1">
        <mag>
          <value>0.25</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/2">
      <preferredOriginID>smi:local/final/2</preferredOriginID>
      <origin publicID="smi:local/first/2">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/2">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-54.277308</value>
        </latitude>
        <longitude>
          <value>96.989419</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/2">
        <mag>
          <value>0.5</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/3">
      <preferredOriginID>smi:local/final/3</preferredOriginID>
      <origin publicID="smi:local/first/3">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/3">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-17.688443</value>
        </latitude>
        <longitude>
          <value>-31.104231</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/3">
        <mag>
          <value>0.75</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/4">
      <preferredOriginID>smi:local/final/4</preferredOriginID>
      <origin publicID="smi:local/first/4">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/4">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>14.064738</value>
        </latitude>
        <longitude>
          <value>64.553251</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/4">
        <mag>
          <value>1.0</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/5">
      <preferredOriginID>smi:local/final/5</preferredOriginID>
      <origin publicID="smi:local/first/5">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/5">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-73.075658</value>
        </latitude>
        <longitude>
          <value>29.467396</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/5">
        <mag>
          <value>1.25</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/6">
      <preferredOriginID>smi:local/final/6</preferredOriginID>
      <origin publicID="smi:local/first/6">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/6">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>48.526729</value>
        </latitude>
        <longitude>
          <value>-152.452016</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/6">
        <mag>
          <value>1.5</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/7">
      <preferredOriginID>smi:local/final/7</preferredOriginID>
      <origin publicID="smi:local/first/7">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/7">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>45.08046</value>
        </latitude>
        <longitude>
          <value>82.758549</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/7">
        <mag>
          <value>1.75</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/8">
      <preferredOriginID>smi:local/final/8</preferredOriginID>
      <origin publicID="smi:local/first/8">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/8">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-65.69837</value>
        </latitude>
        <longitude>
          <value>62.631379</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/8">
        <mag>
          <value>2.0</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/9">
      <preferredOriginID>smi:local/final/9</preferredOriginID>
      <origin publicID="smi:local/first/9">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/9">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>37.217468</value>
        </latitude>
        <longitude>
          <value>108.695788</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/9">
        <mag>
          <value>2.25</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/10">
      <preferredOriginID>smi:local/final/10</preferredOriginID>
      <origin publicID="smi:local/first/10">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/10">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-39.080354</value>
        </latitude>
        <longitude>
          <value>-126.384676</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/10">
        <mag>
          <value>2.5</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/11">
      <preferredOriginID>smi:local/final/11</preferredOriginID>
      <origin publicID="smi:local/first/11">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/11">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>23.032165</value>
        </latitude>
        <longitude>
          <value>170.819683</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/11">
        <mag>
          <value>2.75</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/12">
      <preferredOriginID>smi:local/final/12</preferredOriginID>
      <origin publicID="smi:local/first/12">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/12">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-43.630069</value>
        </latitude>
        <longitude>
          <value>132.355277</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/12">
        <mag>
          <value>3.0</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/13">
      <preferredOriginID>smi:local/final/13</preferredOriginID>
      <origin publicID="smi:local/first/13">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/13">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>22.53449</value>
        </latitude>
        <longitude>
          <value>145.105147</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/13">
        <mag>
          <value>3.25</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/14">
      <preferredOriginID>smi:local/final/14</preferredOriginID>
      <origin publicID="smi:local/first/14">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/14">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>66.529846</value>
        </latitude>
        <longitude>
          <value>166.300229</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/14">
        <mag>
          <value>3.5</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/15">
      <preferredOriginID>smi:local/final/15</preferredOriginID>
      <origin publicID="smi:local/first/15">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/15">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>75.923058</value>
        </latitude>
        <longitude>
          <value>43.620843</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/15">
        <mag>
          <value>3.75</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/16">
      <preferredOriginID>smi:local/final/16</preferredOriginID>
      <origin publicID="smi:local/first/16">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/16">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>19.061965</value>
        </latitude>
        <longitude>
          <value>-46.375161</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/16">
        <mag>
          <value>4.0</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/17">
      <preferredOriginID>smi:local/final/17</preferredOriginID>
      <origin publicID="smi:local/first/17">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/17">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-42.285373</value>
        </latitude>
        <longitude>
          <value>-159.132467</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/17">
        <mag>
          <value>4.25</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/18">
      <preferredOriginID>smi:local/final/18</preferredOriginID>
      <origin publicID="smi:local/first/18">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/18">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-12.132825</value>
        </latitude>
        <longitude>
          <value>71.493631</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/18">
        <mag>
          <value>4.5</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/19">
      <preferredOriginID>smi:local/final/19</preferredOriginID>
      <origin publicID="smi:local/first/19">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/19">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-26.359989</value>
        </latitude>
        <longitude>
          <value>47.373105</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/19">
        <mag>
          <value>4.75</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/20">
      <preferredOriginID>smi:local/final/20</preferredOriginID>
      <origin publicID="smi:local/first/20">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/20">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>65.691107</value>
        </latitude>
        <longitude>
          <value>53.65326</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/20">
        <mag>
          <value>5.0</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/21">
      <preferredOriginID>smi:local/final/21</preferredOriginID>
      <origin publicID="smi:local/first/21">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/21">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-23.660091</value>
        </latitude>
        <longitude>
          <value>-177.617776</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/21">
        <mag>
          <value>5.25</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/22">
      <preferredOriginID>smi:local/final/22</preferredOriginID>
      <origin publicID="smi:local/first/22">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/22">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>7.016432</value>
        </latitude>
        <longitude>
          <value>160.445882</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/22">
        <mag>
          <value>5.5</value>
        </mag>
      </magnitude>
    </event>
    <event publicID="smi:local/23">
      <preferredOriginID>smi:local/final/23</preferredOriginID>
      <origin publicID="smi:local/first/23">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>0.0</value>
        </latitude>
        <longitude>
          <value>0.0</value>
        </longitude>
      </origin>
      <origin publicID="smi:local/final/23">
        <time>
          <value>2020-01-01T00:00:00.000000Z</value>
        </time>
        <latitude>
          <value>-10.67684</value>
        </latitude>
        <longitude>
          <value>-40.661563</value>
        </longitude>
      </origin>
      <magnitude publicID="smi:local/magnitude/23">
        <mag>
          <value>5.75</value>
        </mag>
      </magnitude>
    </event>
  </eventParameters>
</q:quakeml>
