// Particles leave the game's random numbers alone.

using std;

object main {
    event create {
        math::set_seed(1);
        float first = math::frandom();
        math::set_seed(1);
        particles::burst(vec2(), 100, gfx::Red);
        wait_frames(3);
        print::b(math::frandom() == first); // expect: true
        game::end();
    }
}
