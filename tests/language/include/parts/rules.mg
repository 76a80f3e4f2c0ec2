// Includes the file that includes it.
include "cards.mg";

enum Suit { Hearts, Spades }
int announce(string name) { print::s(name); return 1; }
int score(Card card) { return maths::max(card.cost, 1) * 10; }
