// A global or a default may be a vector of constants.
using std;

const float SIDE = 8;
vec2 corner = vec2(SIDE, -SIDE);
vec2 ways[2] = [vec2(1, 0), vec2(0, 1)];
vec2 middle = vec2(8, 4) / 2 + vec2(1, 1);
const vec2 DOWN = vec2(0, 1);
vec2 moved(vec2 by = vec2(1, 1)) { return corner + by; }

object main {
    event create {
        print::s(ways + " " + middle); // expect: [vec2(1.0, 0.0), vec2(0.0, 1.0)] vec2(5.0, 3.0)
        print::s(moved() + " " + moved(DOWN)); // expect: vec2(9.0, -7.0) vec2(8.0, -7.0)
        game::end();
    }
}
