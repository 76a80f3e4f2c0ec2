using std::print;

namespace first { int n = 1; int only = 10; object Thing { int n = 3; } }
namespace second { int n = 2; int own = 20; }
namespace outer {
    private namespace hidden { int secret = 7; }
    namespace shown = hidden;
    int root() { return std::math::sqrt(16); }
}
using first;
using second;
int own = 30;

object main {
    event create {
        s(n + " " + only + " " + own); // expect: 2 10 30
        Thing t = create Thing;
        first::Thing same = t;
        i(same.n); // expect: 3
        i(outer::shown::secret + outer::root()); // expect: 11
        std::game::end();
    }
}
