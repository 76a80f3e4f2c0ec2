// `and`, `or` and `not` group as `&&`, `||` and `!` do.
using std;

const bool SAFE = false and 1 / 0 == 0 or not false;

object main {
    event create {
        bool yes = true, no;
        print::s((yes or no and no) + " " + (not no and no) + " " + (not not yes) + " " + (not (yes and no))); // expect: true false true true
        print::s((no and no || yes) + " " + (yes or no && no) + " " + (1 < 2 and 2 == 2 ? "a" : "b") + " " + SAFE); // expect: true true a true
        game::end();
    }
}
