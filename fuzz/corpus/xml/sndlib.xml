<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
  <meta><unit>MBITPERSEC</unit></meta>
  <networkStructure>
    <nodes coordinatesType="pixel">
      <node id="A"><coordinates><x>10</x><y>20</y></coordinates></node>
      <node id="B"><coordinates><x>30</x><y>40</y></coordinates></node>
      <node id="C"/>
    </nodes>
    <links>
      <link id="L1"><source>A</source><target>B</target>
        <preInstalledModule><capacity>155.0</capacity><cost>0</cost></preInstalledModule>
      </link>
      <link id="L2"><source>B</source><target>C</target>
        <additionalModules><addModule><capacity>622</capacity><cost>9</cost></addModule></additionalModules>
      </link>
    </links>
  </networkStructure>
  <demands>
    <demand id="D1"><source>A</source><target>C</target><demandValue>12.5</demandValue></demand>
  </demands>
</network>
