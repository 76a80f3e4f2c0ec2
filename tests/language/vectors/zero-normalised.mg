// A zero vector normalises to zero.
using std;

object main {
    event create {
        vec2 zero;
        print::s(zero.normalized() + " " + zero.length() + " " + zero.angle()); // expect: vec2(0.0, 0.0) 0.0 0.0
        game::end();
    }
}
