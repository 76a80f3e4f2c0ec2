// Included files share declarations, aliases and `using`s with this file and each other.
include "parts/cards.mg";
const int BASE = 3;

object main {
    event create {
        Card card = Card(Suit::Spades);
        print::s(card + " " + score(card) + " " + maths::sqrt(4));
        // expect: cards
        // expect: Card(Spades, 3) 30 2.0
        game::end();
    }
}
