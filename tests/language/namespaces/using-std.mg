// `using std` makes each module nameable, where the name means nothing else.
using std;

namespace str { string upper(string s) { return "mine"; } }
namespace short = math;
using print;
int gfx = 2;

object main {
    event create {
        s(str::upper("a") + " " + std::str::upper("a") + " " + short::sqrt(4) + " " + gfx::red(gfx::rgb(gfx, 0, 0))); // expect: mine A 2.0 2
        game::end();
    }
}
