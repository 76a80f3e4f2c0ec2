// A tween ends when its object is removed, and `delete` cancels one that was started.

using std;

object main {
    game::actor a = create game::actor(0, 0, spr::from_text(["#"], "#", [gfx::Red]));

    void remove_soon() { wait_frames(5); destroy a; }

    event create {
        object task = start tween::move(a, vec2(60, 0), 1, (t) => t);
        wait_frames(3);
        delete task;
        float x = a.x;
        wait_frames(3);
        print::s((x > 0) + " " + (a.x == x)); // expect: true true
        start remove_soon();
        start tween::fade(a, 0, 1);
        tween::turn(a, 1, 1);
        print::b(time::frame() <= 12); // expect: true
        wait_frames(3);
        // What follows a tween that ended early may well be another.
        tween::move(a, vec2(), 1);
        tween::scale(a, 2, 1);
        tween::turn(a, 2, 1);
        tween::fade(a, 1, 1);
        print::b(time::frame() <= 15); // expect: true
        game::end();
    }
}
