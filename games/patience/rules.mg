// The rules of Klondike. Nothing here draws, or knows about the mouse.

// A card is a number from 0 to 51. Its rank goes from 1, the ace, to 13, the king.
enum Suit { Spades, Hearts, Clubs, Diamonds }
const int ACE = 1, JACK = 11, QUEEN = 12, KING = 13;

int rank(int card) { return card % 13 + 1; }
Suit suit(int card) { return (card / 13) as Suit; }
bool is_red(int card) { return suit(card) == Suit::Hearts or suit(card) == Suit::Diamonds; }

// The piles are numbered too: the stock, the waste, four homes and seven columns.
const int STOCK = 0, WASTE = 1, FIRST_HOME = 2, FIRST_COLUMN = 6, PILES = 13, NOWHERE = -1;

bool is_home(int pile) { return pile >= FIRST_HOME and pile < FIRST_COLUMN; }
bool is_column(int pile) { return pile >= FIRST_COLUMN; }

struct Move { int from, to, count; bool turned_a_card; }

// A game in progress. It is plain data, so one `save::set` keeps all of it.
struct Table {
    int draw_count = 1;
    list<int> piles[PILES];  // each from the bottom up
    int hidden[PILES];       // how many of a column's cards lie face down
    list<Move> moves;
    int seconds;

    int size(int pile) { return piles[pile].length; }
    // The card that is `count` from the top, where 1 is the top card.
    int top(int pile, int count = 1) { return piles[pile][size(pile) - count]; }
    bool is_face_up(int pile, int depth) { return pile != STOCK and depth >= hidden[pile]; }

    void deal() {
        for (int card = 0; card < 52; card++) piles[STOCK].add(card);
        piles[STOCK].shuffle();
        for (int pile = FIRST_COLUMN; pile < PILES; pile++) {
            hidden[pile] = pile - FIRST_COLUMN;
            carry(STOCK, pile, hidden[pile] + 1);
        }
    }

    bool can_lift(int pile, int count) {
        return is_face_up(pile, size(pile) - count) and (count == 1 or is_column(pile));
    }

    bool can_move(int from, int to, int count) {
        if (from == to or to < FIRST_HOME or not can_lift(from, count)) return false;
        int card = top(from, count);
        if (is_home(to)) return count == 1 and rank(card) == size(to) + 1 and (size(to) == 0 or top(to) == card - 1);
        if (size(to) == 0) return rank(card) == KING;
        return rank(card) == rank(top(to)) - 1 and is_red(card) != is_red(top(to));
    }

    // Where a tap sends cards: home if they can go, or else to the next column that takes them.
    int best_place(int from, int count) {
        for (int to = FIRST_HOME; is_home(to) and not is_home(from); to++) if (can_move(from, to, count)) return to;
        for (int i = 1; i <= 7; i++) {
            int to = FIRST_COLUMN + (is_column(from) ? from - FIRST_COLUMN + i : i - 1) % 7;
            bool is_pointless = is_column(from) and count == size(from) and size(to) == 0;
            if (can_move(from, to, count) and not is_pointless) return to;
        }
        return NOWHERE;
    }

    // Cards go to and from the stock one by one, which reverses them. Others keep their order.
    void carry(int from, int to, int count) {
        for (int left = count; left > 0; left--) {
            piles[to].add(from == STOCK or to == STOCK ? piles[from].pop() : piles[from].remove(size(from) - left));
        }
    }

    void play(Move move) {
        carry(move.from, move.to, move.count);
        move.turned_a_card = size(move.from) > 0 and hidden[move.from] == size(move.from);
        if (move.turned_a_card) hidden[move.from]--;
        moves.add(move);
    }

    void undo() {
        Move move = moves.pop();
        if (move.turned_a_card) hidden[move.from]++;
        carry(move.to, move.from, move.count);
    }

    // What a tap on the stock does. Its count is 0 if no cards are left to turn.
    Move stock_move() {
        if (size(STOCK) == 0) return Move(WASTE, STOCK, size(WASTE));
        return Move(STOCK, WASTE, math::min(draw_count, size(STOCK)));
    }

    bool is_won() {
        for (int pile = FIRST_HOME; is_home(pile); pile++) if (size(pile) < 13) return false;
        return true;
    }

    // Whether every card can be reached, so that `finishing_move` is sure to win.
    bool is_decided() {
        foreach (int count in hidden) if (count > 0) return false;
        return draw_count == 1 or size(STOCK) + size(WASTE) <= 1;
    }

    Move finishing_move() {
        for (int from = WASTE; from < PILES; from++) {
            if (size(from) > 0 and is_home(best_place(from, 1))) return Move(from, best_place(from, 1), 1);
        }
        return stock_move();
    }

    // Whether it has each card once, as a table from an edited save file may not.
    bool is_whole() {
        list<int> all;
        foreach (var pile in piles) foreach (int card in pile) all.add(card);
        for (int card = 0; card < 52; card++) if (not all.contains(card)) return false;
        return all.length == 52;
    }
}
