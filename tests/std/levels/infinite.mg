// An infinite map that reaches below 0 is shifted, with its objects, so that its top-left chunk is at 0, 0.
include "drawn.mg";

object main {
    event create {
        tiles::Level level = tiles::load("files/infinite.tmx");
        show(drawn(level)); // expect: RG...... BW...... ..RR.... ..RR.... ....GG.. ....GG.. ......BB ......BB
        show_tiles(level.layer("a")); // expect: 0... .1.. ..2. ...3
        show_box(level.entity("start")); // expect: start: [1,5,0,0]

        // Tiled has written this one in chunks of 16 x 16.
        level = tiles::load("files/infinite.tmj");
        print::s(level.width() + " " + level.height()); // expect: 64 64
        print::s(level.layer("a").get(14, 14) + " " + level.layer("a").at(34, 34)); // expect: 0 3
        show_box(level.entity("start")); // expect: start: [29,33,0,0]
        game::end();
    }
}
