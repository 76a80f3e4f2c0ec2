// A tween takes as long as `wait` does, and one with no length ends at once.

using std;

object main {
    int calls;

    void measure(float seconds) {
        int first = time::frame();
        calls = 0;
        tween::value(0, 1, seconds, (v) => { calls++; });
        print::s(time::frame() - first + " " + calls);
    }

    event create {
        measure(0.5); // expect: 30 30
        measure(0.1); // expect: 6 6
        measure(0.001); // expect: 1 1
        measure(0); // expect: 0 1
        measure(-1); // expect: 0 1
        measure(math::sqrt(-1)); // expect: 0 1
        window::set_fps(10);
        measure(0.3); // expect: 3 3
        game::end();
    }
}
