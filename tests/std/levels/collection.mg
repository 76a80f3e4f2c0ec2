// Tiles with pictures of their own, larger than a cell, and the order in which they overlap. The pictures are those that Tiled exports.
include "drawn.mg";

object main {
    event create {
        show_file("collection.tmx"); // expect: RG..RGRG BW..WKBW W.RGB.W. .BWK...B
        show_file("collection.tmj"); // expect: RG..RGRG BW..WKBW W.RGB.W. .BWK...B
        show_file("order.tmx"); // expect: RGBGB. WKWK..
        game::end();
    }
}
