// The error for a missing key shows a struct as text.
using std;

enum Mood { Calm, Angry }
struct Key { int n; Mood mood; }

object main {
    event create {
        map<Key, vec2> m;
        print::f(m[Key(-3, Mood::Angry)].x); // expect runtime error: Key(-3, Angry)
    }
}
