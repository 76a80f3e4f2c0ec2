// Each blend mode, of 51 153 255 over 204 102 51, in the order of the file format.
include "../canvas/letters.mg";

object main {
    event create {
        sprite s = spr::load("files/blends.aseprite");
        list<string> names = [
            "normal", "multiply", "screen", "overlay", "darken", "lighten", "color dodge", "color burn", "hard light", "soft light",
            "difference", "exclusion", "hue", "saturation", "color", "luminosity", "addition", "subtract", "divide",
        ];
        for (int x = 0; x < names.length; x++) print::s(names[x] + " " + parts(spr::get_pixel(s, x, 0)));
        // expect: normal 51 153 255 255
        // expect: multiply 41 61 51 255
        // expect: screen 214 194 255 255
        // expect: overlay 173 122 102 255
        // expect: darken 51 102 51 255
        // expect: lighten 204 153 255 255
        // expect: color dodge 255 255 255 255
        // expect: color burn 0 0 51 255
        // expect: hard light 82 133 255 255
        // expect: soft light 180 114 114 255
        // expect: difference 153 51 204 255
        // expect: exclusion 173 133 204 255
        // expect: hue 65 142 218 255
        // expect: saturation 230 94 26 255
        // expect: color 44 146 248 255
        // expect: luminosity 211 109 58 255
        // expect: addition 255 255 255 255
        // expect: subtract 153 0 0 255
        // expect: divide 255 170 51 255
        game::end();
    }
}
