// Vectors add and subtract, and scale by a number.
using std;

object main {
    event create {
        vec2 a = vec2(1, 2), b = vec2(10, 20);
        int two = 2;
        print::s((a + b) + " " + (a - b) + " " + -a); // expect: vec2(11.0, 22.0) vec2(-9.0, -18.0) vec2(-1.0, -2.0)
        print::s(a * two + " " + 0.5 * a + " " + a / two); // expect: vec2(2.0, 4.0) vec2(0.5, 1.0) vec2(0.5, 1.0)
        print::s("" + (a + b * 2 - -a / 0.5)); // expect: vec2(23.0, 46.0)
        print::s("" + ((a / 0).x > 1e300)); // expect: true
        game::end();
    }
}
