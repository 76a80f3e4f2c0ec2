// Structs and enums: 200,000 rounds of poker for six players are shuffled, dealt and scored.
using std;

const int ROUNDS = 200000, PLAYERS = 6, HAND = 5;
const int ACE = 14;

enum Suit { Clubs, Diamonds, Hearts, Spades }
enum Kind { HighCard, Pair, TwoPair, Three, Straight, Flush, FullHouse, Four, StraightFlush }

struct Card { int rank; Suit suit; }
struct Score { Kind kind; int rank; }

int wins[PLAYERS];
int seen[9];
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

list<Card> new_deck() {
    list<Card> deck;
    for (int suit = 0; suit < 4; suit++) {
        for (int rank = 2; rank <= ACE; rank++) deck.add(Card(rank, suit as Suit));
    }
    return deck;
}

void shuffle(list<Card> deck) {
    for (int i = deck.length - 1; i > 0; i--) {
        int j = random(i + 1);
        Card card = deck[i];
        deck[i] = deck[j];
        deck[j] = card;
    }
}

list<Card> deal(list<Card> deck) {
    list<Card> hand;
    for (int n = 0; n < HAND; n++) hand.add(deck.pop());
    return hand;
}

bool is_flush(list<Card> hand) {
    foreach (var card in hand) {
        if (card.suit != hand[0].suit) return false;
    }
    return true;
}

Score score(list<Card> hand) {
    int counts[ACE + 1];
    foreach (var card in hand) counts[card.rank]++;

    int pairs = 0, most = 0, best = 0, run = counts[ACE] > 0 ? 1 : 0, straight = 0;
    for (int rank = 2; rank <= ACE; rank++) {
        if (counts[rank] == 2) pairs++;
        if (counts[rank] >= most) {
            most = counts[rank];
            best = rank;
        }
        run = counts[rank] > 0 ? run + 1 : 0;
        if (run == HAND) straight = rank;
    }

    bool flush = is_flush(hand);
    if (straight > 0) return Score(flush ? Kind::StraightFlush : Kind::Straight, straight);
    if (flush) return Score(Kind::Flush, best);
    switch (most) {
        case 4: return Score(Kind::Four, best);
        case 3: return Score(pairs > 0 ? Kind::FullHouse : Kind::Three, best);
        case 2: return Score(pairs > 1 ? Kind::TwoPair : Kind::Pair, best);
        default: return Score(Kind::HighCard, best);
    }
}

bool beats(Score a, Score b) { return a.kind != b.kind ? a.kind > b.kind : a.rank > b.rank; }

void play_round() {
    var deck = new_deck();
    shuffle(deck);
    Score best;
    int winner = 0;
    for (int player = 0; player < PLAYERS; player++) {
        Score mine = score(deal(deck));
        seen[mine.kind as int]++;
        if (beats(mine, best)) {
            best = mine;
            winner = player;
        }
    }
    wins[winner]++;
}

object main {
    event create {
        for (int n = 0; n < ROUNDS; n++) play_round();
        foreach (var count in seen) print::i(count);
        foreach (var count in wins) print::i(count);
        game::end();
    }
}
