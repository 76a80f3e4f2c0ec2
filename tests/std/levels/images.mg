// Image layers, with a transparent colour, and repeated each way.
include "drawn.mg";

object main {
    event create {
        show_file("images.tmx"); // expect: ........ .R...... .BW..... .W...... ..B..... ........
        show_file("images.tmj"); // expect: ........ .R...... .BW..... .W...... ..B..... ........
        tiles::Level level = tiles::load("files/images.tmj");
        sprite canvas = target(7, 3);
        level.render_layer("across");
        show(canvas); // expect: BRGBRGB .WK.WK. .......
        canvas = target(7, 3);
        level.render_layer("both");
        show(canvas); // expect: WK.WK.W RGBRGBR WK.WK.W
        game::end();
    }
}
