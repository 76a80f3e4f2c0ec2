// A new room ends the tasks that have no owner or whose owner it removes.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
void tick(string name) { while (true) { wait_frames(2); say(name); } }
object ownerless(string name) { return start tick(name); }
object Ticker { event create(string name) { tick(name); } }

object main {
    event create {
        game::keep(this);
        object lost = ownerless("ownerless");
        create Ticker("lost");
        game::keep(create Ticker("kept"));
        wait_frames(3);
        // expect: 2 ownerless
        // expect: 2 lost
        // expect: 2 kept
        create game::room;
        say("alive " + game::obj_alive(lost)); // expect: 3 alive false
        ownerless("new");
        wait_frames(2);
        // expect: 4 kept
        // expect: 5 new
        game::end();
    }
}
