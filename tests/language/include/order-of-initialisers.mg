// The initialisers of an included file run where it is included.
using std;

const int BASE = 1;
int before = announce("before");
include "parts/cards.mg";
int after = announce("after");

object main {
    event create {
        // expect: before
        // expect: cards
        // expect: after
        game::end();
    }
}
