// Old code that looks like new syntax keeps its meaning.
namespace default { int n = 4; }
bool both(bool a, bool b) { return a && b; }
int case(int n) { return n; }

object main {
    event create {
        int map = 1, a = 2, b = 3, c, x = 2;
        std::print::b(both(map < a, b > c)); // expect: true
        while (x-->0) c += case(default::n);
        std::print::i(c); // expect: 8
        object start = this, not = this;
        std::print::b(start as main == not as main); // expect: true
        list<int> in = [7];
        foreach (int and in in) std::print::i(and); // expect: 7
        std::game::end();
    }
}
