<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" tiledversion="1.10.2" name="scenery" tilewidth="48" tileheight="64" tilecount="7" columns="7">
 <image source="scenery.png" width="336" height="64"/>
</tileset>
