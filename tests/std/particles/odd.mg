// Odd settings draw something or nothing, and are no error.

using std;

object main {
    event create {
        window::set_size(32, 32);
        list<int> no_colors;
        foreach (float odd in [0, -1, 1e300, 1.0 / 0, math::sqrt(-1)]) {
            for (int field = 0; field < 7; field++) {
                particles::Emitter e = create particles::Emitter(vec2(16, 16));
                switch (field) {
                    case 0: e.life = odd;
                    case 1: e.speed = odd;
                    case 2: e.variety = odd;
                    case 3: e.start_size = odd;
                    case 4: e.drag = odd;
                    case 5: e.rate = math::min(odd, 100);
                    default: e.colors = no_colors;
                }
                e.emit(-1);
                e.emit(3);
            }
        }
        wait_frames(3);
        print::s("done"); // expect: done
        game::end();
    }
}
