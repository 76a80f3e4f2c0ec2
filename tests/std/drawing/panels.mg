include "../canvas/letters.mg";

void panel(float w, float h, int border) {
    sprite s = target(6, 4);
    spr::render_panel(picture(["RGB", "KWK", "BGR"]), 0, 0, w, h, border);
    show(s);
}

object main {
    event create {
        panel(6, 4, 1);  // expect: RGGGGB KWWWWK KWWWWK BGGGGR
        panel(2, 2, 1);  // expect: RB.... BR.... ...... ......
        panel(6, 3, 0);  // expect: RRGGBB KKWWKK BBGGRR ......
        panel(5, 3, 99); // expect: RGGGB. KWWWK. BGGGR. ......
        panel(-6, 4, 1); // expect: ...... ...... ...... ......
        game::end();
    }
}
