include "letters.mg";

struct Card { int cost = 3; sprite face; }

object main {
    sprite extra = spr::canvas(2, 1);
    sprite s = spr::canvas(4, 1);
    list<Card> cards;
    event key(key::B) { dot(cards[0].face, 2, B); }
    event key(key::P) { print::s(letters(s) + " " + letters(extra)); }
}
