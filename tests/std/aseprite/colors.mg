// RGBA, grey and indexed files. The transparent index shows only on a background layer.
include "../canvas/letters.mg";

object main {
    event create {
        show(spr::load("files/rgba.aseprite")); // expect: WRG ..B
        show(spr::load("files/grey.aseprite")); // expect: W.K
        show(spr::load("files/indexed.aseprite")); // expect: RG.B
        show(spr::load("files/background.aseprite")); // expect: RGWB
        show(spr::load("files/old_palette.aseprite")); // expect: GR
        game::end();
    }
}
