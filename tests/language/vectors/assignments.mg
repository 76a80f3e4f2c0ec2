// `+= -= *= /=` work on a vector in any place.
using std;

vec2 global;
object Holder { vec2 at; }
int calls;
int index() { calls++; return 0; }

object main {
    event create {
        vec2 v = vec2(1, 2);
        v += v; v -= vec2(1, 1); v *= 3; v /= 2;
        print::s("" + v); // expect: vec2(1.5, 4.5)
        Holder h = create Holder;
        list<vec2> xs = [v];
        vec2 array[1];
        map<int, vec2> m;
        global -= v; h.at += v; xs[index()] *= 2; array[index()] += v; m[index()] += v;
        print::s(global + " " + h.at + " " + xs); // expect: vec2(-1.5, -4.5) vec2(1.5, 4.5) [vec2(3.0, 9.0)]
        print::s(array + " " + m + " " + calls); // expect: [vec2(1.5, 4.5)] [0: vec2(1.5, 4.5)] 3
        game::end();
    }
}
