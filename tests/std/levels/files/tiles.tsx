<?xml version="1.0" encoding="UTF-8"?>
<tileset name="tiles" tilewidth="2" tileheight="2">
  <image source="tiles.png" width="4" height="4"/>
 </tileset>
