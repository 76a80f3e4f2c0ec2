// Each operand is evaluated once, from left to right.
using std;

vec2 at = vec2(1, 1);
string log;
vec2 moved() { log += "v"; at += vec2(10, 10); return vec2(100, 100); }
float scale() { log += "s"; at = vec2(0, 0); return 2; }

object main {
    event create {
        print::s("" + (at + moved())); // expect: vec2(101.0, 101.0)
        at += moved();
        print::s("" + at); // expect: vec2(111.0, 111.0)
        at *= scale();
        print::s("" + at); // expect: vec2(222.0, 222.0)
        vec2 v = scale() * moved() / scale();
        moved().lerp(moved(), scale());
        print::s(log); // expect: vvssvsvvs
        v *= v.x;
        print::s("" + v); // expect: vec2(10000.0, 10000.0)
        print::s("" + (v - (v = vec2(1, 2)))); // expect: vec2(9999.0, 9998.0)
        game::end();
    }
}
