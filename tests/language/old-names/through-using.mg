// A name that `using` brings in also wins over a new word.
namespace mine {
    void wait(int n) { std::print::s("own wait"); }
    object vec2 { int z = 3; }
    bool not(bool b) { return b; }
}
using mine;

object main {
    event create {
        wait(1); // expect: own wait
        vec2 v = create vec2;
        std::print::s(v.z + " " + not(true)); // expect: 3 true
        std::game::end();
    }
}
