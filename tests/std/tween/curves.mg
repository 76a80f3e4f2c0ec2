// The curve is `ease_in_out` unless another is given.

using std;

object main {
    list<float> seen;

    event create {
        tween::value(0, 32, 4 / 60.0, (v) => seen.add(v));
        tween::value(32, 0, 4 / 60.0, (v) => seen.add(v), math::ease_in);
        print::s("" + seen); // expect: [5.0, 16.0, 27.0, 32.0, 30.0, 24.0, 14.0, 0.0]
        game::end();
    }
}
