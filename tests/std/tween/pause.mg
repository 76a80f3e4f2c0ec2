// A tween stands still during a pause, unless its task is exempt.

using std;

object Remote {
    event create {
        game::run_while_paused(this);
        wait_frames(3);
        game::set_paused(true);
        wait_frames(20);
        game::set_paused(false);
    }
}

object main {
    event create {
        create Remote;
        game::run_while_paused(start count("exempt"));
        count("held");
        game::end();
    }

    void count(string name) {
        tween::value(0, 1, 10 / 60.0, (v) => {});
        print::s(name + " " + time::frame());
    }
}
// expect: exempt 10
// expect: held 30
