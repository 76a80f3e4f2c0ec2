// Sorts 100,000 cards by a lambda, five times over.
struct Card { int cost, number; }

object main {
    event create {
        int seed = 1, check;
        for (int round = 0; round < 5; round++) {
            list<Card> cards;
            for (int n = 0; n < 100000; n++) { seed = (seed * 1103 + 12345) % 1000003; cards.add(Card(seed, n)); }
            cards.sort((a, b) => a.cost < b.cost);
            foreach (Card card in cards) check = (check * 31 + card.cost) % 1000003;
        }
        std::print::i(check);
        std::game::end();
    }
}
