<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" tiledversion="1.10.2" name="tiles" tilewidth="16" tileheight="16" tilecount="120" columns="12">
 <image source="tiles.png" width="192" height="160"/>
 <tile id="0" type="Blocker"/>
 <tile id="26">
  <animation>
   <frame tileid="26" duration="280"/>
   <frame tileid="27" duration="280"/>
   <frame tileid="28" duration="280"/>
   <frame tileid="27" duration="280"/>
  </animation>
 </tile>
 <tile id="29">
  <animation>
   <frame tileid="29" duration="280"/>
   <frame tileid="30" duration="280"/>
   <frame tileid="31" duration="280"/>
   <frame tileid="30" duration="280"/>
  </animation>
 </tile>
 <tile id="32">
  <animation>
   <frame tileid="32" duration="280"/>
   <frame tileid="33" duration="280"/>
   <frame tileid="34" duration="280"/>
   <frame tileid="33" duration="280"/>
  </animation>
 </tile>
 <tile id="35">
  <animation>
   <frame tileid="35" duration="280"/>
   <frame tileid="36" duration="280"/>
   <frame tileid="37" duration="280"/>
   <frame tileid="36" duration="280"/>
  </animation>
 </tile>
 <tile id="38">
  <animation>
   <frame tileid="38" duration="280"/>
   <frame tileid="39" duration="280"/>
   <frame tileid="40" duration="280"/>
   <frame tileid="39" duration="280"/>
  </animation>
 </tile>
 <tile id="41">
  <animation>
   <frame tileid="41" duration="280"/>
   <frame tileid="42" duration="280"/>
   <frame tileid="43" duration="280"/>
   <frame tileid="42" duration="280"/>
  </animation>
 </tile>
 <tile id="44">
  <animation>
   <frame tileid="44" duration="280"/>
   <frame tileid="45" duration="280"/>
   <frame tileid="46" duration="280"/>
   <frame tileid="45" duration="280"/>
  </animation>
 </tile>
 <tile id="47">
  <animation>
   <frame tileid="47" duration="280"/>
   <frame tileid="48" duration="280"/>
   <frame tileid="49" duration="280"/>
   <frame tileid="48" duration="280"/>
  </animation>
 </tile>
 <tile id="50">
  <animation>
   <frame tileid="50" duration="280"/>
   <frame tileid="51" duration="280"/>
   <frame tileid="52" duration="280"/>
   <frame tileid="51" duration="280"/>
  </animation>
 </tile>
 <tile id="53">
  <animation>
   <frame tileid="53" duration="280"/>
   <frame tileid="54" duration="280"/>
   <frame tileid="55" duration="280"/>
   <frame tileid="54" duration="280"/>
  </animation>
 </tile>
 <tile id="56">
  <animation>
   <frame tileid="56" duration="280"/>
   <frame tileid="57" duration="280"/>
   <frame tileid="58" duration="280"/>
   <frame tileid="57" duration="280"/>
  </animation>
 </tile>
 <tile id="59">
  <animation>
   <frame tileid="59" duration="280"/>
   <frame tileid="60" duration="280"/>
   <frame tileid="61" duration="280"/>
   <frame tileid="60" duration="280"/>
  </animation>
 </tile>
 <tile id="62">
  <animation>
   <frame tileid="62" duration="280"/>
   <frame tileid="63" duration="280"/>
   <frame tileid="64" duration="280"/>
   <frame tileid="63" duration="280"/>
  </animation>
 </tile>
 <tile id="65">
  <animation>
   <frame tileid="65" duration="280"/>
   <frame tileid="66" duration="280"/>
   <frame tileid="67" duration="280"/>
   <frame tileid="66" duration="280"/>
  </animation>
 </tile>
 <tile id="68">
  <animation>
   <frame tileid="68" duration="280"/>
   <frame tileid="69" duration="280"/>
   <frame tileid="70" duration="280"/>
   <frame tileid="69" duration="280"/>
  </animation>
 </tile>
</tileset>
