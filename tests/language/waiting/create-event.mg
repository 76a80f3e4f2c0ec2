// The rest of a `create` event becomes a task, and the creator goes on.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Lamp {
    int level = 1;
    event create(string name) { level = 2; wait_frames(2); level = 3; say(name); }
    event step { say("level " + level); if (level == 3) game::end(); }
}
object Room { event create { Lamp lamp = create Lamp("lit"); say("made " + lamp.level); } }
object main { event create { create Room; say("done"); } }
// expect: 0 made 2
// expect: 0 done
// expect: 1 level 2
// expect: 2 lit
// expect: 2 level 3
