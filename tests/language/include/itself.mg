// A file that includes itself is read once.
using std;

include "itself.mg";
int n = 1;

object main {
    event create {
        print::i(n); // expect: 1
        game::end();
    }
}
