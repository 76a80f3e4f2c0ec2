// Fifty thousand live between half their life and all of it, and then their emitter goes.

using std;

object main {
    event create {
        window::set_size(320, 180);
        particles::Emitter sparks = create particles::Emitter(vec2(160, 90));
        sparks.life = 0.2;
        sparks.start_size = 1;
        sparks.emit(50000);
        sparks.finish();
        wait_frames(6);
        print::i(sparks.count()); // expect: 50000
        wait_frames(4);
        print::b(math::abs(sparks.count() - 25000) < 1000); // expect: true
        wait_frames(4);
        print::b(game::obj_alive(sparks)); // expect: false
        game::end();
    }
}
