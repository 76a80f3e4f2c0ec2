// A reload keeps the pixels, and which sprites share them. A rewind across it does too.
include "letters.mg";

struct Card { sprite face; }

object main {
    sprite s = spr::canvas(4, 1);
    list<Card> cards;
    event create {
        cards.add(Card(s));
        dot(s, 0, R);
    }
    event step { if (time::frame() == 2) spr::set_pixel(s, 1, 0, G); }
}
// expect: RGB. ..
// expect: R... ..
