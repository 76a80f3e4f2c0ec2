// Including a file twice, by any path, is the same as once.
using std;

include "parts/counter.mg";
include "parts/counter.mg";
include "parts/../parts/counter.mg";
include "parts/library.mg";

object main {
    event create {
        bump();
        twice();
        print::i(count); // expect: 3
        game::end();
    }
}
