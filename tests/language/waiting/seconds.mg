// `wait(s)` is the fewest frames that last `s`.
using std;

int frames(float seconds) { int from = time::frame(); wait(seconds); return time::frame() - from; }

object main {
    event create {
        print::s(frames(0.5) + " " + frames(0.1) + " " + frames(1) + " " + frames(0.11) + " " + frames(0.1 + 0.2)); // expect: 30 6 60 7 18
        print::s(frames(0.001) + " " + frames(0) + " " + frames(-1)); // expect: 1 1 1
        for (int n = 1; n <= 32; n++) test::assert(frames(n / 60.0) == n, "" + n);
        window::set_fps(25);
        wait_frames(1);
        print::s(frames(0.5) + " " + frames(0.28)); // expect: 13 7
        game::end();
    }
}
