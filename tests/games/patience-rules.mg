// The rules of Patience, on small tables and on whole games of random moves.
using std;
namespace patience = open "../../games/patience/game.mg";
using patience;

const int A = FIRST_COLUMN, B = A + 1, C = A + 2, HOME = FIRST_HOME;

int spade(int rank) { return rank - 1; }
int heart(int rank) { return rank + 12; }
int club(int rank) { return rank + 25; }

void check_columns() {
    Table t;
    t.piles[A] = [club(2), heart(9), spade(8)];
    t.hidden[A] = 1;
    t.piles[B] = [club(10)];
    test::assert(t.can_move(A, B, 2), "a run goes on the next rank of the other colour");
    test::assert(not t.can_move(A, B, 1), "no rank may be skipped");
    test::assert(not t.can_lift(A, 3), "a hidden card stays");
    test::assert(not t.can_move(A, C, 2), "only a king fills a gap");
    t.play(Move(A, B, 2));
    test::assert(t.hidden[A] == 0 and t.top(B) == spade(8), "the run keeps its order, and uncovers a card");
    t.undo();
    test::assert(t.hidden[A] == 1 and t.size(A) == 3, "undo hides that card again");
    t.piles[B] = [heart(10)];
    test::assert(not t.can_move(A, B, 2), "colours alternate");
    t.piles[B] = [heart(KING)];
    test::assert(t.can_move(B, C, 1) and t.best_place(B, 1) == NOWHERE, "a tap leaves a king that has its own column");
}

void check_homes() {
    Table t;
    t.piles[WASTE] = [heart(2), spade(2), spade(ACE)];
    t.piles[A] = [heart(3)];
    test::assert(not t.can_lift(WASTE, 2), "the waste gives one card at a time");
    t.play(Move(WASTE, t.best_place(WASTE, 1), 1));
    test::assert(t.best_place(WASTE, 1) == HOME, "a tap prefers home to a column");
    t.play(Move(WASTE, HOME, 1));
    test::assert(t.best_place(WASTE, 1) == NOWHERE, "a home starts with an ace");
    test::assert(not t.can_move(A, HOME, 1), "a home keeps to its suit");
    test::assert(t.can_move(HOME, A, 1), "a card may come back from home");
}

void check_stock() {
    Table t = Table(3);
    t.piles[STOCK] = [1, 2, 3, 4];
    for (int i = 0; i < 3; i++) {
        t.play(t.stock_move());
        print::s(t.piles[STOCK] + " " + t.piles[WASTE]);
    }
    // expect: [1] [4, 3, 2]
    // expect: [] [4, 3, 2, 1]
    // expect: [1, 2, 3, 4] []
    test::assert(not t.is_decided(), "drawing three may leave a card out of reach");
    test::assert(not t.is_whole(), "four cards are no pack");
}

void check_random_game(int draw_count) {
    Table t = Table(draw_count);
    t.deal();
    string dealt = "" + t;
    for (int i = 0; i < 3000; i++) {
        int from = math::irandom(PILES), count = 1 + math::irandom(3), to = math::irandom(PILES);
        if (from == STOCK) t.play(t.stock_move());
        else if (count <= t.size(from) and t.can_move(from, to, count)) t.play(Move(from, to, count));
    }
    test::assert(t.is_whole(), "no card is lost");
    save::set("table", t);
    t = save::get("table", Table());
    while (t.moves.length > 0) t.undo();
    test::assert("" + t == dealt, "a saved game can be undone back to its deal");
}

object main {
    event create {
        check_columns();
        check_homes();
        check_stock();
        for (int i = 0; i < 20; i++) check_random_game(i % 2 == 0 ? 1 : 3);
        game::end();
    }
}
