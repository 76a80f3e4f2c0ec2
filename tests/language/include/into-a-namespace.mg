// `include` adds to the namespace in which it stands.
using std;

namespace a { include "parts/counter.mg"; }
namespace b { include "parts/counter.mg"; }
namespace library = open "parts/library.mg";
int count = 100;

object main {
    event create {
        a::bump();
        library::twice();
        print::s(a::count + " " + b::count + " " + library::count + " " + count); // expect: 1 0 2 100
        game::end();
    }
}
