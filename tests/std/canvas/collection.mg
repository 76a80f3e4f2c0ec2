// A canvas lives for as long as anything refers to it, however much else is freed.
include "letters.mg";

struct Card { int cost; sprite face; }

sprite of(int color) {
    sprite s = spr::canvas(2, 1);
    spr::clear(s, color);
    return s;
}

void litter() { for (int i = 0; i < 12; i++) spr::clear(spr::canvas(512, 512), 0x808080); }

sprite global = of(W);

object main {
    Card card = Card(1, of(R));
    sprite pair[2] = [of(G), of(B)];
    list<Card> deck = [Card(2, of(G))];
    map<string, sprite> named = ["b": of(B)];
    fn() -> sprite held;

    void hold() {
        sprite local = of(R);
        wait_frames(8);
        for (int i = 0; i < 100; i++) of(0x808080);
        print::s(letters(card.face) + " " + letters(pair[1]) + " " + letters(deck[0].face) + " " + letters(named["b"]));
        print::s(letters(held()) + " " + letters(global) + " " + letters(local));
        game::end();
    }
    event create {
        sprite captured = of(K);
        held = () => captured;
        start hold();
    }
    event step { litter(); }
}
// expect: RR BB GG BB
// expect: KK WW RR
