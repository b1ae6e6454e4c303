<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="Oslo"><coordinates><x>10.75</x><y>59.91</y></coordinates></node>
   <node id="Bergen"><coordinates><x>5.32</x><y>60.39</y></coordinates></node>
   <node id="Trondheim"><coordinates><x>10.4</x><y>63.43</y></coordinates></node>
   <node id="Bodø"><coordinates><x>14.4</x><y>67.28</y></coordinates></node>
  </nodes>
  <links>
   <link id="F1"><source>Oslo</source><target>Bergen</target></link>
   <link id="F2"><source>Oslo</source><target>Trondheim</target></link>
   <link id="F3"><source>Bergen</source><target>Trondheim</target></link>
   <link id="F4"><source>Trondheim</source><target>Bodø</target></link>
   <link id="F5"><source>Oslo</source><target>Bodø</target></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>Oslo</source><target>Bodø</target><demandValue>40.0</demandValue></demand>
 </demands>
</network>
