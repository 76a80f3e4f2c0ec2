// Field initialisers apply wherever a struct starts.
using std;

struct S { int n = 7; string s = "x"; }
struct Outer { S one; S two[2]; }
S global;
S globals[2];
Outer outer;
object Holder { S member; S members[2][2]; }

object main {
    event create {
        S local;
        S locals[3];
        Holder h = create Holder;
        list<S> xs;
        xs.resize(2);
        map<int, S> m;
        m[1].s += "y";
        print::s(global + " " + globals[1] + " " + outer); // expect: S(7, x) S(7, x) Outer(S(7, x), [S(7, x), S(7, x)])
        print::s(local + " " + locals[2] + " " + h.member + " " + h.members[1][1]); // expect: S(7, x) S(7, x) S(7, x) S(7, x)
        print::s(xs + " " + m); // expect: [S(7, x), S(7, x)] [1: S(7, xy)]
        for (int i = 0; i < 2; i++) { S again; again.n++; print::i(again.n); }
        // expect: 8
        // expect: 8
        game::end();
    }
}
