// Fields of mixed sizes keep their values in parameters, results and lists.
using std;

struct Empty { int one() { return 1; } }
struct Flags { bool a; bool b; bool c; }
struct Mixed { bool a; float f; char c; bool z; }
struct Five { bool a; int i; bool b; float f; bool c; }
string all(Empty e, Flags a, Mixed b, Five c, Mixed d, Mixed f, Flags g) { return e.one() + " " + a + b + c + d.f + f.c + g.c; }
Mixed flip(Mixed m) { return Mixed(m.z, -m.f, m.c, m.a); }

object main {
    event create {
        list<Flags> flags = [Flags(true), Flags(false, true), Flags(false, false, true)];
        flags.reverse();
        flags[1] = Flags(true, true, false);
        print::s("" + flags); // expect: [Flags(false, false, true), Flags(true, true, false), Flags(true, false, false)]
        Mixed m = Mixed(true, 1.5, 'x');
        print::s(all(Empty(), flags[0], flip(m), Five(true, -1, false, 2, true), m, m, flags[0]));
        // expect: 1 Flags(false, false, true)Mixed(false, -1.5, x, true)Five(true, -1, false, 2.0, true)1.5xtrue
        list<Empty> nothing;
        nothing.resize(3);
        nothing.add(Empty());
        print::s(nothing.length + " " + nothing.pop() + " " + (Empty() == Empty())); // expect: 4 Empty() true
        game::end();
    }
}
