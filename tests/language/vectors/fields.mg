// A `vec2` is a struct of two floats.
using std;

object main {
    event create {
        vec2 zero;
        vec2 v = vec2(1, 2.5);
        vec2 w = v;
        w.x++;
        print::s(zero + " " + v + " " + w + " " + vec2(3)); // expect: vec2(0.0, 0.0) vec2(1.0, 2.5) vec2(2.0, 2.5) vec2(3.0, 0.0)
        print::s((v == w) + " " + (v != w) + " " + (v == vec2(1, 2.5))); // expect: false true true
        game::end();
    }
}
