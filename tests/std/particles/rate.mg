// A rate is kept exactly, stands still during a pause, and stops at `finish`.

using std;

object main {
    event create {
        game::run_while_paused(this);
        particles::Emitter slow = create particles::Emitter(vec2()), fast = create particles::Emitter(vec2());
        slow.rate = 7;
        fast.rate = 10000;
        slow.life = fast.life = 100;
        wait_frames(61);
        print::s(slow.count() + " " + fast.count()); // expect: 7 10000
        game::set_paused(true);
        wait_frames(3);
        print::i(fast.count()); // expect: 10000
        game::set_paused(false);
        fast.finish();
        wait_frames(3);
        print::i(fast.count()); // expect: 10000
        game::end();
    }
}
