// Where `using` brings in a name twice, no release may change which one is meant.
using std::print;

namespace mine {
    int irandom(int n) { return -1; }
    int floor(float x) { return -2; }
    int Red = -3;
    int Space = -4;
    int width(string text, float size) { return -5; }
}
using mine;
using std::math;
using std::gfx;
using std::snd;
using std::key;
using std::text;
using std::window;

object main {
    event create {
        // The first library's names hide a game's own, and later ones never do.
        i(irandom(1)); // expect: 0
        i(Space); // expect: 57
        i(floor(1.5)); // expect: -2
        i(Red); // expect: -3
        // `snd::fade` and `window::width` yield, although their `using`s come later.
        b(fade(White, 1) == White); // expect: true
        i(width("ab", 12)); // expect: 16
        // One that yields is found when it is alone.
        i(fps()); // expect: 60
        std::game::end();
    }
}
