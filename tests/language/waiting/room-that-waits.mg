// A room's `create` event may wait, and a task may change the room.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Level : game::room {
    event create(int n) {
        super();
        say("level " + n);
        if (n == 3) game::end();
        wait_frames(2);
        create Level(n + 1);
        wait_frames(1);
        say("never");
    }
}
object main { event create { create Level(1); wait_frames(1); say("never"); } }
// expect: 0 level 1
// expect: 2 level 2
// expect: 4 level 3
