// A task's assignments call handlers, also when the value came from a wait.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Player { int hp = 3; }
void changed(int old, int now) { say(old + " -> " + now); }
int slow() { wait_frames(1); return 2; }

object main {
    event create {
        Player p = create Player;
        bind(p.hp, changed);
        p.hp -= slow(); // expect: 1 3 -> 1
        wait_frames(1);
        p.hp++; // expect: 2 1 -> 2
        game::end();
    }
}
