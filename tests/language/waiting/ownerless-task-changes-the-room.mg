// A task with no owner ends with the room in which it first waited, even if it makes the next.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
void change(int frames) { if (frames > 0) wait_frames(frames); create game::room; wait_frames(1); say("after " + frames); }
void ownerless(int frames) { start change(frames); }

object main {
    event create {
        game::keep(this);
        ownerless(1);
        wait_frames(4);
        ownerless(0);
        wait_frames(4); // expect: 5 after 0
        game::end();
    }
}
