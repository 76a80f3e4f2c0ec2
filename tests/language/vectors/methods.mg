// The methods of a vector give new values and leave it as it is.
using std;

string near(vec2 v) { return str::fixed(v.x, 3) + "," + str::fixed(v.y, 3); }

object main {
    event create {
        vec2 v = vec2(3, 4);
        print::s(v.length() + " " + v.dot(vec2(2, -1)) + " " + v.distance(vec2(8, 16))); // expect: 5.0 2.0 13.0
        print::s(near(v.normalized())); // expect: 0.600,0.800
        print::s(str::fixed(vec2(0, 2).angle(), 4) + " " + vec2(2, 0).angle() + " " + str::fixed(vec2(-1, -1).angle(), 4)); // expect: 1.5708 0.0 -2.3562
        print::s(near(v.rotated(math::radians(90)))); // expect: -4.000,3.000
        print::s(v.lerp(vec2(5, 0), 0.5) + " " + v.lerp(vec2(5, 0), 1)); // expect: vec2(4.0, 2.0) vec2(5.0, 0.0)
        print::s("" + v); // expect: vec2(3.0, 4.0)
        game::end();
    }
}
