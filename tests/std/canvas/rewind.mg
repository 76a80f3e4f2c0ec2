// Going back takes back what was drawn and set since, and brings back a canvas that was dropped.
include "letters.mg";

object main {
    sprite s = spr::canvas(6, 2);
    event key(key::R) { dot(s, time::frame() - 1, R); }
    event key(key::G) { spr::set_pixel(s, time::frame() - 1, 1, G); }
    event key(key::X) { s = spr::canvas(1, 1); }
    event key(key::P) { show(s); }
}
// expect: R..R.. .G..G.
// expect: .
// expect: R..... .G....
// expect: R...R. .G....
