// `==` compares field by field.
using std;

enum Mood { Calm, Angry }
struct Small { bool b; float f; }
struct Big { char c; string s; Mood m; object o; Small inner; }

object main {
    event create {
        float zero = 0;
        print::s((Small(true, 1) == Small(true, 1)) + " " + (Small(true, 1) != Small(true, 2))); // expect: true true
        print::s((Small(true, 0.0) == Small(true, -zero)) + " " + (Small(true, zero / zero) == Small(true, zero / zero))); // expect: true false
        Big a = Big('a', "ab", Mood::Angry, this, Small(true, 2));
        Big b = a;
        b.s = "a";
        print::s("" + (a == b)); // expect: false
        b.s += "b";
        print::s((a == b) + " " + (a != b)); // expect: true false
        b.inner.b = false;
        print::s("" + (a == b)); // expect: false
        list<Big> xs = [b, a];
        print::s(xs.contains(a) + " " + xs.index_of(a) + " " + xs.contains(Big())); // expect: true 1 false
        game::end();
    }
}
